import { createServer, type IncomingMessage, STATUS_CODES } from "node:http";
import type { Socket } from "node:net";
import { WebSocketServer } from "ws";
import { SUBPROTOCOL } from "../../protocol/websocket.ts";
import type { Listen } from "../listener.ts";
import type { Lobby } from "../lobby.ts";
import { Handshakes } from "../ports/handshakes.ts";
import type { Accept, Ports } from "../ports/ports.ts";
import { loadClient } from "./client-files.ts";
import { Conversation } from "./conversation.ts";
import { ExplainingWebSocket, MAX_FRAME_BYTES } from "./frames.ts";
import { forwardedAddress, refuseUpgrade } from "./upgrade.ts";
import { WebTerminal } from "./web-terminal.ts";

/** Enough for a household's browsers to load the page at once. */
const MAX_IDLE_SOCKETS_PER_ADDRESS = 64;

export const listenForWeb: Listen = async (lobby, ports) => {
  const { web_addr, web_tls_addr } = lobby.settings;
  const accept = webDoor(lobby, ports);
  const open = (scheme: string, address: typeof web_addr, flag: string) =>
    ports.open({ scheme, address, flag, tls: scheme === "https", proxyHeader: "optional" }, accept);
  return [
    await open("http", web_addr, "--web-addr"),
    ...(web_tls_addr ? [await open("https", web_tls_addr, "--web-tls-addr")] : []),
  ];
};

/** Serves the web client's files, and turns websockets into players. */
function webDoor(lobby: Lobby, ports: Ports): Accept {
  const { settings } = lobby;
  const peers = new WeakMap<Socket, string>();
  // The lobby bounds sockets that have a player. This bounds those that have none yet, or no more.
  const idle = new Handshakes();
  const limitIdle: Accept = (socket, peer) => {
    const isLimited = settings.rate_limits && !ports.isTrustedProxy(peer);
    if (!socket.destroyed)
      idle.begin(socket, peer, isLimited ? MAX_IDLE_SOCKETS_PER_ADDRESS : Infinity);
  };
  const websockets = new WebSocketServer({
    noServer: true,
    clientTracking: false,
    maxPayload: MAX_FRAME_BYTES,
    handleProtocols: () => SUBPROTOCOL,
    WebSocket: ExplainingWebSocket,
  });

  const client = loadClient();
  const http = createServer(client.serve);
  http.on("upgrade", (request: IncomingMessage, socket: Socket, head: Buffer) => {
    const refusal = refuseUpgrade(request.headers, settings.web_origins);
    if (refusal) return endWith(socket, refusal.status, refusal.message);
    const peer = peers.get(socket) ?? "";
    const address = forwardedAddress(request.headers, peer, (ip) => ports.isTrustedProxy(ip));
    websockets.handleUpgrade(request, socket, head, (websocket) => {
      idle.finish(socket);
      const onClosing = (): void => limitIdle(socket, peer);
      const terminal = new WebTerminal(lobby, websocket, socket, address, onClosing, client.id);
      const player = lobby.enter(terminal);
      if (player) new Conversation(settings, websocket, terminal, player).start();
    });
  });

  return (socket, peer) => {
    peers.set(socket, peer);
    limitIdle(socket, peer);
    http.emit("connection", socket);
  };
}

function endWith(socket: Socket, status: number, message: string): void {
  const head = [
    `HTTP/1.1 ${status} ${STATUS_CODES[status]}`,
    "Connection: close",
    "Content-Type: text/plain; charset=utf-8",
    `Content-Length: ${Buffer.byteLength(message)}`,
  ];
  socket.resume().end(`${head.join("\r\n")}\r\n\r\n${message}`);
}
