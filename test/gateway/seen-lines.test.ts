import { EventEmitter, on, once } from "node:events";
import { createServer as createHttpServer } from "node:http";
import { createServer as createHttpsServer } from "node:https";
import { connect, createServer } from "node:net";
import { setImmediate as nextTurn } from "node:timers/promises";
import { connect as connectTls } from "node:tls";
import { pino } from "pino";
import { describe, expect, onTestFinished, test } from "vitest";
import { WebSocket, WebSocketServer } from "ws";
import { Link } from "../../src/gateway/link/link.ts";
import { Lobby } from "../../src/gateway/lobby.ts";
import { TelnetConnection } from "../../src/gateway/telnet/connection.ts";
import { WebTerminal } from "../../src/gateway/websocket/web-terminal.ts";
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
  websocket: (lobby) => openWebsocket(lobby, createHttpServer()),
};

async function openWebsocket(lobby, server, tls?) {
  const sockets = new WebSocketServer({ server });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  const tcp = connect(server.address().port, "127.0.0.1");
  const createConnection = () => (tls ? connectTls({ ...tls, socket: tcp }) : tcp);
  const client = new WebSocket("ws://127.0.0.1", { createConnection });
  const frames = on(client, "message", { close: ["close"] });
  const [websocket, { socket }] = await once(sockets, "connection");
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
  const terminal = new WebTerminal(lobby, websocket, socket, "127.0.0.1", () => {});
  return { terminal, websocket, socket, tcp, received, hangUp };
}

async function secureWebsocket(lobby) {
  const certs = temporaryFolder();
  await provisionCertificates(certs, "01MAMK011YJ0673E7F28JWCDAP");
  const { ca, cert, key } = loadIdentity(certs, "core");
  const options = { ca, checkServerIdentity() {} };
  return openWebsocket(lobby, createHttpsServer({ cert, key }), options);
}

/** `show` gives the player a line, and `stop` gives what the Core is told of its leaving. */
async function playerAt(door) {
  const drops = [];
  const send = (batch) => drops.push(...batch.drops);
  const connection = Object.assign(new EventEmitter(), { send, close() {} });
  const link = new Link(connection);
  const lobby = new Lobby(link, GATEWAY_SETTINGS.parse({}), pino({ level: "silent" }));
  const client = await door(lobby);
  lobby.enter(client.terminal).resume("session", 0);
  const stop = async () => {
    lobby.closeAll("Goodbye.");
    await link.close();
    return drops;
  };
  const show = (seq = 7, line = "The last line.") => {
    const deliveries = [{ handles: [1], events: [], reply: { seq, blocks: [text(line)] } }];
    connection.emit("batch", { ...CoreBatch.decode(Buffer.of()), deliveries });
  };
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

describe.each([
  ["a plain websocket", DOORS.websocket],
  ["a secure websocket", secureWebsocket],
])("on %s", (_name, door) => {
  async function playerWhoSawLine7() {
    const player = await playerAt(door);
    player.show();
    await player.received("The last line.");
    await nextTurn();
    return player;
  }

  test("a line whose write meets a reset does not count as seen", async () => {
    const { terminal, websocket, tcp, show, stop } = await playerWhoSawLine7();
    tcp.resetAndDestroy();
    show(8, "Too late.");
    terminal.sendNow();
    await once(websocket, "close");
    expect(await stop()).toEqual([{ handle: 1, seenSeq: 7 }]);
  });

  test("a line whose write is cancelled does not count as seen", async () => {
    const { websocket, socket, tcp, show, stop } = await playerWhoSawLine7();
    // A line this long is sent at once, and is more than the system takes in one write.
    show(8, "x".repeat(8 * 1024 * 1024));
    expect(websocket.bufferedAmount).toBeGreaterThan(0);
    socket.destroy();
    await once(websocket, "close");
    tcp.destroy();
    expect(await stop()).toEqual([{ handle: 1, seenSeq: 7 }]);
  });
});
