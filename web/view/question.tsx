import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import type { QuestionView } from "../../src/protocol/views.ts";

/** The next question's buttons can be drawn between the two taps of a double tap. */
const DOUBLE_TAP_MS = 500;

interface Props {
  readonly question: QuestionView;
  send(line: string): void;
}

/** What a plugin is waiting to hear, with a button for each choice. */
export function Question({ question: { text, choices }, send }: Props): JSX.Element {
  const lastTapMs = useRef(-Infinity);
  function tap(event: MouseEvent, line: string): void {
    // A keyboard's click has no count, and is never a slip.
    if (event.detail > 0 && performance.now() - lastTapMs.current < DOUBLE_TAP_MS) return;
    lastTapMs.current = performance.now();
    send(line);
  }
  return (
    <fieldset class="asked column">
      <legend>{text}</legend>
      {choices.map((choice) => (
        <button key={choice} type="button" onClick={(event) => tap(event, `@answer ${choice}`)}>
          {choice}
        </button>
      ))}
      <button type="button" class="cancel" onClick={(event) => tap(event, "@answer/cancel")}>
        Cancel
      </button>
    </fieldset>
  );
}
