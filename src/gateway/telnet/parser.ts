import { BoundedBuffer } from "./bounded-buffer.ts";
import { END_OF_RECORD, IAC, SB, SE, WILL } from "./codes.ts";

/** A longer subnegotiation is skipped. */
const MAX_SUBNEGOTIATION_BYTES = 8192;
const LITERAL_IAC = Buffer.of(IAC);

export interface TelnetHandler {
  /** What the player typed. The range is valid only during the call. */
  onData(bytes: Buffer, start: number, end: number): void;
  onCommand(code: number): void;
  onNegotiation(verb: number, option: number): void;
  onSubnegotiation(option: number, payload: Buffer): void;
}

/** Separates telnet's commands from its data, with the same result wherever packets are cut. */
export class TelnetParser {
  readonly #handler: TelnetHandler;
  #expects: "data" | "command" | "option" = "data";
  #verb = 0;
  /** While one is open, data goes here: its option first, and then its payload. */
  #subnegotiation: BoundedBuffer | undefined;

  constructor(handler: TelnetHandler) {
    this.#handler = handler;
  }

  read(chunk: Buffer, length = chunk.length): void {
    for (let at = 0; at < length; at++) {
      if (this.#expects === "data") {
        const start = at;
        while (at < length && chunk[at] !== IAC) at++;
        if (at > start) this.#data(chunk, start, at);
        if (at < length) this.#expects = "command";
      } else if (this.#expects === "command") {
        this.#command(chunk.readUInt8(at));
      } else {
        this.#expects = "data";
        this.#handler.onNegotiation(this.#verb, chunk.readUInt8(at));
      }
    }
  }

  #data(bytes: Buffer, start: number, end: number): void {
    if (this.#subnegotiation) this.#subnegotiation.append(bytes, start, end);
    else this.#handler.onData(bytes, start, end);
  }

  #command(code: number): void {
    this.#expects = "data";
    if (code === IAC) {
      this.#data(LITERAL_IAC, 0, 1);
    } else if (this.#subnegotiation && code < END_OF_RECORD) {
      // Some clients forget to double a 255 in a window size.
      this.#data(Buffer.of(IAC, code), 0, 2);
    } else {
      // Any command closes a subnegotiation, so one left open cannot swallow all that follows.
      const message = this.#subnegotiation?.take();
      this.#subnegotiation = code === SB ? new BoundedBuffer(MAX_SUBNEGOTIATION_BYTES) : undefined;
      if (code >= WILL) {
        this.#verb = code;
        this.#expects = "option";
      } else if (code === SE && message?.length) {
        this.#handler.onSubnegotiation(message.readUInt8(0), message.subarray(1));
      } else {
        this.#handler.onCommand(code);
      }
    }
  }
}
