// Above the input: who will read the line, and the question asked of one that looks like a command.
import type { JSX } from "preact";
import type { Tab } from "../state/scrollback.ts";
import type { StrayKind } from "../state/stray-commands.ts";

export function Address({ tab, onClose }: { tab: Tab; onClose(): void }): JSX.Element {
  const { people, title } = tab;
  return (
    <div class="address">
      <p id="address">
        {people ? "Private to" : "To everyone on"}{" "}
        {(people ?? [{ id: "", name: title }]).map(({ id, name }) => [
          <strong key={id}>{name}</strong>,
          " ",
        ])}
      </p>
      {people && (
        <button type="button" aria-label="Close this conversation" onClick={onClose}>
          Close
        </button>
      )}
    </div>
  );
}

const LOOKS_LIKE: Record<StrayKind, string> = {
  login: "a login, with a password",
  secret: "a command with a password",
  command: "a command",
};

interface QuestionProps {
  readonly kind: StrayKind;
  readonly tab: Tab;
  onRun(): void;
  onSay(): void;
}

export function Question({ kind, tab, onRun, onSay }: QuestionProps): JSX.Element {
  return (
    <div class="question">
      <p role="alert">Not sent: that looks like {LOOKS_LIKE[kind]}.</p>
      {kind !== "login" && (
        <button type="button" class="primary" onClick={onRun}>
          Run it in Story
        </button>
      )}
      <button type="button" onClick={onSay}>
        Send it to {tab.title} anyway
      </button>
    </div>
  );
}
