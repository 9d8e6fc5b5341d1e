import { EventEmitter } from "node:events";
import type { Declaration } from "./declaration.ts";

const SHORTEST_ABBREVIATION = 3;

/** The commands that exist now, built in or from plugins. */
export class CommandRegistry<Command extends Declaration> extends EventEmitter<{ changed: [] }> {
  /** By name, alias and sign. */
  readonly #commands = new Map<string, Command>();

  /** Throws, and adds nothing, if one of the command's names is taken. */
  add(command: Command): void {
    const taken = wordsFor(command).find((word) => this.#commands.has(word));
    if (taken !== undefined) throw new Error(`There is already a command called "${taken}".`);
    for (const word of wordsFor(command)) this.#commands.set(word, command);
    this.emit("changed");
  }

  remove(command: Command): void {
    for (const word of wordsFor(command)) {
      if (this.#commands.get(word) === command) this.#commands.delete(word);
    }
    this.emit("changed");
  }

  /** By exact name, alias or sign, in lower case. */
  get(word: string): Command | undefined {
    return this.#commands.get(word);
  }

  /** The one command that starts with `word`. */
  abbreviated(word: string): Command | undefined {
    if (word.length < SHORTEST_ABBREVIATION) return undefined;
    const matches = this.all().filter(({ name }) => name.startsWith(word));
    return matches.length === 1 ? matches[0] : undefined;
  }

  /** In order of name. */
  all(): Command[] {
    return [...new Set(this.#commands.values())].sort((a, b) => (a.name < b.name ? -1 : 1));
  }
}

/** The commands as a game sees them: to read about, and not to run or change. */
export type CommandCatalogue = Pick<CommandRegistry<Declaration>, "get" | "abbreviated" | "all"> & {
  on(signal: "changed", listener: () => void): unknown;
};

function wordsFor({ name, aliases = [], sign }: Declaration): string[] {
  return sign ? [name, ...aliases, sign] : [name, ...aliases];
}
