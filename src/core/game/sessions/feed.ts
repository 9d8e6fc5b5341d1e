import type { Engine } from "../../engine/engine.ts";
import type { Reader, ViewValue } from "../../engine/events/reader.ts";
import type { Run } from "../../engine/events/runs.ts";
import { type SalvagedPage, salvageHeard } from "../../engine/events/salvage.ts";
import type { SessionReply } from "../../engine/journal.ts";
import type { LoggedEvent } from "../../store/store.ts";
import type { SessionExpiry } from "./expiry.ts";
import type { Session, Sessions } from "./sessions.ts";

/** Live runs held during a replay. Past either bound they are let go, and read from the log. */
const MAX_HELD_RUNS = 1000;
const MAX_HELD_CHARACTERS = 1024 * 1024;

/** Where a feed's output goes: a Gateway's link, or a `Subscribe` call. */
export interface Outlet {
  events(events: readonly LoggedEvent[]): void;
  reply(reply: SessionReply): void;
  view?(view: ViewValue): void;
  /** Resolves once the reader is ready for more, or has closed. Nothing is sent before the first. */
  drained(): Promise<void>;
  /** Runs the reading of one page. Feeds that end in one stream take turns, to bound their memory. */
  inTurn?<T>(read: () => Promise<T>): Promise<T>;
  /** Part of the log is damaged, and the feed is skipping it. This is called at most once. */
  skipsDamage(): void;
  /** The feed has met a fault of the Core's own, and has closed. */
  fail(error: unknown): void;
}

interface FeedParts extends Pick<Engine, "store" | "journal" | "bus" | "log"> {
  readonly sessions: Sessions;
  readonly expiry: SessionExpiry;
}

/** Gives one reader all of a session's output after some number, once each and in order. */
export class Feed implements Reader {
  readonly session: Session;
  readonly characterId: string;
  readonly address: string;
  readonly outlet: Outlet;
  /** The names of the views that the reader wants. */
  views: readonly string[] = [];

  readonly #parts: FeedParts;
  #cursor: number;
  /** Set while the feed is reading the log. */
  #held: Run[] | undefined;
  #heldCharacters = 0;
  /** Another replay follows this one, so nothing need be held. */
  #replaysAgain = false;
  /** In order. At most one for each command that the reader may have unanswered, and two more. */
  readonly #waiting: { seq: number; callback: () => void }[] = [];
  #hasSkipped = false;
  #closed = false;

  constructor(parts: FeedParts, session: Session, afterSeq: number, outlet: Outlet) {
    this.#parts = parts;
    this.characterId = session.characterId;
    this.address = session.id;
    this.session = session;
    this.#cursor = afterSeq;
    this.outlet = outlet;
    parts.bus.add(this);
    parts.expiry.touch(session.id);
    void this.catchUp();
  }

  get isClosed(): boolean {
    return this.#closed;
  }

  get isBehind(): boolean {
    return this.#held !== undefined;
  }

