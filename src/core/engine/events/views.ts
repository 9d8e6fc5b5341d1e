import type { Journal } from "../journal.ts";
import type { EventBus } from "./bus.ts";
import type { Reader } from "./reader.ts";

/** A view this long then rests for a time in proportion, since a small change sends all of it again. */
const LARGE_VIEW_CHARACTERS = 8 * 1024;
const CHARACTERS_PER_SECOND = 128 * 1024;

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

interface View {
  readonly source: ViewSource;
  readonly outdated: Set<string>;
  /** The subjects that are not read until their rest is over. */
  readonly resting: Set<string>;
}

/** Keeps clients' views current. They are read as a batch is sealed, and sent once it is durable. */
export class Views {
  readonly #journal: Journal;
  readonly #bus: EventBus;
  readonly #sources = new Map<string, View>();
  /** What each reader was last sent, by view. */
  readonly #sent = new WeakMap<Reader, Map<string, string>>();

  constructor(journal: Journal, bus: EventBus) {
    this.#journal = journal;
    this.#bus = bus;
    journal.on("sealing", () => {
      for (const view of this.#sources.values()) {
        for (const subject of view.outdated) {
          if (view.resting.has(subject)) continue;
          view.outdated.delete(subject);
          this.#refresh(view, subject);
        }
      }
    });
  }

  /** Gives the function that says that a subject may have changed. A false alarm does no harm. */
  define(source: ViewSource): (subject: string) => void {
    const outdated = new Set<string>();
    this.#sources.set(source.name, { source, outdated, resting: new Set() });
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

  #refresh(view: View, subject: string): void {
    const { name, read, shared } = view.source;
    const readers = (shared?.watchersOf(subject) ?? [subject])
      .flatMap((characterId) => this.#bus.readersOf(characterId))
      .filter((reader) => reader.views.includes(name));
    if (readers.length === 0) return;
    const value = { name, json: JSON.stringify(read(subject) ?? null) };
    if (value.json.length >= LARGE_VIEW_CHARACTERS) this.#rest(view, subject, value.json.length);
    this.#journal.afterCommit(() => {
      for (const reader of readers) {
        const sent = this.#sent.get(reader) ?? new Map<string, string>();
        if (sent.get(name) === value.json) continue;
        this.#sent.set(reader, sent.set(name, value.json));
        reader.offerView(value);
      }
    });
  }

  #rest({ outdated, resting }: View, subject: string, characters: number): void {
    resting.add(subject);
    const wake = (): void => {
      resting.delete(subject);
      if (outdated.has(subject)) this.#journal.schedule();
    };
    setTimeout(wake, (1000 * characters) / CHARACTERS_PER_SECOND).unref();
  }
}
