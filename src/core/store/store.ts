import type { GameEvent } from "../../protocol/events.ts";

export const HEARTBEAT_MS = 1000;

/** The database has stored none of a batch because of what is in it, so waiting will not help. */
export class BatchRefusedError extends Error {}

/** Where a game is kept. The Core reads its records at start, and history and items as needed. */
export interface Store {
  load(): Promise<Snapshot>;
  /**
   * Makes all of a batch durable, or none of it. After any failure but a `BatchRefusedError`, the
   * same batch must be offered next.
   */
  commit(batch: Batch): Promise<void>;
  /**
   * Rejects unless what this Core commits is what the next start would load. After the first
   * call, a standby takes over from a Core that does not call it or `commit` every `HEARTBEAT_MS`.
   */
  confirmLead?(): Promise<void>;
  readEvents(query: EventQuery): Promise<LoggedEvent[]>;
  /** The intervals that overlap a range: by end, latest first, or by start, earliest first. */
  readPresence(characterId: string, query: PresenceQuery): Promise<Interval[]>;
  /** Those of the keys that exist, in any order. */
  readItems(collection: string, keys: readonly string[]): Promise<Item[]>;
  scanItems(query: ItemQuery): Promise<ItemPage>;
  close(): Promise<void>;
}

/** The end of the log. */
export interface Head {
  /** The last number given to an event or a reply. */
  readonly seq: number;
  /** The time in the last event's id. Ids never go back, even if the clock does. */
  readonly idMs: number;
}

export interface Snapshot {
  readonly head: Head;
  /** The JSON bodies of all records, by kind. */
  readonly records: Map<string, string[]>;
  readonly openPresence: Interval[];
}

export interface Batch {
  readonly head: Head;
  /** At most one change to each record. */
  readonly records: readonly RecordChange[];
  /** At most one change to each item. */
  readonly items: readonly ItemChange[];
  readonly events: readonly LoggedEvent[];
  /** In order. Each replaces any interval with the same character, audience and start. */
  readonly presence: readonly Interval[];
}

export interface RecordChange {
  readonly kind: string;
  readonly id: string;
  /** JSON, or `null` to delete. */
  readonly body: string | null;
}

/** One of a collection's values, which stay on disk. */
export interface Item {
  readonly key: string;
  /** JSON. */
  readonly value: string;
}

export interface ItemChange {
  readonly collection: string;
  readonly key: string;
  /** JSON, or `null` to delete. */
  readonly value: string | null;
}

/** The items whose keys start with `prefix`, in the order in which JavaScript sorts the keys. */
export interface ItemQuery {
  readonly collection: string;
  readonly prefix: string;
  /** Starts past this key, in the direction of reading. */
  readonly after: string | undefined;
  readonly reverse: boolean;
  readonly limit: number;
  /** The page ends with the item that brings its values to this size. */
  readonly maxBytes: number;
  /** Gives "" for each value. */
  readonly keysOnly: boolean;
}

export interface ItemPage {
  readonly items: Item[];
  /** The last key that the page covers, if there may be more. */
  readonly next: string | undefined;
}

export interface LoggedEvent extends GameEvent {
  readonly id: string;
  /** Characters who were listening to the stream and do not hear this event. */
  readonly excluded: readonly string[];
  /** How many plugin handlers, one answering another, led to this event. */
  readonly depth: number;
}

/** The numbers above `afterSeq`, up to and including `throughSeq`. */
export interface Range {
  readonly afterSeq: number;
  readonly throughSeq: number;
}

/** The `throughSeq` of an interval that has not ended. */
export const STILL_OPEN = Number.MAX_SAFE_INTEGER;

/** A stretch of the log during which a character was listening. */
export interface Interval extends Range {
  readonly characterId: string;
  /** A stream, or `EVERYONE` for all global streams. */
  readonly audience: string;
}

export interface Page extends Range {
  readonly newestFirst: boolean;
  readonly limit: number;
}

export interface PresenceQuery extends Page {
  /** Default: all. */
  readonly audience?: string | undefined;
  /** Leaves out the intervals that reach back over where the page begins, as they have been read. */
  readonly continues?: boolean;
}

export interface EventQuery extends Page {
  /** The page ends with the event that brings its payloads to this size in UTF-8. Default: no bound. */
  readonly maxBytes?: number;
  /** Only this stream, or with `EVERYONE` the global ones. */
  readonly audience?: string;
  /** Leaves out events that exclude this character. */
  readonly listenerId?: string;
}
