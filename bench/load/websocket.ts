import { WebSocket } from "ws";
import { SUBPROTOCOL } from "../../src/protocol/websocket.ts";
import { PASSWORD, playerName } from "../servers/server.ts";
import { MARK, markScanner, type Transport } from "./client.ts";

export const websocket: Transport = ({ webPort }, index, onHeard) => {
  const socket = new WebSocket(`ws://127.0.0.1:${webPort}/ws`, SUBPROTOCOL);
  const send = (text: string): void => socket.send(JSON.stringify({ type: "line", text }));
  const scan = markScanner(onHeard);
  socket.on("message", (frame: Buffer) => scan(frame));
  socket.once("open", () => {
    send(`connect ${playerName(index)} ${PASSWORD}`);
    send(`think ${MARK}0`);
  });
  return { send, close: () => socket.terminate() };
};
