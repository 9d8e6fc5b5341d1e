import type { ClientMessage, OutputMessage } from "../../src/protocol/websocket.ts";
import { hasHistory, historyCursor, prepend, STORY, streamsOf, type Tab } from "./scrollback.ts";
import type { Visit } from "./visit.ts";

const PAGE_SIZE = 200;
/** The Gateway refuses requests that come too fast, so a refusal is tried again. */
const RETRY_MS = 1000;
const MAX_RETRIES = 5;

/** A tab opens with all of its unread lines. Any but Story, which has a greeting, gets some history too. */
export function openingGoal(tab: Tab): () => boolean {
  if (tab.key === STORY && tab.unreadSeqs.length === 0) return () => true;
  const [oldest = Infinity] = tab.unreadSeqs;
  return () =>
    tab.before !== undefined && tab.entries.some(({ event, seq }) => event && seq <= oldest);
}

/**
 * Reads history into one tab at a time. A page may be short, or hold only other tabs' lines, so it
 * asks again until the tab has what is wanted or history ends.
 */
export class HistoryReader {
  readonly #send: (message: ClientMessage) => void;
  /** Set while there is a session to ask. */
  #visit: Visit | undefined;
  #goal: { tab: Tab; isMet: () => boolean } | undefined;
  #asked: { tab: Tab; before: number } | undefined;
  #retries = 0;
  #timer = 0;

  constructor(send: (message: ClientMessage) => void) {
    this.#send = send;
  }

  isReading(tab: Tab): boolean {
    return this.#goal?.tab === tab;
  }

  start(visit: Visit): void {
    this.#visit = visit;
    this.#ask();
  }

  stop(): void {
    this.#visit = undefined;
    this.#asked = undefined;
  }

  /** Takes the place of any earlier goal. */
  read(tab: Tab, isMet: () => boolean): void {
    this.#goal = { tab, isMet };
    this.#retries = 0;
    this.#ask();
  }

  cancel(tab: Tab): void {
    if (this.isReading(tab)) this.#goal = undefined;
  }

  receive(page: readonly OutputMessage[]): void {
    const asked = this.#asked;
    this.#asked = undefined;
    this.#retries = 0;
    // A tab that has dropped its oldest lines meanwhile would be left with a gap.
    if (this.#visit && asked && asked.tab.before === asked.before) {
      prepend(asked.tab, page, this.#visit.characterId);
    }
    this.#ask();
  }

  /** The request was refused. Gives whether it will be tried again. */
  retry(): boolean {
    this.#asked = undefined;
    if (++this.#retries > MAX_RETRIES) this.#goal = undefined;
    else this.#timer = setTimeout(() => this.#ask(), RETRY_MS);
    return this.#retries <= MAX_RETRIES;
  }

  #ask(): void {
    clearTimeout(this.#timer);
    if (this.#goal && (!hasHistory(this.#goal.tab) || this.#goal.isMet())) this.#goal = undefined;
    if (!this.#goal || !this.#visit || this.#asked) return;
    const { tab } = this.#goal;
    const before = historyCursor(tab, this.#visit.after);
    tab.before = before;
    this.#asked = { tab, before };
    this.#send({ type: "history", before, limit: PAGE_SIZE, streams: streamsOf(tab) });
  }
}
