import { useLayoutEffect, useMemo, useReducer, useState } from "preact/hooks";
import { Drafts } from "../state/drafts.ts";
import { STORY } from "../state/scrollback.ts";
import { mayHoldPassword } from "../state/secrets.ts";
import { Stored } from "../state/storage.ts";

const MAX_REMEMBERED = 100;
const MAX_REMEMBERED_CHARACTERS = 200_000;

/** A tab recalls only its own lines, so that what was said to one is not sent to another. */
interface SentLine {
  readonly key: string;
  readonly text: string;
}

export interface Draft {
  readonly text: string;
  /** How many earlier lines there are. */
  readonly remembered: number;
  /** How many of them the player has stepped back through. */
  readonly back: number;
  /** An earlier line that is changed becomes the draft, and sets aside what was being written. */
  edit(text: string): void;
  /** Shows the line that many back. 0 brings back the draft, and -1 one that was set aside. */
  recall(back: number): void;
  /** The text has been sent. What was set aside comes back. */
  finish(): void;
}

/** What is being written in a tab, and what was sent. Neither is stored if it may hold a password. */
export function useDraft(characterId: string, key: string): Draft {
  const drafts = useMemo(() => new Drafts(characterId), [characterId]);
  const [, redraw] = useReducer<number, void>((count) => count + 1, 0);
  // The first release stored bare strings, each a whole command.
  const storedLines = new Stored<(SentLine | string)[]>("sessionStorage", `lines.${characterId}`);
  const [sent, setSent] = useState(() =>
    (storedLines.read() ?? []).map((text) =>
      typeof text === "string" ? { key: STORY, text } : text,
    ),
  );
  const [recalled, setRecalled] = useState<{ key: string; back: number }>();

  useLayoutEffect(() => {
    const share = (): void => drafts.shareAll();
    document.addEventListener("visibilitychange", share);
    addEventListener("pagehide", share);
    return () => {
      document.removeEventListener("visibilitychange", share);
      removeEventListener("pagehide", share);
    };
  }, [drafts]);

  const lines = sent.filter((line) => line.key === key).map(({ text }) => text);
  const back = recalled?.key === key ? recalled.back : 0;
  const stack = drafts.of(key);
  const text = (back > 0 ? lines.at(-back) : stack.at(-1)) ?? "";
  const setAside = (back > 0 ? stack : stack.slice(0, -1)).filter(Boolean);

  function show(texts: readonly string[]): void {
    drafts.set(key, texts);
    setRecalled(undefined);
    redraw();
  }

  return {
    text,
    remembered: lines.length,
    back,
    edit: (text) => show([...setAside, text]),
    recall(back) {
      if (back < 0) show([text, ...setAside].filter(Boolean));
      else if (back <= lines.length) setRecalled({ key, back });
    },
    finish() {
      show(setAside);
      if (mayHoldPassword(text) || text === lines.at(-1)) return;
      const latest = [...sent, { key, text }].slice(-MAX_REMEMBERED);
      const size = (): number => latest.reduce((sum, line) => sum + line.text.length, 0);
      while (size() > MAX_REMEMBERED_CHARACTERS) latest.shift();
      setSent(latest);
      storedLines.write(latest);
    },
  };
}
