import type { JSX } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { type Line, wordsOf } from "../state/outbox.ts";
import type { Tab } from "../state/scrollback.ts";
import { mayHoldPassword } from "../state/secrets.ts";

/** On a sound link a line is answered before this, and never shows as waiting. */
const PATIENCE_MS = 400;

/** The lines typed in a tab that the game has not confirmed. */
export function Pending({ lines, tab }: { lines: readonly Line[]; tab: Tab }): JSX.Element | null {
  const own = lines.filter(({ tabKey }) => tabKey === tab.key);
  const isWaiting = own.length > 0;
  const [isLate, setLate] = useState(false);
  useLayoutEffect(() => {
    setLate(false);
    const timer = isWaiting ? setTimeout(() => setLate(true), PATIENCE_MS) : 0;
    return () => clearTimeout(timer);
  }, [isWaiting]);
  if (!isWaiting || !isLate) return null;

  const item = (line: Line): JSX.Element => (
    <p class="pending">
      <small>Sending…</small>
      {line.text === "" || mayHoldPassword(line.text)
        ? "A line with a password"
        : wordsOf(line, tab)}
    </p>
  );
  return <>{own.map(item)}</>;
}
