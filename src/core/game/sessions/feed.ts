import type { Semaphore } from "../../../platform/semaphore.ts";
import type { Engine } from "../../engine/engine.ts";
import { readHeard } from "../../engine/events/history.ts";
import type { Reader, ViewValue } from "../../engine/events/reader.ts";
import type { Run } from "../../engine/events/runs.ts";
import type { SessionReply } from "../../engine/journal.ts";
import type { LoggedEvent } from "../../store/store.ts";
import type { SessionExpiry } from "./expiry.ts";
import type { Session, Sessions } from "./sessions.ts";

const EVENTS_PER_READ = 100;
/** Live runs held during a replay. Past this they are let go, and read from the log instead. */
const MAX_HELD = 1000;

/** Where a feed's output goes: a Gateway's link, or a `Subscribe` call. */
export interface Outlet {
  /** Shared by feeds that end in one stream, so that only a few have a page of the log in memory. */
  readonly replays?: Semaphore;
  events(events: readonly LoggedEvent[]): void;
  reply(reply: SessionReply): void;
  view?(view: ViewValue): void;
  /** Resolves once the outlet is ready for more, or has closed. Nothing is sent before the first. */
  drained(): Promise<void>;
  /** The log could not be read. The feed has closed, and its reader must come back. */
  fail(error: unknown): void;
}

interface FeedParts extends Pick<Engine, "store" | "journal" | "bus"> {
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
  #held: Run[] | undefined;
  /** At most one for each command that the reader may have unanswered, and one more. */
  readonly #waiting: (() => void)[] = [];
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

  /** Takes a run that has just become durable. */
  offer(run: Run): void {
    if (!this.#held) this.#pass(run);
    else if (this.#held.length <= MAX_HELD) this.#held.push(run);
  }

  offerView(view: ViewValue): void {
    this.outlet.view?.(view);
  }

  /** Calls back once the reader has been given all that is durable now, unless the feed closes first. */
  whenCaughtUp(callback: () => void): void {
    if (this.#held) this.#waiting.push(callback);
    else if (!this.#closed) callback();
  }

  /** Leaves live delivery, reads on from the log at the outlet's pace, and then rejoins. */
  async catchUp(): Promise<void> {
    if (this.#held) return;
    try {
      do {
        this.#held = [];
        await this.#replay(this.#parts.journal.durableSeq);
      } while (this.#held.length > MAX_HELD && !this.#closed);
    } catch (error) {
      this.close();
      return this.outlet.fail(error);
    }
    const held = this.#held;
    this.#held = undefined;
    for (const run of held) this.offer(run);
    for (const callback of this.#waiting.splice(0)) this.whenCaughtUp(callback);
  }

  close(): void {
    if (this.#closed) return;
    this.#closed = true;
    const { bus, expiry, sessions, journal } = this.#parts;
    const { id } = this.session;
    bus.remove(this);
    expiry.touch(id);
    // A Gateway reports what its player saw. For a client of the API, what was sent has to do.
    const session = sessions.live(id);
    if (session && !session.linked) journal.transact(() => sessions.advance(id, this.#cursor));
  }

  async #replay(throughSeq: number): Promise<void> {
    const { outlet } = this;
    const replayPage = (): Promise<void> => this.#replayPage(throughSeq);
    await outlet.drained();
    while (this.#cursor < throughSeq && !this.#closed) {
      await (outlet.replays?.take(replayPage) ?? replayPage());
    }
  }

  async #replayPage(throughSeq: number): Promise<void> {
    if (this.#closed) return;
    const { store, sessions } = this.#parts;
    const page = { afterSeq: this.#cursor, throughSeq, newestFirst: false, limit: EVENTS_PER_READ };
    const events = await readHeard(store, this.session.characterId, page);
    const reached = events[EVENTS_PER_READ - 1]?.seq ?? throughSeq;
    const replies = sessions.repliesTo(this.session.id).filter(({ seq }) => seq <= reached);
    const runs = [
      ...events.map((event) => ({ seq: event.seq, listeners: [], events: [event] })),
      ...replies.map((reply) => ({ seq: reply.seq, listeners: [], reply })),
    ];
    for (const run of runs.sort((a, b) => a.seq - b.seq)) {
      this.#pass(run);
      if (this.#closed) return;
      await this.outlet.drained();
    }
    this.#cursor = reached;
  }

  /** A replay ends where a batch does, so the cursor is never inside a run. */
  #pass({ seq, events, reply }: Run): void {
    if (seq <= this.#cursor || this.#closed) return;
    this.#cursor = seq;
    if (events) {
      this.outlet.events(events);
    } else if (reply.to === this.session.id) {
      this.outlet.reply(reply);
      if (reply.final) this.close();
    }
  }
}
