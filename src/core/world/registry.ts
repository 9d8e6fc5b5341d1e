import { didYouMean } from "../../platform/suggest.ts";
import { Refusal } from "../engine/refusal.ts";
import type { Table } from "../engine/table.ts";

export interface Definition {
  /** Its name, in lower case. */
  readonly id: string;
  /** What it does, for help. */
  readonly effect: string;
  readonly aliases?: readonly string[];
}

/** The definitions of one sort, such as flags: the server's, and any that the game has added. */
export class Registry<T extends Definition> {
  /** As in "There is no flag called…". */
  readonly noun: string;
  readonly #builtIn: readonly T[];
  readonly #byWord = new Map<string, T>();
  readonly #added: Table<T> | undefined;

  constructor(noun: string, builtIn: readonly T[], added?: Table<T>) {
    this.noun = noun;
    this.#builtIn = builtIn;
    this.#added = added;
    for (const entry of builtIn) {
      for (const word of [entry.id, ...(entry.aliases ?? [])]) this.#byWord.set(word, entry);
    }
  }

  /** By name or alias. The game's own comes first, so a later server cannot change its meaning. */
  get(word: string): T | undefined {
    return this.#added?.get(word) ?? this.#byWord.get(word);
  }

  require(word: string): T {
    const found = this.get(word);
    return found ?? this.refuseUnknown(word);
  }

  refuseUnknown(word: string): never {
    const names = this.all().map(({ id }) => id);
    throw new Refusal(`There is no ${this.noun} called "${word}".${didYouMean(word, names)}`);
  }

  all(): T[] {
    return [...this.#builtIn, ...(this.#added?.all() ?? [])];
  }
}
