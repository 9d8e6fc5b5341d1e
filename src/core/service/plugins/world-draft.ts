import { createHash } from "node:crypto";
import { KIB, MAX_READS_CHECKED, MAX_WORLD_WRITES_PER_HANDLER } from "../../../plugins/limits.ts";
import type { Journal } from "../../engine/journal.ts";
import { Overlay } from "../../engine/overlay.ts";
import { Refusal } from "../../engine/refusal.ts";

const MAX_KEPT_LENGTH = 100;
const UNDO = new Error("Steps that were taken back are always undone.");

interface Step {
  readonly run: () => unknown;
  /** What the handler was told by a read, or by a write that was declined. A write that was kept has none. */
  readonly answer?: string;
}

/** One handler's reads of the world and changes to it, in order. Only the handler sees the changes. */
export class WorldDraft {
  readonly #journal: Journal;
  #overlay: Overlay;
  readonly #steps: Step[] = [];
  /** The calls since the last write, each with its answer. One that repeats is not kept again. */
  readonly #asked = new Set<string>();
  /** An earlier write could not be made again, when later ones were taken back. */
  #isOutdated = false;
  #writes = 0;
  #readCost = 0;

  constructor(journal: Journal) {
    this.#journal = journal;
    this.#overlay = new Overlay(journal);
  }

  get hasWrites(): boolean {
    return this.#writes > 0;
  }

  /** `call` is the same text for two reads only if they ask the same thing. */
  read<T>(call: string, read: () => T, effort = 0): T {
    let result: T;
    try {
      result = this.hasWrites ? this.#overlay.run(read) : read();
    } catch (error) {
      if (error instanceof Refusal) this.#note(call, read, `!${error.message}`);
      throw error;
    }
    this.#note(call, read, JSON.stringify(result ?? null), effort);
    return result;
  }

  write(call: string, write: () => void): void {
    if (this.#writes >= MAX_WORLD_WRITES_PER_HANDLER) {
      throw new Error(
        `one handler can change the world at most ${MAX_WORLD_WRITES_PER_HANDLER} times`,
      );
    }
    this.#checkReadCost();
    try {
      this.#overlay.run(write);
    } catch (error) {
      if (error instanceof Refusal) this.#note(call, write, `!${error.message}`);
      throw error;
    }
    this.#writes++;
    this.#steps.push({ run: write });
    this.#asked.clear();
  }

  /** Goes through the steps again, and says whether the handler would now be told anything else. */
  isStale(): boolean {
    if (this.#isOutdated) return true;
    // Without both reads and writes, no change by others can be lost.
    if (!this.hasWrites || !this.#steps.some(({ answer }) => answer)) return false;
    const overlay = new Overlay(this.#journal);
    return differ(this.#steps, (run) => overlay.run(run));
  }

  /** Gives a function that takes back every later write. Those still count toward the limit. */
  savepoint(): () => void {
    const { length } = this.#steps;
    const writes = this.#writes;
    return () => {
      if (this.#writes === writes) return;
      const undone = this.#steps.splice(length);
      this.#steps.push({ run: () => this.#wouldDiffer(undone), answer: "false" });
      this.#asked.clear();
      this.#overlay = new Overlay(this.#journal);
      try {
        for (const { run, answer } of this.#steps) if (!answer) this.#overlay.run(run);
      } catch {
        this.#isOutdated = true;
      }
    };
  }

  /** Goes through steps inside the overlay that is in place, and leaves none of their writes there. */
  #wouldDiffer(steps: readonly Step[]): boolean {
    const journal = this.#journal;
    let isDifferent = false;
    try {
      journal.transact(() => {
        isDifferent = differ(steps, (run) => journal.transact(run));
        throw UNDO;
      });
    } catch (error) {
      if (error !== UNDO) throw error;
    }
    return isDifferent;
  }

  #note(call: string, run: () => unknown, told: string, effort = 0): void {
    if (this.#readCost <= MAX_READS_CHECKED) {
      const answer = shortened(told);
      const key = shortened(call) + answer;
      if (this.#asked.has(key)) return;
      this.#asked.add(key);
      this.#steps.push({ run, answer });
      this.#readCost += Math.ceil((call.length + told.length) / KIB + effort);
    }
    if (this.hasWrites) this.#checkReadCost();
  }

  /** The check at commit holds up the game, so it has a bound. */
  #checkReadCost(): void {
    if (this.#readCost <= MAX_READS_CHECKED) return;
    throw new Error(
      `a handler that changes the world can make at most ${MAX_READS_CHECKED} different reads of it, of 1 KiB each`,
    );
  }
}

/** Whether any step now gives another answer. */
function differ(steps: readonly Step[], attempt: (run: () => unknown) => unknown): boolean {
  for (const { run, answer } of steps) {
    try {
      const result = attempt(run);
      if (answer && answer !== shortened(JSON.stringify(result ?? null))) return true;
    } catch (error) {
      // A write that can no longer be made fails the handler, when it is committed.
      if (!answer) return false;
      if (!(error instanceof Refusal) || answer !== shortened(`!${error.message}`)) return true;
    }
  }
  return false;
}

function shortened(text: string): string {
  return text.length <= MAX_KEPT_LENGTH ? text : createHash("sha256").update(text).digest("base64");
}
