import { once } from "node:events";
import { connect, createServer } from "node:net";
import { constants, inflateSync } from "node:zlib";
import { onTestFinished } from "vitest";
import { passwordOf } from "../support/game.ts";
import { Transcript } from "../support/transcript.ts";

// Bytes are written as Latin-1 strings, with the codes as the RFCs give them.
export const [BINARY, ECHO, SGA, TTYPE, EOR, NAWS, CHARSET, MSSP, MCCP2, GMCP] = [
  0, 1, 3, 24, 25, 31, 42, 70, 86, 201,
].map((code) => String.fromCharCode(code));
export const [WILL, WONT, DO, DONT] = ["\xff\xfb", "\xff\xfc", "\xff\xfd", "\xff\xfe"];
export const sub = (option, payload = "") => `\xff\xfa${option}${payload}\xff\xf0`;
export const utf8 = (text) => Buffer.from(text).toString("latin1");
export const OFFERS = [
  DO + TTYPE,
  WILL + EOR,
  DO + NAWS,
  WILL + CHARSET,
  WILL + MSSP,
  WILL + MCCP2,
  WILL + GMCP,
  DO + BINARY,
].join("");

export const windowOf = (width) => WILL + NAWS + sub(NAWS, `\0${String.fromCharCode(width)}\0\x18`);
export const terminalOf = (...names) =>
  WILL + TTYPE + names.map((name) => sub(TTYPE, `\0${name}`)).join("");
export const LATIN_1 = DO + CHARSET + sub(CHARSET, "\x02ISO-8859-1");

/** Both ends of a real connection. */
export async function socketPair() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const client = connect(server.address().port, "127.0.0.1").setEncoding("latin1");
  const [accepted] = await once(server, "connection");
  onTestFinished(() => {
    client.destroy();
    server.close();
  });
  return { client, accepted, server };
}

let markers = 0;

/** A client that sends and sees exact bytes. It inflates MCCP2, and answers nothing by itself. */
export class RawClient extends Transcript {
  /** As they came over the network. */
  raw = "";

  constructor(socket) {
    super("A raw client");
    this.socket = socket;
    socket.setEncoding("latin1").on("data", (bytes) => {
      this.raw += bytes;
      this.write(bytes);
    });
    socket.on("error", () => {}).on("close", () => this.end());
    onTestFinished(() => void socket.destroy());
  }

  get bytes() {
    return inflated(this.raw);
  }

  send(bytes) {
    return new Promise((resolve) => this.socket.write(bytes, "latin1", resolve));
  }

  receives(wanted, from = 0) {
    return this.until(() => this.bytes.includes(wanted, from), JSON.stringify(wanted));
  }

  /** Sends bytes once logged in, and gives all that came back because of them. */
  async exchange(bytes) {
    const start = this.bytes.length;
    const marker = `marker${++markers}\r\n`;
    this.send(`${bytes}think ${marker}`);
    await this.receives(marker, start);
    return this.bytes.slice(start, this.bytes.indexOf(marker, start));
  }
}

function inflated(raw) {
  const mark = sub(MCCP2);
  if (!raw.includes(mark)) return raw;
  const start = raw.indexOf(mark) + mark.length;
  const options = { finishFlush: constants.Z_SYNC_FLUSH, info: true };
  const { buffer, engine } = inflateSync(Buffer.from(raw.slice(start), "latin1"), options);
  const rest = inflated(raw.slice(start + engine.bytesWritten));
  return raw.slice(0, start) + buffer.toString("latin1") + rest;
}

export function dial(game) {
  return new RawClient(connect({ port: game.telnetPort, host: "127.0.0.1", noDelay: true }));
}

/** Sends `opening`, and then makes a character or, with `connect`, goes back to one. */
export async function enter(game, name, opening = "", verb = "create") {
  const client = dial(game);
  await client.exchange(`${opening}${verb} ${name} ${passwordOf(name)}\r\n`);
  return client;
}

/** The GMCP messages among some bytes. */
export function gmcpIn(bytes) {
  return Array.from(bytes.matchAll(/\xff\xfa\xc9(\S+?)(?: (.*?))?\xff\xf0/gs), ([, name, json]) => [
    name,
    json && JSON.parse(Buffer.from(json, "latin1").toString()),
  ]);
}
