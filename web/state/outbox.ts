import type { Tab } from "./scrollback.ts";
import { mayHoldPassword } from "./secrets.ts";
import { Stored } from "./storage.ts";

export const MAX_LINES = 200;
/** Few enough that the Gateway's own queue never overflows, even with the longest lines. */
const MAX_IN_FLIGHT = 8;

export interface Line {
  readonly text: string;
  /** The tab that it was typed in. */
  readonly tabKey: string;
  /** Given when it is first sent, since only then is it known which numbers are free. */
  number?: number;
}

/** A line as the player typed it. */
export function wordsOf({ text }: Line, { prefix }: Tab): string {
  return text.startsWith(prefix) ? text.slice(prefix.length) : text;
}

/** Keeps each typed line, through reloads and outages, until the game says that it is done. */
export class Outbox {
  readonly #stored = new Stored<Line[]>("sessionStorage", "outbox");
  readonly #send: (text: string, number: number) => void;
  #lines = this.#stored.read() ?? [];
  #lastNumber = 0;
  /** How many of the lines this connection has been sent, or `undefined` while there is none. */
  #sent: number | undefined;

  constructor(send: (text: string, number: number) => void) {
    this.#send = send;
  }

  get lines(): readonly Line[] {
    return this.#lines;
  }

  /** Gives `false` if it is full. */
  add(text: string, tabKey: string): boolean {
    if (this.#lines.length >= MAX_LINES) return false;
    this.#lines.push({ text, tabKey });
    this.#pump();
    return true;
  }

  /** The session is attached, and has applied all lines up to a number. */
  start(done: number): void {
    this.#sent ??= 0;
    this.finish(done);
  }

  stop(): void {
    this.#sent = undefined;
  }

  finish(done: number): void {
    const left = this.#lines.filter(({ number = Infinity }) => number > done);
    if (this.#sent) this.#sent = Math.max(0, this.#sent - (this.#lines.length - left.length));
    this.#lines = left;
    this.#lastNumber = Math.max(this.#lastNumber, done);
    this.#pump();
  }

  /** The session is over. Gives the lines that were never confirmed. */
  abandon(): Line[] {
    const lines = this.#lines;
    this.#lines = [];
    this.#lastNumber = 0;
    this.stop();
    this.#stored.write(undefined);
    return lines;
  }

  #pump(): void {
    const due = this.#sent === undefined ? [] : this.#lines.slice(this.#sent, MAX_IN_FLIGHT);
    for (const line of due) {
      line.number ??= this.#lastNumber + 1;
      this.#lastNumber = Math.max(this.#lastNumber, line.number);
    }
    // Stored before it is sent, or a reload could send it again under another number. A password's
    // line is stored blank, which keeps its number from being used twice.
    this.#stored.write(
      this.#lines.map((line) => (mayHoldPassword(line.text) ? { ...line, text: "" } : line)),
    );
    for (const { text, number = 0 } of due) this.#send(text, number);
    if (this.#sent !== undefined) this.#sent += due.length;
  }
}
