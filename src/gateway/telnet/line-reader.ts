import { MAX_LINE_BYTES } from "../../protocol/events.ts";
import { BoundedBuffer } from "./bounded-buffer.ts";

const NUL = 0;
const LF = 10;
const CR = 13;
const BACKSPACE = Buffer.from("\b");
const ERASERS = ["\b", "\x7f"];

export interface LineHandler {
  decode(bytes: Buffer): string;
  onLine(line: string): void;
  /** Called once, as soon as a line passes the limit. All of that line is dropped. */
  onLongLine(): void;
}

/** Gathers typed bytes into lines. A line ends with CR, LF, CR LF, LF CR or CR NUL. */
export class LineReader {
  readonly #handler: LineHandler;
  readonly #partial = new BoundedBuffer(MAX_LINE_BYTES);
  /** The byte that would be the second half of the line ending just read. */
  #otherHalf: number | undefined;

  constructor(handler: LineHandler) {
    this.#handler = handler;
  }

  read(bytes: Buffer, start: number, end: number): void {
    let from = start;
    let isPlain = true;
    for (let at = start; at < end; at++) {
      const byte = bytes[at] as number;
      if (byte >= 32 && byte < 127) continue;
      if (byte !== CR && byte !== LF && byte !== NUL) {
        isPlain = false;
        continue;
      }
      if (byte === NUL) this.#keep(bytes, from, at);
      else if (byte === this.#otherHalf && at === from) this.#otherHalf = undefined;
      else this.#endLine(bytes, from, at, isPlain);
      from = at + 1;
      isPlain = true;
    }
    this.#keep(bytes, from, end);
  }

  eraseCharacter(): void {
    this.#keep(BACKSPACE, 0, 1);
  }

  eraseLine(): void {
    this.#partial.take();
  }

  #keep(bytes: Buffer, start: number, end: number): void {
    if (start === end || this.#partial.hasOverflowed) return;
    this.#otherHalf = undefined;
    this.#partial.append(bytes, start, end);
    if (this.#partial.hasOverflowed) this.#handler.onLongLine();
  }

  #endLine(bytes: Buffer, start: number, end: number, isPlain: boolean): void {
    if (isPlain && this.#partial.isEmpty && end - start <= MAX_LINE_BYTES) {
      this.#handler.onLine(bytes.toString("latin1", start, end));
    } else {
      this.#keep(bytes, start, end);
      const line = this.#partial.take();
      if (line) this.#handler.onLine(applyErasures(this.#handler.decode(line)));
    }
    this.#otherHalf = bytes[end] === CR ? LF : CR;
  }
}

/** Done after decoding, so that an erasure takes a whole character however many bytes it has. */
function applyErasures(typed: string): string {
  if (!ERASERS.some((eraser) => typed.includes(eraser))) return typed;
  const kept: string[] = [];
  for (const character of typed) {
    if (ERASERS.includes(character)) kept.pop();
    else kept.push(character);
  }
  return kept.join("");
}
