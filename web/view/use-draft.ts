import { useLayoutEffect, useState } from "preact/hooks";
import { mayHoldPassword } from "../state/secrets.ts";
import { Stored } from "../state/storage.ts";

const MAX_REMEMBERED = 100;
const MAX_REMEMBERED_CHARACTERS = 200_000;

export interface Draft {
  readonly text: string;
  edit(text: string): void;
  /** Steps through earlier lines. Stepping past the newest brings back what was being written. */
  recall(step: -1 | 1): void;
  /** The text has been sent. What was set aside to recall it comes back, or else `next`. */
  finish(next: string): void;
}

/** What is being written, and what was sent before. Neither is kept if it may hold a password. */
export function useDraft(characterId: string): Draft {
  const storedDraft = new Stored<string>("localStorage", `draft.${characterId}`);
  const storedLines = new Stored<string[]>("sessionStorage", `lines.${characterId}`);
  const [text, edit] = useState(() => storedDraft.read() ?? "");
  const [lines, setLines] = useState(() => storedLines.read() ?? []);
  /** How many lines back the player has stepped, and what they were writing before. */
  const [{ back, setAside }, setRecall] = useState({ back: 0, setAside: "" });

  const kept = setAside || text;
  useLayoutEffect(() => {
    storedDraft.write(kept === "" || mayHoldPassword(kept) ? undefined : kept);
  }, [kept]);

  return {
    text,
    edit,
    recall(step) {
      const to = Math.max(0, Math.min(back - step, lines.length));
      if (to === back) return;
      edit(to === 0 ? setAside : (lines.at(-to) ?? ""));
      setRecall({ back: to, setAside: to === 0 ? "" : back === 0 ? text : setAside });
    },
    finish(next) {
      edit(setAside || next);
      setRecall({ back: 0, setAside: "" });
      if (mayHoldPassword(text) || text === lines.at(-1)) return;
      const latest = [...lines, text].slice(-MAX_REMEMBERED);
      while (latest.join("").length > MAX_REMEMBERED_CHARACTERS) latest.shift();
      setLines(latest);
      storedLines.write(latest);
    },
  };
}
