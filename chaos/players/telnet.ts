import { connect, type Socket } from "node:net";
import { PASSWORD } from "../../bench/servers/server.ts";
import type { Gateway } from "../stage/stage.ts";
import { Player } from "./player.ts";

/** Logs in afresh on each connection, and never types a line twice. */
export class TelnetPlayer extends Player {
  #socket: Socket | undefined;

  protected open({ telnetPort }: Gateway): void {
    const socket = connect({ host: "127.0.0.1", port: telnetPort, noDelay: true });
    let partial = "";
    this.#socket = socket;
    this.connections.push({ lines: [], mayRepeat: this.connections.length > 0 });
    socket.setEncoding("latin1").on("data", (text: string) => {
      const lines = (partial + text).split("\r\n");
      partial = lines.pop() ?? "";
      for (const line of lines) this.#read(line);
    });
    socket.on("error", () => {}).on("close", () => this.#socket === socket && this.lost());
    this.type(`connect ${this.name} ${PASSWORD}\r\nthink logged in`);
  }

  protected close(): void {
    this.#socket?.destroy();
    this.#socket = undefined;
    while (this.settled < this.typed) this.inDoubt.add(++this.settled);
  }

  protected type(line: string): void {
    this.#socket?.write(`${line}\r\n`);
  }

  #read(line: string): void {
    if (line.endsWith("logged in")) this.isPlaying = true;
    else if (line.includes("Please reconnect")) this.isSentOn = true;
    else this.see(line);
  }
}
