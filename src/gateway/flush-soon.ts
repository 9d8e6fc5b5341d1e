/** No player can notice this, and even a very busy Core answers within it. */
const MAX_HOLD_MS = 20;

export interface Flushable {
  /** `isOverdue` is set in the call that `flushLater` makes. */
  flush(isOverdue: boolean): void;
}

/** Flushes at the end of this turn, so that a socket is written once however many lines it gets. */
export const flushSoon = gathering(setImmediate, false);

/** Flushes within `MAX_HOLD_MS`, for output that is held back to share a write with more. */
export const flushLater = gathering((flushAll) => setTimeout(flushAll, MAX_HOLD_MS), true);

function gathering(
  schedule: (flushAll: () => void) => void,
  isOverdue: boolean,
): (target: Flushable) => void {
  let due: Flushable[] = [];
  const flushAll = (): void => {
    const targets = due;
    due = [];
    for (const target of targets) target.flush(isOverdue);
  };
  return (target) => {
    if (due.push(target) === 1) schedule(flushAll);
  };
}
