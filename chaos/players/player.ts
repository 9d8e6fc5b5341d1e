import { ANSWER, type Connection, LINE, type Testimony } from "../check.ts";
import type { Gateway } from "../stage/stage.ts";

/** A player types no further ahead of the game's replies than this. */
const MAX_UNANSWERED = 4;

/** Says numbered lines, asks for a numbered reply after each, and remembers all that it is shown. */
export abstract class Player implements Testimony {
  readonly name: string;
  readonly room: number;
  readonly connections: Connection[] = [];
  readonly replies: number[] = [];
  readonly inDoubt = new Set<number>();
  typed = 0;
  drops = 0;
  /** The last number that it has had a reply to, or has given up on. */
  settled = 0;
  /** The last line of each speaker that it has seen the plugin answer. */
  readonly answered = new Map<string, number>();
  /** How often it has been told that the game cannot save. */
  pauseNotices = 0;
  /** Set while it is connected or connecting. */
  gateway: Gateway | undefined;
  isPlaying = false;
  /** Its Gateway is being replaced, so it may be asked to come back. */
  mayBeSentOn = false;
  /** It has been asked to, on this connection. */
  protected isSentOn = false;
  #killsAtConnect = 0;
  #waitingSinceMs: number | undefined;
  #longestWaitMs = 0;

  constructor(name: string, room: number) {
    this.name = name;
    this.room = room;
  }

  connect(gateway: Gateway): void {
    this.gateway = gateway;
    this.#killsAtConnect = gateway.service.kills;
    this.isSentOn = false;
    this.open(gateway);
  }

  /** Closes its connection, and hears no more from it. */
  leave(): void {
    this.gateway = undefined;
    this.isPlaying = false;
    this.close();
  }

  speak(): void {
    this.#waitingSinceMs ??= performance.now();
    if (!this.isPlaying || this.typed - this.settled >= MAX_UNANSWERED) return;
    this.typed++;
    this.type(`say ${this.name} line ${this.typed}`);
    this.type(`think reply ${this.typed}`);
  }

  /** The longest that it has waited for a reply since this was last called. */
  takeLongestWaitMs(): number {
    const longest = this.#longestWaitMs;
    this.#longestWaitMs = 0;
    return longest;
  }

  protected abstract open(gateway: Gateway): void;
  protected abstract close(): void;
  protected abstract type(line: string): void;

  protected see(shown: string): void {
    const atMs = performance.now();
    const [text] = LINE.exec(shown) ?? [];
    if (text) this.connections.at(-1)?.lines.push({ text, atMs });
    const answer = ANSWER.exec(shown)?.groups;
    if (answer?.speaker) this.answered.set(answer.speaker, Number(answer.number));
    if (shown.includes("The game cannot save just now")) this.pauseNotices++;

    const [, reply] = /\breply (\d+)$/.exec(shown) ?? [];
    if (!reply) return;
    this.settled = Number(reply);
    this.replies.push(this.settled);
    this.#longestWaitMs = Math.max(this.#longestWaitMs, atMs - (this.#waitingSinceMs ?? atMs));
    this.#waitingSinceMs = this.settled < this.typed ? atMs : undefined;
  }

  /** The other end has closed. Only the death of its Gateway excuses that, or a word from one that is replaced. */
  protected lost(): void {
    const isExcused = this.mayBeSentOn && this.isSentOn;
    if (this.gateway?.service.kills === this.#killsAtConnect && !isExcused) this.drops++;
    this.leave();
  }
}
