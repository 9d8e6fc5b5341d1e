import type { JSX } from "preact";
import { useLayoutEffect, useReducer, useState } from "preact/hooks";
import type { Client } from "../state/client.ts";
import {
  applyPreferences,
  loadPreferences,
  type Preferences,
  savePreferences,
} from "../state/preferences.ts";
import { Login } from "./login.tsx";
import { Play } from "./play.tsx";
import { useAttention } from "./use-attention.ts";

export function App({ client }: { client: Client }): JSX.Element {
  const [, redraw] = useReducer<number, void>((count) => count + 1, 0);
  const [preferences, setPreferences] = useState(loadPreferences);
  useLayoutEffect(() => {
    client.onChange = redraw;
  }, [client]);
  useLayoutEffect(() => applyPreferences(preferences), [preferences]);
  useLayoutEffect(() => addEventListener("storage", () => setPreferences(loadPreferences())), []);
  const prefer = (change: Partial<Preferences>): void => {
    savePreferences(change);
    setPreferences((before) => ({ ...before, ...change }));
  };
  const announcer = useAttention(client, preferences.notify);

  const { visit, phase } = client;
  return (
    <>
      {visit && phase !== "login" && phase !== "logging in" ? (
        <Play client={client} visit={visit} preferences={preferences} onPrefer={prefer} />
      ) : (
        <Login client={client} />
      )}
      <div ref={announcer} class="unseen" aria-live="polite" />
    </>
  );
}
