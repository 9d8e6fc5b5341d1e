import type { ServiceError } from "@grpc/grpc-js";
import { loadIdentity } from "../../src/platform/certificates/identity.ts";
import { coreChannel } from "../../src/platform/core-channel.ts";
import { CoreClient, type Event } from "../../src/protocol/gen/holomush/core/v1/core.js";
import { type Doors, PASSWORD, playerName } from "../servers/server.ts";
import { markScanner, type Transport } from "./client.ts";

const clients = new WeakMap<Doors, CoreClient>();

/** One call for each command and one `Subscribe` stream for each player, all on one channel. */
export const publicApi: Transport = (doors, index, onHeard) => {
  const core = clients.get(doors) ?? connect(doors);
  const scan = markScanner(onHeard);
  let sessionId = "";
  let close = (): void => {};
  const login = { meta: undefined, username: playerName(index), password: PASSWORD };
  core.authenticate(login, (error, response) => {
    rethrow(error);
    sessionId = response.sessionId;
    const stream = core.subscribe({ meta: undefined, sessionId, streams: [] });
    stream.on("data", ({ payload }: Event) => scan(payload));
    stream.once("metadata", () => onHeard(0));
    close = () => stream.on("error", () => {}).cancel();
  });
  return {
    send: (command) => void core.handleCommand({ meta: undefined, sessionId, command }, rethrow),
    close: () => close(),
  };
};

function connect(doors: Doors): CoreClient {
  if (!doors.api) throw new Error("This server has no API.");
  const identity = loadIdentity(doors.api.certs, "gateway");
  const address = `127.0.0.1:${doors.api.port}`;
  const client = new CoreClient(address, ...coreChannel(identity, identity.gameId));
  clients.set(doors, client);
  return client;
}

function rethrow(error: ServiceError | null): void {
  if (error) throw error;
}
