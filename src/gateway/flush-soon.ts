/** No player can notice this, and even a very busy Core answers within it. */
const MAX_HOLD_MS = 20;
/** Between turns, what players have typed is read, so the Core works while the rest are written. */
export const FLUSHES_PER_TURN = 128;

export interface Flushable {
  /** `isOverdue` is set in the call that `flushLater` makes. */
  flush(isOverdue: boolean): void;
}

/** Flushes in order as turns end, so that a socket is written once however many lines it gets. */
export const flushSoon = gathering(setImmediate, FLUSHES_PER_TURN, false);

/** Flushes within `MAX_HOLD_MS`, for output that is held back to share a write with more. */
export const flushLater = gathering(
  (flushDue) => setTimeout(flushDue, MAX_HOLD_MS),
  Infinity,
  true,
);

function gathering(
  schedule: (flushDue: () => void) => void,
  atOnce: number,
  isOverdue: boolean,
): (target: Flushable) => void {
  const due: Flushable[] = [];
  const flushDue = (): void => {
    const targets = due.splice(0, atOnce);
    if (due.length > 0) schedule(flushDue);
    for (const target of targets) target.flush(isOverdue);
  };
  return (target) => {
    if (due.push(target) === 1) schedule(flushDue);
  };
}
