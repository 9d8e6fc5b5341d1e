import { type Interval, STILL_OPEN } from "../../store/store.ts";
import type { Journal } from "../journal.ts";

/** History reads rely on this: a page of intervals must hold more than those open at one moment. */
export const MAX_AUDIENCES_PER_CHARACTER = 120;

const NOBODY: readonly string[] = [];

type Observer = (characterId: string, audience: string) => void;

/** Who is listening to what. Each start and end is stored, and history goes by those alone. */
export class Presence {
  readonly #journal: Journal;
  readonly #byCharacter = new Map<string, Map<string, Interval>>();
  readonly #byAudience = new Map<string, Set<string>>();
  /** Never modified, so that events can share one. */
  readonly #listeners = new Map<string, readonly string[]>();
  readonly #observers: Observer[] = [];

  constructor(journal: Journal, open: readonly Interval[]) {
    this.#journal = journal;
    for (const interval of open) this.#add(interval);
  }

  /** The ids of the characters in an audience now. */
  listeners(audience: string): readonly string[] {
    const known = this.#listeners.get(audience);
    if (known) return known;
    const members = this.#byAudience.get(audience);
    if (!members) return NOBODY;
    const listeners = [...members];
    this.#listeners.set(audience, listeners);
    return listeners;
  }

  count(audience: string): number {
    return this.#byAudience.get(audience)?.size ?? 0;
  }

  isListening(characterId: string, audience: string): boolean {
    return this.#byAudience.get(audience)?.has(characterId) ?? false;
  }

  audiences(characterId: string): string[] {
    return [...(this.#byCharacter.get(characterId)?.keys() ?? [])];
  }

  /** The character hears the audience's events from the next one on. */
  join(characterId: string, audience: string): void {
    if (this.isListening(characterId, audience)) return;
    if (this.audiences(characterId).length >= MAX_AUDIENCES_PER_CHARACTER) {
      throw new Error(`A character can listen to at most ${MAX_AUDIENCES_PER_CHARACTER} streams.`);
    }
    const interval = { characterId, audience, afterSeq: this.#journal.seq, throughSeq: STILL_OPEN };
    this.#journal.onRollback(() => this.#remove(interval));
    this.#journal.addPresence(interval);
    this.#add(interval);
  }

  leave(characterId: string, audience: string): void {
    const interval = this.#byCharacter.get(characterId)?.get(audience);
    if (!interval) return;
    this.#journal.onRollback(() => this.#add(interval));
    this.#journal.addPresence({ ...interval, throughSeq: this.#journal.seq });
    this.#remove(interval);
  }

  /** Is told whenever a character starts or stops listening, also when that is undone. */
  observe(observer: Observer): void {
    this.#observers.push(observer);
  }

  #changed(characterId: string, audience: string): void {
    this.#listeners.delete(audience);
    for (const observer of this.#observers) observer(characterId, audience);
  }

  #add(interval: Interval): void {
    const { characterId, audience } = interval;
    const intervals = this.#byCharacter.get(characterId) ?? new Map();
    this.#byCharacter.set(characterId, intervals.set(audience, interval));
    this.#byAudience.set(audience, (this.#byAudience.get(audience) ?? new Set()).add(characterId));
    this.#changed(characterId, audience);
  }

  #remove({ characterId, audience }: Interval): void {
    removeFrom(this.#byCharacter, characterId, audience);
    removeFrom(this.#byAudience, audience, characterId);
    this.#changed(characterId, audience);
  }
}

function removeFrom(
  groups: Map<string, Set<string> | Map<string, unknown>>,
  key: string,
  member: string,
): void {
  const group = groups.get(key);
  group?.delete(member);
  if (group?.size === 0) groups.delete(key);
}
