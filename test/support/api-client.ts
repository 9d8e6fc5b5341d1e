// A client that has nothing of ours but the .proto file and a certificate.
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { credentials, loadPackageDefinition } from "@grpc/grpc-js";
import { loadSync } from "@grpc/proto-loader";
import { onTestFinished } from "vitest";
import { passwordOf } from "./game.ts";
import { ROOT } from "./process.ts";
import { Transcript } from "./transcript.ts";

const definition = loadSync(join(ROOT, "proto/holomush/core/v1/core.proto"), {
  keepCase: true,
  defaults: true,
  longs: Number,
});
const { Core } = loadPackageDefinition(definition).holomush.core.v1;

/** A client of one of the Core's services, which shows the Gateway's certificate. */
export function dial(Service, game, options = {}) {
  const pem = (name) => readFileSync(join(game.home, "certs", name));
  const tls = credentials.createSsl(pem("root-ca.crt"), pem("gateway.key"), pem("gateway.crt"));
  const client = new Service(`localhost:${game.grpcPort}`, tls, {
    "grpc.enable_http_proxy": 0,
    "grpc.use_local_subchannel_pool": 1,
    ...options,
  });
  onTestFinished(() => client.close());
  return client;
}

export function apiClient(game) {
  const client = dial(Core, game);
  const api = {
    authenticate: promisify(client.Authenticate.bind(client)),
    handleCommand: promisify(client.HandleCommand.bind(client)),
    disconnect: promisify(client.Disconnect.bind(client)),

    /** Gives a transcript with a line `<type> <payload>` for each event, and the `events` themselves. */
    async subscribe(request) {
      const stream = client.Subscribe(request);
      const feed = Object.assign(new Transcript("A subscriber"), { events: [], stream });
      stream.on("data", (event) => {
        feed.events.push({ ...event, data: JSON.parse(event.payload) });
        feed.write(`${event.type} ${event.payload}\n`);
      });
      stream.on("end", () => feed.end()).on("error", () => feed.end());
      onTestFinished(() => stream.cancel());
      await once(stream, "metadata");
      return feed;
    },

    async play(username) {
      const login = await api.authenticate({ username, password: passwordOf(username) });
      const { session_id } = login;
      return {
        ...login,
        does: (command) => api.handleCommand({ session_id, command }),
        subscribe: (request) => api.subscribe({ session_id, ...request }),
      };
    },
  };
  return api;
}
