import { useLayoutEffect, useState } from "preact/hooks";
import type { Tab } from "../state/scrollback.ts";
import { mayHoldPassword } from "../state/secrets.ts";
import { Stored } from "../state/storage.ts";

const MAX_REMEMBERED = 100;
const MAX_REMEMBERED_CHARACTERS = 200_000;

/** By tab. A tab that has none shows its prefix. */
type Drafts = Readonly<Record<string, string | undefined>>;

export interface Draft {
  readonly text: string;
  /** How many earlier lines there are. */
  readonly remembered: number;
  /** How many of them the player has stepped back through. */
  readonly back: number;
  edit(text: string): void;
  /** Shows the line that many back. 0 brings back what was being written. */
  recall(back: number): void;
  /** The text has been sent. What was set aside to recall it comes back. */
  finish(): void;
}

/** What is being written in a tab, and what was sent. Neither is stored if it may hold a password. */
export function useDraft(characterId: string, { key, prefix }: Tab): Draft {
  const storedDrafts = new Stored<Drafts>("localStorage", `drafts.${characterId}`);
  const storedLines = new Stored<string[]>("sessionStorage", `lines.${characterId}`);
  const [drafts, setDrafts] = useState(() => storedDrafts.read() ?? {});
  const [lines, setLines] = useState(() => storedLines.read() ?? []);
  /** An earlier line, shown in place of the draft. */
  const [recalled, setRecalled] = useState<{ back: number; text: string }>();
  const text = recalled?.text ?? drafts[key] ?? prefix;
  const setDraft = (draft?: string): void => setDrafts({ ...drafts, [key]: draft });

  useLayoutEffect(() => setRecalled(undefined), [key]);
  useLayoutEffect(() => {
    const kept = Object.entries(drafts).filter(([, draft]) => draft && !mayHoldPassword(draft));
    storedDrafts.write(kept.length > 0 ? Object.fromEntries(kept) : undefined);
  }, [drafts]);

  return {
    text,
    remembered: lines.length,
    back: recalled?.back ?? 0,
    edit(text) {
      // With no draft behind it, an earlier line that is changed becomes the draft.
      if (recalled && drafts[key]) return setRecalled({ ...recalled, text });
      setRecalled(undefined);
      setDraft(text === prefix ? undefined : text);
    },
    recall(back) {
      if (back < 0 || back > lines.length) return;
      setRecalled(back === 0 ? undefined : { back, text: lines.at(-back) ?? "" });
    },
    finish() {
      if (recalled) setRecalled(undefined);
      else setDraft(undefined);
      if (mayHoldPassword(text) || text === lines.at(-1)) return;
      const latest = [...lines, text].slice(-MAX_REMEMBERED);
      while (latest.join("").length > MAX_REMEMBERED_CHARACTERS) latest.shift();
      setLines(latest);
      storedLines.write(latest);
    },
  };
}
