import { EventEmitter, on, once } from "node:events";
import { connect, createServer } from "node:net";
import { pino } from "pino";
import { expect, onTestFinished, test } from "vitest";
import { WebSocket, WebSocketServer } from "ws";
import { Link } from "../../src/gateway/link/link.ts";
import { Lobby } from "../../src/gateway/lobby.ts";
import { TelnetConnection } from "../../src/gateway/telnet/connection.ts";
import { WebTerminal } from "../../src/gateway/web/web-terminal.ts";
import { GATEWAY_SETTINGS } from "../../src/platform/settings/index.ts";
import { text } from "../../src/protocol/blocks.ts";
import { CoreBatch } from "../../src/protocol/gen/holomush/gateway/v1/gateway.js";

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
  async websocket(lobby) {
    const server = new WebSocketServer({ host: "127.0.0.1", port: 0 });
    await once(server, "listening");
    onTestFinished(() => server.close());
    const client = new WebSocket(`ws://127.0.0.1:${server.address().port}`);
    const frames = on(client, "message", { close: ["close"] });
    const [websocket] = await once(server, "connection");
    const received = async () => {
      let all = "";
      for await (const [frame] of frames) all += frame;
      return all;
    };
    return { terminal: new WebTerminal(lobby, websocket, "127.0.0.1", () => {}), received };
  },
};

test.each(Object.keys(DOORS))(
  "a line that a stopping Gateway writes with its goodbye counts as seen (%s)",
  async (door) => {
    const drops = [];
    const send = (batch) => drops.push(...batch.drops);
    const connection = Object.assign(new EventEmitter(), { send, close() {} });
    const link = new Link(connection);
    const lobby = new Lobby(link, GATEWAY_SETTINGS.parse({}), pino({ level: "silent" }));
    const { terminal, received } = await DOORS[door](lobby);
    lobby.enter(terminal).resume("session", 0);
    const reply = { seq: 7, blocks: [text("The last line.")] };
    const deliveries = [{ handles: [1], events: [], reply }];
    connection.emit("batch", { ...CoreBatch.decode(Buffer.of()), deliveries });

    lobby.closeAll("Goodbye.");
    await link.close();
    expect(await received()).toMatch(/The last line\..*Goodbye\./s);
    expect(drops).toEqual([{ handle: 1, seenSeq: 7 }]);
  },
);
