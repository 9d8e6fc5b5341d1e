import { EventEmitter, once } from "node:events";
import type { Declaration } from "./declaration.ts";
import { ORIGINAL_NAMES, RESERVED_WORDS } from "./original-names.ts";

const SHORTEST_ABBREVIATION = 3;

/** The plugin that a command comes from. A built-in command has none. */
export interface Provider {
  readonly plugin: string;
  /** It comes with the server. Otherwise the game installed it. */
  readonly isBundled: boolean;
}

/** How far the nearest bearer of a trait is from whoever types, or -1 if there is none. */
export type Distances = (trait: string) => number;

interface Registration<Command> {
  readonly command: Command;
  readonly provider: Provider | undefined;
}

/**
 * The commands that exist now, built in or from plugins. A word that several have means the command
 * of a plugin that the game installed, or else the built-in one, or else a bundled plugin's. The
 * others come back when it is removed. Only built-in commands can have the reserved words.
 *
 * A command with `near` counts only for callers who give `Distances` with its trait in reach. It then
 * comes before the others of its rank, the nearest first.
 */
export class CommandRegistry<Command extends Declaration> extends EventEmitter<{ changed: [] }> {
  /** By name, alias and sign, with the one that the word means first. */
  readonly #byWord = new Map<string, readonly Registration<Command>[]>();
  readonly #wrapped = new Map<Command, Command>();
  #isExpectingMore = false;
  #nextChange: Promise<void> | undefined;

  /** While more commands are expected, a promise of the next change or of the end of the wait. */
  get nextChange(): Promise<void> | undefined {
    if (!this.#isExpectingMore) return undefined;
    this.#nextChange ??= once(this, "changed").then(() => {
      this.#nextChange = undefined;
    });
    return this.#nextChange;
  }

  expectMoreUntil(loaded: Promise<unknown>): void {
    this.#isExpectingMore = true;
    void Promise.allSettled([loaded]).then(() => {
      this.#isExpectingMore = false;
      this.emit("changed");
    });
  }

  /** Throws, and adds nothing, if one of the command's words is not free. */
  add(command: Command, provider?: Provider): void {
    const taken = wordsFor(command).find((word) => this.obstacleTo(word, provider, command.near));
    if (taken !== undefined) throw new Error(`There is already a command called "${taken}".`);
    for (const word of wordsFor(command)) {
      const registrations = [...(this.#byWord.get(word) ?? []), { command, provider }];
      registrations.sort(inOrder);
      this.#byWord.set(word, registrations);
    }
    this.emit("changed");
  }

  remove(command: Command): void {
    for (const word of wordsFor(command)) {
      const others = this.#byWord.get(word)?.filter((entry) => entry.command !== command);
      if (others?.length) this.#byWord.set(word, others);
      else this.#byWord.delete(word);
    }
    this.emit("changed");
  }

  /** What keeps a provider from having a word: a reservation, or a command of the same rank. */
  obstacleTo(
    word: string,
    provider: Provider | undefined,
    near?: string,
  ): Registration<Command> | undefined {
    const isRival = (entry: Registration<Command>): boolean =>
      !near && !entry.command.near && rankOf(entry.provider) === rankOf(provider);
    return this.#byWord.get(word)?.find((entry) => RESERVED_WORDS.has(word) || isRival(entry));
  }

  /** By exact name, alias or sign, in lower case. */
  get(word: string, here?: Distances): Command | undefined {
    return this.#meaning(word, here)?.command;
  }

  /** The plugin whose command a word means, if it is not a built-in one. */
  providerOf(word: string, here?: Distances): Provider | undefined {
    return this.#meaning(word, here)?.provider;
  }

  /** Even if a plugin has taken the word. */
  builtIn(word: string): Command | undefined {
    return this.#byWord.get(word)?.find(({ provider }) => !provider)?.command;
  }

  /** Sets what runs in place of a command, or with no `wrapped` puts the command back. */
  wrap(command: Command, wrapped: Command | undefined): void {
    if (wrapped) this.#wrapped.set(command, wrapped);
    else this.#wrapped.delete(command);
  }

  wrapped(command: Command): Command | undefined {
    return this.#wrapped.get(command);
  }

  /**
   * The one command that starts with `word`. What the server has added since its first version
   * counts only if nothing else matches, so an upgrade never makes an abbreviation ambiguous.
   */
  abbreviated(word: string, here?: Distances): Command | undefined {
    if (word.length < SHORTEST_ABBREVIATION) return undefined;
    const matches = this.#startingWith(word, here);
    const established = matches.filter(
      ({ name }) => ORIGINAL_NAMES.has(name) || this.providerOf(name, here)?.isBundled === false,
    );
    const [only, ...others] = established.length > 0 ? established : matches;
    return others.length === 0 ? only : undefined;
  }

  /** In order of name. It leaves out those whose name means another command. */
  all(here?: Distances): Command[] {
    return this.#startingWith("", here).sort((a, b) => (a.name < b.name ? -1 : 1));
  }

  #startingWith(prefix: string, here: Distances | undefined): Command[] {
    return [...this.#byWord.keys()].flatMap((word) => {
      const command = word.startsWith(prefix) ? this.get(word, here) : undefined;
      return command?.name === word ? [command] : [];
    });
  }

  #meaning(word: string, here: Distances | undefined): Registration<Command> | undefined {
    const entries = this.#byWord.get(word);
    if (!entries?.[0]?.command.near) return entries?.[0];
    const distanceOf = ({ command: { near } }: Registration<Command>): number =>
      near ? (here?.(near) ?? -1) : Number.MAX_SAFE_INTEGER;
    return entries
      .filter((entry) => distanceOf(entry) >= 0)
      .sort((a, b) => rankOf(a.provider) - rankOf(b.provider) || distanceOf(a) - distanceOf(b))[0];
  }
}

/** The commands as a game sees them: to read about, and not to run or change. */
export type CommandCatalogue = Pick<
  CommandRegistry<Declaration>,
  "get" | "providerOf" | "abbreviated" | "all" | "wrapped"
> & { on(signal: "changed", listener: () => void): unknown };

function inOrder(a: Registration<Declaration>, b: Registration<Declaration>): number {
  return (
    rankOf(a.provider) - rankOf(b.provider) ||
    Number(!a.command.near) - Number(!b.command.near) ||
    ((a.provider?.plugin ?? "") < (b.provider?.plugin ?? "") ? -1 : 1)
  );
}

/** The lowest wins. */
function rankOf(provider: Provider | undefined): number {
  if (!provider) return 1;
  return provider.isBundled ? 2 : 0;
}

function wordsFor({ name, aliases = [], sign }: Declaration): string[] {
  return [...new Set(sign ? [name, ...aliases, sign] : [name, ...aliases])];
}
