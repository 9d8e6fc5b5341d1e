import { setImmediate as nextTurn, setTimeout as sleep } from "node:timers/promises";
import { payloadOf } from "../../../protocol/events.ts";
import type { LoggedEvent, Range, Store } from "../../store/store.ts";
import type { Journal } from "../journal.ts";
import { heardPages } from "./history.ts";

/** A read that has failed is tried again after this long, in case the fault was a passing one. */
const RETRY_MS = 250;
/** The step over a damaged part is this share of what has been skipped, so any part takes few. */
const STEP_SHARE = 1 / 8;

export interface SalvagedPage {
  readonly events: readonly LoggedEvent[];
  /** The page covers the log up to this number. */
  readonly throughSeq: number;
  /** Set if something that comes before these events could not be read, and was skipped. */
  readonly damage?: { readonly cause: unknown };
}

/** What a character heard in a range, oldest first, reading around any damage to the store. */
export async function* salvageHeard(
  { store, journal }: { store: Store; journal: Journal },
  characterId: string,
  { afterSeq, throughSeq }: Range,
): AsyncGenerator<SalvagedPage> {
  let cursor = afterSeq;
  // How much of the log is asked for at once. It halves until the damage is found.
  let span = throughSeq - afterSeq;
  let skipped = 0;
  let hasRetried = false;
  while (cursor < throughSeq) {
    const end = Math.min(cursor + span, throughSeq);
    try {
      const range = { afterSeq: cursor, throughSeq: end, newestFirst: false };
      for await (const { events, rest } of heardPages(store, characterId, range)) {
        // SQLite has no checksums, so damage inside a long text shows only here.
        for (const event of events) payloadOf(event);
        cursor = rest.afterSeq;
        skipped = 0;
        yield { events, throughSeq: cursor };
      }
      span *= 2;
    } catch (cause) {
      if (!hasRetried || journal.failure) {
        hasRetried = true;
        await sleep(RETRY_MS, undefined, { ref: false });
      } else if (end - cursor > Math.max(1, skipped * STEP_SHARE)) {
        span = Math.ceil((end - cursor) / 2);
      } else {
        // A Core that has lost its store, or the lead, must skip nothing. It waits here.
        await new Promise<void>((resolve) => journal.afterCommit(resolve));
        skipped += end - cursor;
        span = Math.max(1, Math.floor(skipped * STEP_SHARE));
        cursor = end;
        yield { events: [], throughSeq: cursor, damage: { cause } };
      }
    }
    if (cursor < throughSeq) await nextTurn();
  }
}
