import type { LoggedEvent } from "../../store/store.ts";
import type { Entry, SessionReply } from "../journal.ts";

/** A run takes no more events once their payloads have this many characters, or at this length. */
const MAX_CHARACTERS = 32 * 1024;
const MAX_EVENTS = 200;

/** One reply, or events that the same characters hear with nothing in between. `seq` is the last's. */
export type Run = { readonly seq: number; readonly listeners: readonly string[] } & (
  | { readonly events: readonly LoggedEvent[]; readonly reply?: undefined }
  | { readonly events?: undefined; readonly reply: SessionReply }
);

interface OpenRun {
  seq: number;
  readonly listeners: readonly string[];
  readonly events: LoggedEvent[];
  characters: number;
}

/**
 * Groups a batch so that a busy room costs each listener one step, and not one for each line.
 * Every character still gets its own entries in order. Two events have the same listeners if they
 * share one array, which `Presence` reuses until the audience changes.
 */
export function intoRuns(entries: readonly Entry[]): Run[] {
  const runs: Run[] = [];
  const open = new Map<readonly string[], OpenRun>();
  const lastAudience = new Map<string, readonly string[]>();
  const lastSeq = entries.at(-1)?.seq;
  for (const { seq, listeners, event, reply } of entries) {
    const run = open.get(listeners);
    if (event && run && run.characters < MAX_CHARACTERS && run.events.length < MAX_EVENTS) {
      run.seq = seq;
      run.events.push(event);
      run.characters += event.payload.length;
      continue;
    }
    // Only later entries could join a run, and a quiet game's batch has none.
    if (seq !== lastSeq) {
      for (const id of listeners) {
        const interrupted = lastAudience.get(id);
        if (interrupted) open.delete(interrupted);
        lastAudience.set(id, listeners);
      }
    }
    if (event) {
      const next = { seq, listeners, events: [event], characters: event.payload.length };
      open.set(listeners, next);
      runs.push(next);
    } else {
      runs.push({ seq, listeners, reply });
    }
  }
  return runs;
}
