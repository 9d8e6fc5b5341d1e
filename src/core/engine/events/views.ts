import type { Journal } from "../journal.ts";
import type { EventBus } from "./bus.ts";
import type { Reader } from "./reader.ts";

/** A view describes a subject, such as a room, and is worked out once for all who watch it. */
export interface ViewSource {
  readonly name: string;
  read(subject: string): unknown;
  /** Default: each character is its own subject. */
  readonly shared?: {
    subjectOf(characterId: string): string;
    watchersOf(subject: string): readonly string[];
  };
}

/** Keeps clients' views current. They are read as a batch is sealed, and sent once it is durable. */
export class Views {
  readonly #journal: Journal;
  readonly #bus: EventBus;
  readonly #sources = new Map<string, { source: ViewSource; outdated: Set<string> }>();
  /** What each reader was last sent, by view. */
  readonly #sent = new WeakMap<Reader, Map<string, string>>();

  constructor(journal: Journal, bus: EventBus) {
    this.#journal = journal;
    this.#bus = bus;
    journal.on("sealing", () => {
      for (const { source, outdated } of this.#sources.values()) {
        // `clear` makes garbage even of an empty set.
        if (outdated.size === 0) continue;
        for (const subject of outdated) this.#refresh(source, subject);
        outdated.clear();
      }
    });
  }

  /** Gives the function that says that a subject may have changed. A false alarm does no harm. */
  define(source: ViewSource): (subject: string) => void {
    const outdated = new Set<string>();
    this.#sources.set(source.name, { source, outdated });
    return (subject) => {
      outdated.add(subject);
      this.#journal.schedule();
    };
  }

  /** Sets the views that a reader is sent, starting with their current values. Unknown names are ignored. */
  watch(reader: Reader, names: readonly string[]): void {
    const { characterId } = reader;
    reader.views = names;
    this.#sent.delete(reader);
    for (const name of names) {
      const view = this.#sources.get(name);
      view?.outdated.add(view.source.shared?.subjectOf(characterId) ?? characterId);
    }
    this.#journal.schedule();
  }

  #refresh({ name, read, shared }: ViewSource, subject: string): void {
    const readers = (shared?.watchersOf(subject) ?? [subject])
      .flatMap((characterId) => this.#bus.readersOf(characterId))
      .filter((reader) => reader.views.includes(name));
    if (readers.length === 0) return;
    const value = { name, json: JSON.stringify(read(subject) ?? null) };
    this.#journal.afterCommit(() => {
      for (const reader of readers) {
        const sent = this.#sent.get(reader) ?? new Map<string, string>();
        if (sent.get(name) === value.json) continue;
        this.#sent.set(reader, sent.set(name, value.json));
        reader.offerView(value);
      }
    });
  }
}
