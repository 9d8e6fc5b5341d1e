import { EventEmitter } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { messageOf } from "../../platform/errors.ts";
import type { Logger } from "../../platform/log.ts";
import type { Reply } from "../../protocol/gen/holomush/gateway/v1/gateway.js";
import type { Quarantine } from "../store/quarantine.ts";
import type { Batch, Head, Interval, LoggedEvent, RecordChange } from "../store/store.ts";
import { eventId } from "./event-id.ts";
import { UnsavedItems } from "./unsaved-items.ts";

const RETRY_MS = 250;

export interface SessionReply extends Reply {
  /** The session's id. */
  readonly to: string;
}

type UnnumberedEvent = Omit<LoggedEvent, "seq" | "id" | "timeMs">;

/** A numbered piece of output, and the characters that it may reach. */
export type Entry = { readonly seq: number; readonly listeners: readonly string[] } & (
  | { readonly event: LoggedEvent; readonly reply?: undefined }
  | { readonly event?: undefined; readonly reply: SessionReply }
);

/** Something with changed records, which it gives up when their batch is sealed. */
export interface ChangeSource {
  takeChanges(): RecordChange[];
}

export class StoreUnavailableError extends Error {}

/** All that has happened since the last batch was sealed. */
class Pending {
  readonly sources = new Set<ChangeSource>();
  readonly entries: Entry[] = [];
  readonly presence: Interval[] = [];
  readonly callbacks: (() => void)[] = [];
}

interface Signals {
  /** A batch is about to be sealed. Memory is now just what it will make durable. */
  sealing: [];
  /** The store has taken a batch that had something in it. */
  saved: [batch: Batch];
  /** A batch is durable. Its `afterCommit` callbacks run next. */
  committed: [entries: readonly Entry[]];
  /** Commits have started to fail. */
  paused: [];
  resumed: [];
}

/**
 * Makes changes in memory atomic, and then durable. `transact` applies a change at once, or not at
 * all. Whatever accumulates while one commit is in flight goes into the next, so a batch is bounded
 * by the commands that sessions and plugins may have outstanding.
 */
