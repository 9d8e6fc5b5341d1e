import { mayHoldPassword } from "./secrets.ts";
import { Stored } from "./storage.ts";

const MAX_DRAFTS_PER_TAB = 10;

/** By tab. The last of a tab's drafts is in the input, and the others were set aside. */
type ByTab = Record<string, readonly string[]>;

const isWorthKeeping = (text: string): boolean => text !== "" && !mayHoldPassword(text);

/**
 * What one window is writing. It has its own copy, for a reload. All windows also add theirs to a
 * shared list, from which a new window starts. Neither stores text that may hold a password.
 */
export class Drafts {
  readonly #own: Stored<ByTab>;
  /** The first release stored one string for each tab. */
  readonly #shared: Stored<Record<string, string | readonly string[]>>;
  readonly #byTab: ByTab;

  constructor(characterId: string) {
    this.#own = new Stored("sessionStorage", `drafts.${characterId}`);
    this.#shared = new Stored("localStorage", `drafts.${characterId}`);
    this.#byTab = this.#own.read() ?? this.#readShared();
    this.#own.write(this.#byTab);
  }

  of(key: string): readonly string[] {
    return this.#byTab[key] ?? [];
  }

  set(key: string, texts: readonly string[]): void {
    const mine = [...this.of(key), ...texts];
    this.#byTab[key] = texts.slice(-MAX_DRAFTS_PER_TAB);
    this.#own.write(storable(this.#byTab));
    const shared = this.#readShared();
    const others = shared[key]?.filter((text) => !mine.includes(text)) ?? [];
    shared[key] = [...others, ...texts].slice(-MAX_DRAFTS_PER_TAB);
    this.#shared.write(storable(shared));
  }

  /** For a window that may be closing. Another may have started from its drafts, and changed them. */
  shareAll(): void {
    for (const [key, texts] of Object.entries(this.#byTab)) this.set(key, texts);
  }

  #readShared(): ByTab {
    const entries = Object.entries(this.#shared.read() ?? {});
    return Object.fromEntries(entries.map(([key, texts]) => [key, [texts].flat()]));
  }
}

function storable(byTab: ByTab): ByTab {
  const entries = Object.entries(byTab).map(
    ([key, texts]) => [key, texts.filter(isWorthKeeping)] as const,
  );
  return Object.fromEntries(entries.filter(([, texts]) => texts.length > 0));
}
