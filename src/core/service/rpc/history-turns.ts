import { setTimeout as sleep } from "node:timers/promises";
import { status } from "@grpc/grpc-js";
import { StatusError } from "../../../platform/status-error.ts";
import { bytesOf } from "../../store/pages.ts";
import type { LoggedEvent } from "../../store/store.ts";
import { Allowances, MAX_SEARCH_MS } from "./allowances.ts";

type Search = () => Promise<LoggedEvent[]>;

interface Caller {
  readonly cancelled: boolean;
}

/**
 * Paces the pages of history that an account's connections ask for: one at a time, charged by size
 * and time. The allowance is not that of commands, so scrolling back never delays what is typed.
 */
export class HistoryTurns {
  readonly #allowances = new Allowances();
  /** The end of each account's queue. A connection asks for one page at a time, which bounds it. */
  readonly #last = new Map<string, Promise<unknown>>();

  async take(accountId: string, caller: Caller, search: Search): Promise<LoggedEvent[]> {
    const run = (): Promise<LoggedEvent[]> => this.#run(accountId, caller, search);
    const turn = this.#last.get(accountId)?.then(run, run) ?? run();
    this.#last.set(accountId, turn);
    try {
      return await turn;
    } finally {
      if (this.#last.get(accountId) === turn) this.#last.delete(accountId);
    }
  }

  async #run(accountId: string, caller: Caller, search: Search): Promise<LoggedEvent[]> {
    const waitMs = this.#allowances.waitMs(accountId);
    if (waitMs > 0) await sleep(Math.ceil(waitMs), undefined, { ref: false });
    if (caller.cancelled) throw new StatusError(status.CANCELLED, "The caller has stopped waiting");
    const startMs = performance.now();
    const events = await search();
    this.#allowances.charge(accountId, {
      eventBytes: 0,
      replyBytes: events.reduce((sum, event) => sum + bytesOf(event), 0),
      workMs: Math.min(performance.now() - startMs, MAX_SEARCH_MS),
    });
    return events;
  }
}
