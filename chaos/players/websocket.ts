import { WebSocket } from "ws";
import { PASSWORD } from "../../bench/servers/server.ts";
import type { ClientMessage, ServerMessage } from "../../src/protocol/websocket.ts";
import type { Gateway } from "../stage/stage.ts";
import { Player } from "./player.ts";

/** Resumes its session as a browser does. It filters out no repeats, so that any would be found. */
export class WebSocketPlayer extends Player {
  #socket: WebSocket | undefined;
  #session: string | undefined;
  #shownSeq = 0;
  #lastNumber = 0;
  #unfinished: { type: "line"; text: string; number: number }[] = [];

  protected open({ webPort }: Gateway): void {
    const socket = new WebSocket(`ws://127.0.0.1:${webPort}/ws`);
    this.#socket = socket;
    this.connections.push({ lines: [], mayRepeat: false });
    socket.on("open", () => {
      if (this.#session)
        this.#send({ type: "resume", session: this.#session, after: this.#shownSeq });
      else this.#send({ type: "connect", name: this.name, password: PASSWORD });
    });
    socket.on("message", (frame) => {
      if (this.#socket !== socket) return;
      for (const message of JSON.parse(String(frame)) as ServerMessage[]) this.#read(message);
      this.#send({ type: "ack", seq: this.#shownSeq });
    });
    socket.on("error", () => {}).on("close", () => this.#socket === socket && this.lost());
  }

  protected close(): void {
    this.#socket?.terminate();
    this.#socket = undefined;
  }

  protected type(text: string): void {
    const line = { type: "line" as const, text, number: ++this.#lastNumber };
    this.#unfinished.push(line);
    this.#send(line);
  }

  #read(message: ServerMessage): void {
    if (message.type === "output") {
      this.#shownSeq = message.seq || this.#shownSeq;
      this.see(message.text);
    } else if (message.type === "done") {
      this.#unfinished = this.#unfinished.filter(({ number }) => number > message.number);
    } else if (message.type === "closed") {
      this.isSentOn = message.cause === "dropped";
    } else if (message.type === "session") {
      this.#session = message.session;
      this.isPlaying = true;
      for (const line of this.#unfinished) this.#send(line);
    }
  }

  #send(message: ClientMessage): void {
    this.#socket?.send(JSON.stringify(message));
  }
}
