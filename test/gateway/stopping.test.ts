import { EventEmitter, on, once } from "node:events";
import { createServer as createHttpServer } from "node:http";
import { createServer as createHttpsServer } from "node:https";
import { connect, createServer } from "node:net";
import { setImmediate as nextTurn } from "node:timers/promises";
import { pino } from "pino";
import { expect, onTestFinished, test } from "vitest";
import { WebSocket, WebSocketServer } from "ws";
import { Link } from "../../src/gateway/link/link.ts";
import { Lobby } from "../../src/gateway/lobby.ts";
import { TelnetConnection } from "../../src/gateway/telnet/connection.ts";
import { WebTerminal } from "../../src/gateway/web/web-terminal.ts";
import { loadIdentity } from "../../src/platform/certificates/identity.ts";
import { provisionCertificates } from "../../src/platform/certificates/provision.ts";
import { GATEWAY_SETTINGS } from "../../src/platform/settings/index.ts";
import { text } from "../../src/protocol/blocks.ts";
import { CoreBatch } from "../../src/protocol/gen/holomush/gateway/v1/gateway.js";
import { temporaryFolder } from "../support/process.ts";

/** Each gives all that its client receives, once the connection has closed. */
const DOORS = {
  async telnet(lobby) {
    const server = createServer().listen(0, "127.0.0.1");
    await once(server, "listening");
    onTestFinished(() => void server.close());
    const client = connect(server.address().port, "127.0.0.1");
    const [socket] = await once(server, "connection");
    const terminal = new TelnetConnection(lobby, socket, "127.0.0.1");
    return { terminal, received: async () => (await client.toArray()).join("") };
  },
  websocket: (lobby) => openWebsocket(lobby, createHttpServer(), "ws"),
};

async function openWebsocket(lobby, server, scheme, options = {}) {
  const sockets = new WebSocketServer({ server });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  const client = new WebSocket(`${scheme}://127.0.0.1:${server.address().port}`, options);
  const frames = on(client, "message", { close: ["close"] });
  const [websocket] = await once(sockets, "connection");
  const received = async (until?: string) => {
    let all = "";
    for await (const [frame] of frames) {
      all += frame;
      if (until && all.includes(until)) break;
    }
    return all;
  };
  const hangUp = () => {
    client.close();
    return once(websocket, "close");
  };
  const terminal = new WebTerminal(lobby, websocket, "127.0.0.1", () => {});
  return { terminal, websocket, received, hangUp };
}

async function secureWebsocket(lobby) {
  const certs = temporaryFolder();
  await provisionCertificates(certs, "01MAMK011YJ0673E7F28JWCDAP");
  const { ca, cert, key } = loadIdentity(certs, "core");
  const options = { ca, checkServerIdentity() {} };
  return openWebsocket(lobby, createHttpsServer({ cert, key }), "wss", options);
}

/** `show` gives the player line 7, and `stop` gives what the Core is told of its leaving. */
async function playerAt(door) {
  const drops = [];
  const send = (batch) => drops.push(...batch.drops);
  const connection = Object.assign(new EventEmitter(), { send, close() {} });
  const link = new Link(connection);
  const lobby = new Lobby(link, GATEWAY_SETTINGS.parse({}), pino({ level: "silent" }));
  const client = await door(lobby);
  lobby.enter(client.terminal).resume("session", 0);
  const reply = { seq: 7, blocks: [text("The last line.")] };
  const deliveries = [{ handles: [1], events: [], reply }];
  const stop = async () => {
    lobby.closeAll("Goodbye.");
    await link.close();
    return drops;
  };
  const show = () => connection.emit("batch", { ...CoreBatch.decode(Buffer.of()), deliveries });
  return { ...client, show, stop };
}

test.each(Object.keys(DOORS))(
  "a line that a stopping Gateway writes with its goodbye counts as seen (%s)",
  async (door) => {
    const { show, stop, received } = await playerAt(DOORS[door]);
    show();
    expect(await stop()).toEqual([{ handle: 1, seenSeq: 7 }]);
    expect(await received()).toMatch(/The last line\..*Goodbye\./s);
  },
);

test.each(["Gateway", "client"])(
  "a line that has left over TLS counts as seen, when the %s then closes the websocket",
  async (closer) => {
    const { show, stop, received, hangUp } = await playerAt(secureWebsocket);
    show();
    await received("The last line.");
    // TLS reports a finished write at the end of the next turn.
    await nextTurn();
    if (closer === "client") await hangUp();
    expect(await stop()).toEqual([{ handle: 1, seenSeq: 7 }]);
  },
);

test("a line counts as seen though a ping was waiting behind it as it left", async () => {
  const { terminal, websocket, show, stop, received } = await playerAt(secureWebsocket);
  onTestFinished(stop);
  // Behind an earlier write, the line and the ping would leave together.
  await received("hello");
  await nextTurn();
  show();
  terminal.sendNow();
  await new Promise((resolve) => websocket.ping(resolve));
  expect(terminal.seenSeq).toBe(7);
});
