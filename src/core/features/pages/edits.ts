// The ways to change a page's text.
import { findText } from "../../../protocol/find-text.ts";
import { withoutControls } from "../../../protocol/markup.ts";
import { excessIn } from "../../../protocol/pages/markdown.ts";
import {
  APPEND_TO_PAGE,
  type PageName,
  REPLACE_IN_PAGE,
  REVERT_PAGE,
  SAVE_PAGE,
  type SaveResult,
} from "../../../protocol/pages/shapes.ts";
import type { Held } from "../../engine/held-items.ts";
import { Refusal } from "../../engine/refusal.ts";
import { type Asker, defineMutation } from "../../game/operation.ts";
import { checkMayEdit, firstReadable, requirePage } from "./access.ts";
import { merge } from "./line-changes.ts";
import { readRevision } from "./queries.ts";
import { pageId, REVISION_TEXTS, revisionKey, summaryOf, TEXTS } from "./records.ts";
import { addRevision, tidyText } from "./revising.ts";

const WRITING = { role: "player", speech: true } as const;

function holdText(asker: Asker, name: PageName): Promise<Held<string>> {
  checkMayEdit(asker, name);
  return asker.game.collection(TEXTS).hold(pageId(name));
}

/**
 * If the page has changed since `base`, both edits are merged. If they cannot be, this one is kept
 * in the history, and the page stays as it is.
 */
export const savePage = defineMutation({
  name: "pages.save",
  input: SAVE_PAGE,
  ...WRITING,
  async prepare(asker, { base, ...name }) {
    const current = await holdText(asker, name);
    const key = revisionKey(current.key, base ?? 0);
    return { current, baseText: await asker.game.collection(REVISION_TEXTS).get(key) };
  },
  run(asker, { base, text: given, note: givenNote, ...name }, { current, baseText }): SaveResult {
    const page = checkMayEdit(asker, name);
    const text = tidyText(given);
    const note = withoutControls(givenNote).replace(/\s+/g, " ").trim();
    const theirs = current.value;
    if (!page || theirs === undefined || base === undefined || base === page.revision) {
      return publish(asker, name, current, text, note);
    }
    const isKnown = baseText !== undefined && base >= firstReadable(asker, page);
    const merged = merge(isKnown ? baseText : "", text, theirs)?.trimEnd();
    if (merged && !excessIn(merged)) {
      const result = publish(asker, name, current, merged, note);
      return result.outcome === "saved" ? { ...result, outcome: "merged" } : result;
    }
    const edit = { text, note, base: isKnown ? base : 0, clashed: true } as const;
    const { latest } = addRevision(asker, name, edit);
    const summary = summaryOf(page);
    return { outcome: "clashed", revision: latest, page: summary, previous: summary };
  },
});

/** Adds a line to the end of whatever the page says by then. */
export const appendToPage = defineMutation({
  name: "pages.append",
  input: APPEND_TO_PAGE,
  ...WRITING,
  prepare: holdText,
  run: (asker, { text, ...name }, current) =>
    publish(asker, name, current, tidyText(`${current.value ?? ""}\n${text}`), ""),
});

/** The old text must be in the page exactly once. */
export const replaceInPage = defineMutation({
  name: "pages.replace",
  input: REPLACE_IN_PAGE,
  ...WRITING,
  prepare: holdText,
  run(asker, { old, text, ...name }, current) {
    requirePage(asker, name);
    const whole = current.value ?? "";
    const at = findText(whole, old);
    if (at < 0) throw new Refusal("The page does not have that text. Case and Markdown count.");
    if (findText(whole, old, at + 1) >= 0) {
      throw new Refusal("The page has that text more than once. Give more of it.");
    }
    const changed = whole.slice(0, at) + text + whole.slice(at + old.length);
    return publish(asker, name, current, tidyText(changed), "");
  },
});

/** Adds a revision with an earlier one's text. It also brings back a deleted page. */
export const revertPage = defineMutation({
  name: "pages.revert",
  input: REVERT_PAGE,
  ...WRITING,
  async prepare(asker, { revision, ...name }) {
    const { text } = await readRevision(asker, requirePage(asker, name), revision);
    return { text, current: await holdText(asker, name) };
  },
  run(asker, { revision, ...name }, { text, current }) {
    requirePage(asker, name);
    return publish(asker, name, current, text, `Back to revision ${revision}`);
  },
});

function publish(
  asker: Asker,
  name: PageName,
  current: Held<string>,
  text: string,
  note: string,
): SaveResult {
  const before = checkMayEdit(asker, name);
  const previous = before && !before.isDeleted ? summaryOf(before) : undefined;
  if (previous && text === current.value) {
    return { outcome: "unchanged", revision: previous.revision, page: previous, previous };
  }
  const page = addRevision(asker, name, { text, note, base: previous?.revision ?? 0 });
  return { outcome: "saved", revision: page.revision, page: summaryOf(page), previous };
}