export class Journal extends EventEmitter<Signals> {
  /** Why commits are failing, while they are. No command runs meanwhile. */
  failure: StoreUnavailableError | undefined;
  /** The last number that is safe to show. */
  durableSeq: number;
  /** Set while an `Overlay` is in place: each table's layer in it. */
  layers: Map<object, unknown> | undefined;
  readonly items = new UnsavedItems((collection) => this.#store.itemsOf(collection));

  readonly #store: Quarantine;
  readonly #log: Logger;
  readonly #waiting = new Set<(error: Error) => void>();
  #seq: number;
  #idMs: number;
  #pending = new Pending();
  #undo: (() => void)[] | undefined;
  #scheduled = false;
  #flushing = false;

  constructor(store: Quarantine, head: Head, log: Logger) {
    super();
    this.#store = store;
    this.#log = log;
    this.#seq = this.durableSeq = head.seq;
    this.#idMs = head.idMs;
  }

  /** The last number given out, durable or not. */
  get seq(): number {
    return this.#seq;
  }

  /** Runs synchronous `work`, and undoes all that it did if it throws. Calls may nest. */
  transact<T>(work: () => T): T {
    const outer = this.#undo;
    const undo = outer ?? [];
    const { entries, presence, callbacks } = this.#pending;
    const steps = undo.length;
    const entryCount = entries.length;
    const presenceCount = presence.length;
    const callbackCount = callbacks.length;
    const seq = this.#seq;
    this.#undo = undo;
    try {
      return work();
    } catch (error) {
      for (const step of undo.splice(steps).reverse()) step();
      entries.length = entryCount;
      presence.length = presenceCount;
      callbacks.length = callbackCount;
      this.#seq = seq;
      throw error;
    } finally {
      this.#undo = outer;
      this.schedule();
    }
  }

  /** Says how to take back a change to memory that the current transaction is about to make. */
  onRollback(step: () => void): void {
    this.#openTransaction().push(step);
  }

  markChanged(source: ChangeSource): void {
    this.#pending.sources.add(source);
  }

  addEvent(
    { stream, type, actorKind, actorId, payload, excluded, depth }: UnnumberedEvent,
    listeners: readonly string[],
  ): LoggedEvent {
    const seq = this.#nextSeq();
    const timeMs = Date.now();
    this.#idMs = Math.max(this.#idMs, timeMs);
    const id = eventId(this.#idMs, seq);
    const event = { seq, id, timeMs, stream, type, actorKind, actorId, payload, excluded, depth };
    this.#pending.entries.push({ seq, listeners, event });
    return event;
  }

  addReply(fields: Omit<SessionReply, "seq">, characterId: string): SessionReply {
    const reply = { seq: this.#nextSeq(), ...fields };
    this.#pending.entries.push({ seq: reply.seq, listeners: [characterId], reply });
    return reply;
  }

  /** The events after a number that have yet to be sealed into a batch. */
  pendingEvents(afterSeq: number): LoggedEvent[] {
    const { entries } = this.#pending;
    const start = entries.findLastIndex(({ seq }) => seq <= afterSeq) + 1;
    return entries.slice(start).flatMap(({ event }) => event ?? []);
  }

  addPresence(interval: Interval): void {
    this.#pending.presence.push(interval);
  }

  /** Calls back once all that has happened so far is durable, unless this transaction is undone. */
  afterCommit(callback: () => void): void {
    this.#pending.callbacks.push(callback);
    this.schedule();
  }

  /** Like `afterCommit`, but rejects if the store fails first. The changes are still retried. */
  durable(): Promise<void> {
    return new Promise((resolve, reject) => {
      if (this.failure) return reject(this.failure);
      this.#waiting.add(reject);
      this.afterCommit(() => {
        this.#waiting.delete(reject);
        resolve();
      });
    });
  }

  /** Makes sure that another batch will be sealed. */
  schedule(): void {
    if (this.#scheduled) return;
    this.#scheduled = true;
    if (!this.#flushing) setImmediate(() => void this.#flush());
  }

  async #flush(): Promise<void> {
    this.#flushing = true;
    this.emit("sealing");
    const { sources, entries, presence, callbacks } = this.#pending;
    this.#pending = new Pending();
    this.#scheduled = false;

    let records: RecordChange[] = [];
    for (const source of sources) records = records.concat(source.takeChanges());
    const batch: Batch = {
      head: { seq: this.#seq, idMs: this.#idMs },
      records,
      items: this.items.seal(),
      events: entries.map((entry) => entry.event).filter((event) => event !== undefined),
      presence,
    };
    const store = this.#store;
    const isEmpty = records.length + batch.items.length + entries.length + presence.length === 0;
    // With nothing to save there may still be something to show, which only the leader may do.
    if (isEmpty) await this.#persist(() => store.confirmLead());
    else await store.save(batch, (attempt) => this.#persist(attempt));

    this.durableSeq = batch.head.seq;
    this.items.noteSaved();
    if (!isEmpty) this.emit("saved", batch);
    this.emit("committed", entries);
    for (const callback of callbacks) callback();
    this.#flushing = false;
    if (this.#scheduled) setImmediate(() => void this.#flush());
  }

  /** Tries until it succeeds or the process is stopped, because giving up would lose the batch. */
  async #persist(attempt: () => Promise<void>): Promise<void> {
    for (;;) {
      try {
        await attempt();
        break;
      } catch (error) {
        this.#pause(error);
        await sleep(RETRY_MS);
      }
    }
    if (!this.failure) return;
    this.failure = undefined;
    this.#log.info("The store is taking commits again, and the game has resumed.");
    this.emit("resumed");
  }

  #pause(cause: unknown): void {
    if (this.failure) return;
    this.failure = new StoreUnavailableError(`The game cannot be saved: ${messageOf(cause)}`, {
      cause,
    });
    this.#log.error(`${this.failure.message}. It is paused, and resumes by itself once it can.`);
    for (const reject of this.#waiting) reject(this.failure);
    this.#waiting.clear();
    this.emit("paused");
  }

  #nextSeq(): number {
    this.#openTransaction();
    return ++this.#seq;
  }

  #openTransaction(): (() => void)[] {
    if (!this.#undo) throw new Error("The game can only be changed inside a transaction.");
    return this.#undo;
  }
}
