import { render } from "preact";
import { Client } from "./state/client.ts";
import { App } from "./view/app.tsx";

const client = new Client();
client.start();
render(<App client={client} />, document.body);
