import { connect } from "node:net";
import { Transcript } from "./transcript.ts";

/** Option negotiation, which a client like netcat never answers. */
const NEGOTIATION = /\xff[\xfb-\xfe].|\xff[\xef\xf9]/gs;

let markers = 0;

/** A person at the plainest possible client. */
export class TelnetPlayer extends Transcript {
  constructor(name, port, options = {}) {
    super(name);
    const decoder = new TextDecoder();
    this.socket = connect({ port, host: "127.0.0.1", noDelay: true, ...options });
    this.socket.on("data", (bytes) => {
      const text = Buffer.from(bytes.toString("latin1").replace(NEGOTIATION, ""), "latin1");
      this.write(decoder.decode(text, { stream: true }));
    });
    this.socket.on("error", () => {}).on("close", () => this.end());
  }

  types(line) {
    this.socket.write(`${line}\r\n`);
  }

  /** Types a line, and gives all that was shown from then until it had taken effect. */
  async does(line) {
    const start = this.lines.length;
    const marker = `marker${++markers}`;
    this.types(`${line}\r\nthink ${marker}`);
    this.position = start;
    await this.sees(marker);
    return this.lines.slice(start, this.position - 1).join("\n");
  }

  /** Everything shown so far, including all that others' finished commands caused. */
  async heard() {
    await this.does("");
    return this.lines.filter((line) => !/^marker\d+$/.test(line)).join("\n");
  }

  async quits() {
    this.types("quit");
    await this.closes();
  }

  /** Closes the connection without quitting. */
  async drops() {
    this.socket.end();
    await this.closes();
  }
}
