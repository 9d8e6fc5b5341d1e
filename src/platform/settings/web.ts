import * as z from "zod";
import { address, list, seconds } from "./kinds.ts";

const origin = z
  .url({ protocol: /^https?$/, error: "expected an origin, such as https://play.example.org" })
  .transform((url) => new URL(url).origin);

export const webSettings = {
  web_addr: address.prefault("localhost:4202").describe("Where browsers and websockets connect."),
  web_tls_addr: address
    .optional()
    .describe("Where browsers and websockets connect over HTTPS. Default: nowhere."),
  web_origins: list(origin)
    .prefault([])
    .describe("Other sites whose pages may open a websocket to the game."),
  web_ping_seconds: seconds
    .prefault(30)
    .describe("How often a websocket is pinged. One that is silent until the next ping is closed."),
};
