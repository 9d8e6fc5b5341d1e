import { setTimeout as sleep } from "node:timers/promises";
import { text } from "../../../protocol/blocks.ts";
import type { Journal } from "../../engine/journal.ts";
import type { Pace } from "../../game/commands/dispatcher.ts";
import type { Feed } from "../../game/sessions/feed.ts";
import type { Sessions } from "../../game/sessions/sessions.ts";
import { bytesOf } from "../../store/pages.ts";
import { type Allowances, MAX_SEARCH_MS } from "./allowances.ts";

/** With more replies than this unconfirmed, the next command waits until the client has taken them. */
const MAX_UNCONFIRMED_BYTES = 512 * 1024;
/** A player is told of a wait that is this long, and at most this often. */
const NOTICEABLE_MS = 500;
const TELL_EVERY_MS = 60_000;
const SLOWED =
  "Your commands have been large, so the next ones will run more slowly. None is lost.";

/** Whom a connection's commands are charged to. */
export interface Payer {
  readonly allowances: Allowances;
  readonly accountId: string;
}

interface ThrottleParts {
  readonly journal: Journal;
  readonly sessions: Sessions;
}

/** Holds one connection's commands back while its replies are untaken, or its account is in debt. */
export class Throttle implements Pace {
  readonly #journal: Journal;
  readonly #sessions: Sessions;
  readonly #feed: Feed;
  readonly #payer: Payer | undefined;
  #startSeq = 0;
  #startMs = 0;
  #startReplyBytes = 0;
  #toldMs = -Infinity;

  /** With no payer, nothing is charged. */
  constructor({ journal, sessions }: ThrottleParts, feed: Feed, payer: Payer | undefined) {
    this.#journal = journal;
    this.#sessions = sessions;
    this.#feed = feed;
    this.#payer = payer;
  }

  /** The account that is charged, if any is. */
  get accountId(): string | undefined {
    return this.#payer?.accountId;
  }

  wait(): Promise<void> | undefined {
    if (this.#replyBytes() > MAX_UNCONFIRMED_BYTES && !this.#feed.isClosed) return this.#makeRoom();
    const waitMs = this.#payer?.allowances.waitMs(this.#payer.accountId) ?? 0;
    if (waitMs === 0) return undefined;
    if (waitMs >= NOTICEABLE_MS) this.#tell();
    return sleep(Math.ceil(waitMs), undefined, { ref: false });
  }

  begin(after?: "search"): void {
    if (!this.#payer) return;
    const nowMs = performance.now();
    const searchedMs = after === "search" ? Math.min(nowMs - this.#startMs, MAX_SEARCH_MS) : 0;
    this.#startSeq = this.#journal.seq;
    this.#startMs = nowMs - searchedMs;
    this.#startReplyBytes = this.#replyBytes();
  }

  /** Charges for all that has happened since `begin`, which was in this turn. */
  charge(line: string): void {
    if (!this.#payer) return;
    const events = this.#journal.pendingEvents(this.#startSeq);
    this.#payer.allowances.charge(this.#payer.accountId, {
      eventBytes: events.reduce((sum, event) => sum + bytesOf(event), Buffer.byteLength(line)),
      replyBytes: Math.max(0, this.#replyBytes() - this.#startReplyBytes),
      workMs: performance.now() - this.#startMs,
    });
  }

  #replyBytes(): number {
    return this.#sessions.replies.bytesOf(this.#feed.session.id);
  }

  /** Replies that the client has taken may be forgotten, even if it never confirms them. */
  async #makeRoom(): Promise<void> {
    const [journal, feed] = [this.#journal, this.#feed];
    const { seq } = journal;
    await new Promise<void>((resolve) => journal.afterCommit(resolve));
    await feed.caughtUp();
    await feed.outlet.drained();
    if (feed.isClosed) return;
    journal.transact(() =>
      this.#sessions.replies.trim(feed.session.id, MAX_UNCONFIRMED_BYTES / 2, seq),
    );
  }

  #tell(): void {
    const nowMs = performance.now();
    if (nowMs - this.#toldMs < TELL_EVERY_MS) return;
    this.#toldMs = nowMs;
    this.#journal.transact(() => this.#sessions.reply(this.#feed.session, [text(SLOWED)]));
  }
}
