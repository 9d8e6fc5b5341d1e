import type { TokenBucket } from "./token-bucket.ts";

const MAX_LINES = 1000;
const MAX_CHARACTERS = 1024 * 1024;
/** How much of the first dropped line is quoted back, so that the player can find the place. */
const QUOTED_LENGTH = 40;

export interface Line {
  readonly text: string;
  readonly number: number;
}

/** The lines that a player has typed and the game has not yet taken, let out at a limited pace. */
export class InputQueue {
  readonly #pace: TokenBucket | undefined;
  readonly #tell: (message: string) => void;
  readonly #onReady: () => void;
  readonly #lines: Line[] = [];
  #characters = 0;
  #dropped: { count: number; first: string } | undefined;
  #toldOfPace = false;
  #timer: NodeJS.Timeout | undefined;

  /** `onReady` is called when a line that the pace held back can be taken. */
  constructor(pace: TokenBucket | undefined, tell: (message: string) => void, onReady: () => void) {
    this.#pace = pace;
    this.#tell = tell;
    this.#onReady = onReady;
  }

  get isEmpty(): boolean {
    return this.#lines.length === 0;
  }

  /** Once it is full it drops every line until it has emptied, so that a paste has no holes in it. */
  push(line: Line): void {
    if (this.#dropped) {
      this.#dropped.count++;
    } else if (
      this.#lines.length >= MAX_LINES ||
      this.#characters + line.text.length > MAX_CHARACTERS
    ) {
      this.#dropped = { count: 1, first: line.text.slice(0, QUOTED_LENGTH) };
      this.#tell(
        "Too many of your commands are waiting. More will be dropped until these have run.",
      );
    } else {
      this.#lines.push(line);
      this.#characters += line.text.length;
    }
  }

  /** The next line, if there is one and the pace allows it. */
  take(): Line | undefined {
    if (this.isEmpty || this.#timer) return undefined;
    const waitMs = this.#pace?.take() ?? 0;
    if (waitMs > 0) {
      this.#wait(waitMs);
      return undefined;
    }
    const line = this.#lines.shift();
    this.#characters -= line?.text.length ?? 0;
    if (this.isEmpty) this.#reportDropped();
    return line;
  }

  clear(): void {
    clearTimeout(this.#timer);
    this.#lines.length = 0;
  }

  #wait(waitMs: number): void {
    if (!this.#toldOfPace)
      this.#tell("You are sending commands too fast. The rest will run at 10 a second.");
    this.#toldOfPace = true;
    this.#timer = setTimeout(() => {
      this.#timer = undefined;
      this.#onReady();
    }, waitMs);
  }

  #reportDropped(): void {
    this.#toldOfPace = false;
    if (!this.#dropped) return;
    const { count, first } = this.#dropped;
    this.#dropped = undefined;
    this.#tell(
      `Dropped ${count} ${count === 1 ? "line" : "lines"} of your input, starting at "${first}".`,
    );
  }
}
