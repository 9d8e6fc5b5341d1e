const EMPTY = Buffer.alloc(0);

/** Collects bytes up to a limit, and holds no memory while it is empty. */
export class BoundedBuffer {
  readonly #limit: number;
  #bytes = EMPTY;
  /** Counts on past the limit. */
  #length = 0;

  constructor(limit: number) {
    this.#limit = limit;
  }

  get isEmpty(): boolean {
    return this.#length === 0;
  }

  get hasOverflowed(): boolean {
    return this.#length > this.#limit;
  }

  append(source: Buffer, start: number, end: number): void {
    const at = this.#length;
    this.#length += end - start;
    if (this.hasOverflowed) {
      this.#bytes = EMPTY;
      return;
    }
    if (this.#length > this.#bytes.length) {
      this.#bytes = Buffer.concat([this.#bytes], Math.min(this.#limit, 2 * this.#length));
    }
    source.copy(this.#bytes, at, start, end);
  }

  /** Empties it. Gives what it held, or `undefined` if that was too much. */
  take(): Buffer | undefined {
    const held = this.hasOverflowed ? undefined : this.#bytes.subarray(0, this.#length);
    this.#bytes = EMPTY;
    this.#length = 0;
    return held;
  }
}