  /** Takes a run that has just become durable. */
  offer(run: Run): void {
    if (!this.#held) this.#pass(run);
    else if (!this.#replaysAgain) this.#hold(this.#held, run);
  }

  offerView(view: ViewValue): void {
    this.outlet.view?.(view);
  }

  /** Calls back once the reader has been given all that is durable now, unless the feed closes first. */
  whenCaughtUp(callback: () => void): void {
    if (this.#closed) return;
    if (this.#held) void this.caughtUp().then(() => this.#closed || callback());
    else callback();
  }

  /** Resolves once the reader has been given all that is durable now, or the feed has closed. */
  caughtUp(): Promise<void> {
    if (!this.#held || this.#closed) return Promise.resolve();
    const seq = this.#parts.journal.durableSeq;
    return new Promise((callback) => this.#waiting.push({ seq, callback }));
  }

  /** Leaves live delivery, reads on from the log at the outlet's pace, and then rejoins. */
  async catchUp(): Promise<void> {
    const isReading = this.#held !== undefined;
    this.#held = [];
    this.#replaysAgain = true;
    if (isReading) return;
    try {
      while (this.#replaysAgain && !this.#closed) await this.#replay();
    } catch (error) {
      this.close();
      return this.outlet.fail(error);
    }
    const held = this.#held;
    this.#held = undefined;
    for (const run of held) this.offer(run);
    this.#release(this.#held ? this.#cursor : Infinity);
  }

  close(): void {
    if (this.#closed) return;
    this.#closed = true;
    const { bus, expiry, sessions, journal } = this.#parts;
    const { id } = this.session;
    bus.remove(this);
    expiry.touch(id);
    this.#release(Infinity);
    // A Gateway reports what its player saw. For a client of the API, what was sent has to do.
    const session = sessions.live(id);
    if (session && !session.linked) journal.transact(() => sessions.advance(id, this.#cursor));
  }

  #hold(held: Run[], run: Run): void {
    for (const { payload } of run.events ?? []) this.#heldCharacters += payload.length;
    const isFull = held.push(run) > MAX_HELD_RUNS || this.#heldCharacters > MAX_HELD_CHARACTERS;
    if (isFull) void this.catchUp();
  }

  /** Sends all that is durable once the outlet is ready, and holds what comes after. */
  async #replay(): Promise<void> {
    const { outlet } = this;
    await outlet.drained();
    this.#replaysAgain = false;
    this.#heldCharacters = 0;
    const throughSeq = this.#parts.journal.durableSeq;
    const range = { afterSeq: this.#cursor, throughSeq };
    const pages = salvageHeard(this.#parts, this.characterId, range);
    const sendPage = async (): Promise<boolean> => {
      const page = this.#closed ? undefined : (await pages.next()).value;
      return page !== undefined && this.#passPage(page);
    };
    while (this.#cursor < throughSeq && !this.#closed) {
      const hasSent = await (outlet.inTurn?.(sendPage) ?? sendPage());
      if (hasSent && this.#cursor < throughSeq) await outlet.drained();
    }
  }

  /** Gives whether there was anything to send. */
  #passPage({ events, throughSeq, damage }: SalvagedPage): boolean {
    if (damage) this.#reportDamage(throughSeq, damage.cause);
    const replies = this.#parts.sessions.replies
      .of(this.session.id)
      .filter(({ seq }) => seq > this.#cursor && seq <= throughSeq);
    const runs = [
      ...events.map((event) => ({ seq: event.seq, listeners: [], events: [event] })),
      ...replies.map((reply) => ({ seq: reply.seq, listeners: [], reply })),
    ];
    for (const run of runs.sort((a, b) => a.seq - b.seq)) this.#pass(run);
    this.#cursor = throughSeq;
    this.#release(throughSeq);
    return runs.length > 0;
  }

  /** A replay ends where a batch does, so the cursor is never inside a run. */
  #pass({ seq, events, reply }: Run): void {
    if (seq <= this.#cursor || this.#closed) return;
    this.#cursor = seq;
    if (events) {
      this.outlet.events(events);
    } else if (reply.to === this.session.id) {
      this.outlet.reply(reply);
      if (reply.final) this.#finish(seq);
    }
  }

  #finish(farewellSeq: number): void {
    const { journal, sessions } = this.#parts;
    journal.transact(() => sessions.noteRead(this.characterId, farewellSeq - 1));
    this.close();
  }

  #release(throughSeq: number): void {
    while (this.#waiting[0] && this.#waiting[0].seq <= throughSeq)
      this.#waiting.shift()?.callback();
  }

  #reportDamage(seq: number, err: unknown): void {
    if (this.#hasSkipped || this.#closed) return;
    this.#hasSkipped = true;
    this.#parts.log.error(
      { err, character: this.characterId, seq },
      'Part of the history cannot be read, and a player has missed it. Run "holomush doctor".',
    );
    this.outlet.skipsDamage();
  }
}
