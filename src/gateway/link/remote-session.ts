import type { Attached } from "../../protocol/gen/holomush/gateway/v1/gateway.js";
import type { Line } from "../input-queue.ts";
import type { Output } from "../output.ts";
import type { Passage } from "../passage.ts";
import type { CloseCause } from "../terminal.ts";
import { Backlog, type BacklogOwner } from "./backlog.ts";
import type { Watch } from "./monitor.ts";

/** Commands that one session may have sent and unanswered. The Core refuses more than 64. */
export const MAX_IN_FLIGHT = 16;

export interface SentLine extends Line {
  readonly watch?: Watch;
}

/** Whoever is playing a session. */
export interface SessionOwner extends BacklogOwner {
  readonly seenSeq: number;
  /** The Core should limit its commands by their size. */
  readonly isMetered: boolean;
  /** Called each time the session is attached: at first, and again after every outage. */
  onAttached(attached: Attached): void;
  onOutput(output: Output): void;
  onPassage(passage: Passage, start: number, end: number): void;
  onDone(number: number): void;
  onDetached(cause: CloseCause): void;
}

/** All that it takes to attach a session again and carry on with nothing lost or repeated. */
export class RemoteSession {
  readonly handle: number;
  readonly id: string;
  readonly owner: SessionOwner;
  readonly backlog: Backlog;
  /** Sent and not yet answered, oldest first. */
  readonly inFlight: SentLine[] = [];
  views: readonly string[] = [];
  /** The last number received. */
  afterSeq: number;
  /** The last `seenSeq` that the Core was told. */
  reportedSeq = 0;
  /** The link's ticks since the last command. */
  silentTicks = 0;
  /** Lets the Core tell if another connection has taken the session during an outage. */
  claim = 0;
  characterId = "";
  nospoof = false;

  constructor(
    handle: number,
    id: string,
    afterSeq: number,
    owner: SessionOwner,
    onSlow: () => void,
  ) {
    this.handle = handle;
    this.id = id;
    this.afterSeq = afterSeq;
    this.owner = owner;
    this.backlog = new Backlog(owner, onSlow);
  }

  acknowledge(number: number): void {
    while (this.inFlight[0] && this.inFlight[0].number <= number)
      this.inFlight.shift()?.watch?.end("ok");
    this.owner.onDone(number);
  }
}
