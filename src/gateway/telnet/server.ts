import { createServer, type Socket } from "node:net";
import { formatAddress, listen, plainIp } from "../../platform/address.ts";
import { blocksToPlainText } from "../../protocol/blocks.ts";
import { MAX_LINE_BYTES } from "../../protocol/events.ts";
import { flushSoon } from "../flush-soon.ts";
import type { Listen } from "../listener.ts";
import type { Lobby } from "../lobby.ts";
import type { Output } from "../output.ts";
import type { Terminal } from "../terminal.ts";

export const listenForTelnet: Listen = async (lobby) => {
  const server = createServer({ allowHalfOpen: true, noDelay: true }, (socket) =>
    accept(lobby, socket),
  );
  const address = await listen(server, lobby.settings.telnet_addr, "--telnet-addr");
  return [{ url: `telnet://${formatAddress(address)}`, close: () => server.close() }];
};

function accept(lobby: Lobby, socket: Socket): void {
  socket.on("error", () => {});
  const player = lobby.enter(new TelnetTerminal(socket));
  if (!player) return;
  let partial = "";
  socket.setEncoding("utf8").on("data", (chunk: string) => {
    const lines = (partial + chunk).split("\n");
    partial = lines.pop()?.slice(0, MAX_LINE_BYTES + 1) ?? "";
    for (const line of lines) player.input(line.trimEnd());
  });
  socket.on("end", () => player.hangUp()).on("close", () => player.hangUp());
  player.showConnectScreen();
}

/** Gives bytes as a Latin-1 string, which joins cheaply and is written without a copy. */
function render({ blocks }: Output): string {
  return Buffer.from(`${blocksToPlainText(blocks)}\n`.replaceAll("\n", "\r\n")).toString("latin1");
}

class TelnetTerminal implements Terminal {
  readonly address: string;
  seenSeq = 0;
  readonly #socket: Socket;
  #pending = "";
  #pendingSeq = 0;

  constructor(socket: Socket) {
    this.#socket = socket;
    this.address = plainIp(socket.remoteAddress ?? "");
  }

  show(output: Output): void {
    this.#write(output.rendered(render));
    this.#pendingSeq = output.seq || this.#pendingSeq;
  }

  askSecret(prompt: string): void {
    this.#write(prompt);
  }

  close(): void {
    this.flush();
    this.#socket.destroySoon();
  }

  flush(): void {
    if (this.#pending && this.#socket.writable) {
      this.#socket.write(this.#pending, "latin1");
      if (this.#socket.writableLength === 0) this.seenSeq = this.#pendingSeq;
    }
    this.#pending = "";
  }

  #write(bytes: string): void {
    if (this.#pending === "") flushSoon(this);
    this.#pending += bytes;
  }
}
