import type { PluginEvent } from "../api/records.ts";
import type { Supervisor } from "../runtime.ts";
import type { Connection } from "./connection.ts";
import { emitReturned } from "./event-messages.ts";
import { MAX_MESSAGE_BYTES } from "./protocol.ts";

/** The longest that an answer waits for those after it. The last of a batch does not wait. */
const GATHER_MS = 25;

/**
 * Gives events to a plugin that has no Host service, a call each. Such a plugin cannot see the game,
 * so its answers can gather for a moment and share a commit, and none has to run again.
 */
export class EventCalls {
  readonly #connection: Connection;
  readonly #supervisor: Supervisor;
  readonly #explain: (error: unknown) => Promise<string>;
  /** Each is an encoded answer, or why the handler failed. */
  readonly #held: (Buffer | string)[] = [];
  #heldBytes = 0;
  #timer: NodeJS.Timeout | undefined;

  constructor(
    connection: Connection,
    supervisor: Supervisor,
    explain: (error: unknown) => Promise<string>,
  ) {
    this.#connection = connection;
    this.#supervisor = supervisor;
    this.#explain = explain;
  }

  async run(events: readonly PluginEvent[], isStopped: () => boolean): Promise<void> {
    for (const event of events) {
      if (isStopped()) break;
      const requestId = this.#supervisor.requestId(this.#held.length);
      const result = await this.#connection.handleEvent(event, requestId).catch(this.#explain);
      this.#held.push(result);
      this.#heldBytes += result.length;
      if (this.#heldBytes > MAX_MESSAGE_BYTES) this.report();
      else this.#timer ??= setTimeout(() => this.report(), GATHER_MS);
    }
    this.report();
  }

  /** Hands the answers so far to the supervisor. */
  report(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#heldBytes = 0;
    for (const result of this.#held.splice(0)) {
      void this.#supervisor.finished(
        typeof result === "string" ? result : emitReturned(result, this.#supervisor),
      );
    }
  }
}
