import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { askToNotify } from "../state/notifications.ts";
import type { Preferences } from "../state/preferences.ts";
import { IconButton } from "./icons.tsx";

interface Props {
  readonly preferences: Preferences;
  onPrefer(change: Partial<Preferences>): void;
  onSaveLog(): void;
  onLogOut(): void;
  onClose(): void;
}

export function Settings(props: Props): JSX.Element {
  const { preferences, onPrefer: prefer } = props;
  const dialog = useRef<HTMLDialogElement>(null);
  const [isRefused, setRefused] = useState(false);
  useLayoutEffect(() => dialog.current?.showModal(), []);
  const close = (): void => dialog.current?.close();

  async function toggleNotifications(): Promise<void> {
    const notify = !preferences.notify && (await askToNotify());
    setRefused(!preferences.notify && !notify);
    prefer({ notify });
  }

  const choices = <Key extends "theme" | "typeface">(
    key: Key,
    legend: string,
    labels: Record<Preferences[Key], string>,
  ): JSX.Element => (
    <fieldset>
      <legend>{legend}</legend>
      <div class="choices">
        {Object.entries<string>(labels).map(([value, label]) => (
          <button
            key={value}
            type="button"
            aria-pressed={preferences[key] === value}
            onClick={() => prefer({ [key]: value })}
          >
            {label}
          </button>
        ))}
      </div>
    </fieldset>
  );

  return (
    <dialog ref={dialog} aria-labelledby="settings-title" onClose={props.onClose}>
      <div class="row">
        <h2 id="settings-title">Settings</h2>
        <IconButton icon="close" label="Close" onClick={close} />
      </div>
      {choices("theme", "Theme", { auto: "Automatic", light: "Light", dark: "Dark" })}
      {choices("typeface", "Typeface", { serif: "Book", sans: "Plain", mono: "Terminal" })}
      <label class="row">
        Text size
        <input
          type="range"
          min={80}
          max={180}
          step={10}
          value={preferences.textSize}
          onInput={({ currentTarget }) => prefer({ textSize: currentTarget.valueAsNumber })}
        />
      </label>
      <label class="row">
        Show times
        <input
          type="checkbox"
          checked={preferences.showTimes}
          onChange={() => prefer({ showTimes: !preferences.showTimes })}
        />
      </label>
      <label class="row">
        Notify me of pages and mentions
        <input type="checkbox" checked={preferences.notify} onChange={toggleNotifications} />
      </label>
      <p class="problem" role="alert">
        {isRefused && "Your browser does not allow notifications from this site."}
      </p>
      <div class="row">
        <button type="button" onClick={props.onSaveLog}>
          Save this tab as a log
        </button>
        <button type="button" onClick={props.onLogOut}>
          Log out
        </button>
      </div>
    </dialog>
  );
}
