// `@news`, `@help` and `@wiki`.
import { splitAtEquals, splitAtSlash } from "../../../protocol/arguments.ts";
import type { Block } from "../../../protocol/blocks.ts";
import { expandCodes, plainText } from "../../../protocol/markup.ts";
import type { SaveResult, Section } from "../../../protocol/pages/shapes.ts";
import { Refusal } from "../../engine/refusal.ts";
import { type Call, type Command, defineCommand } from "../../game/commands/command.ts";
import { counted } from "../talk/format.ts";
import { appendToPage, replaceInPage, revertPage, savePage } from "./edits.ts";
import { revisionNumber, showChanges, showHistory, showIndex, showSource } from "./history.ts";
import { deletePage, lockPage, purgePage } from "./managing.ts";
import { PAGES_TOPIC, splitRevision } from "./reading.ts";
import { isTermsPage } from "./terms.ts";

/** Gives the step that takes effect, which gives the answer. */
type Action = (call: Call, section: Section) => Promise<() => (string | Block)[]>;

const showing =
  (read: (call: Call, section: Section) => Promise<Block[]>): Action =>
  async (call, section) => {
    const blocks = await read(call, section);
    return () => blocks;
  };

/** A title here must be whole, so that a slip changes no other page. */
const editing =
  (
    start: (call: Call, section: Section, title: string, rest: string) => Promise<() => SaveResult>,
  ): Action =>
  async (call, section) => {
    const [title, rest] = splitAtEquals(call.args);
    if (!rest) throw new Refusal(`Give a title, an = sign and the rest. See "help @${section}".`);
    const save = await start(call, section, title, rest);
    const hasColour = expandCodes(rest).includes("\x1b");
    const caveat = hasColour ? ["Colour codes were left out. Use **bold** or *italics*."] : [];
    return () => [describeSave(save(), call), ...caveat];
  };

const locking =
  (type: "read" | "edit", isRemoving: boolean): Action =>
  async (call, section) => {
    const [title, typedKey] = splitAtEquals(call.args);
    const key = isRemoving ? "" : typedKey || "#false";
    const lock = await lockPage.prepare(call, { section, title, type, key });
    return () => [`The ${type} lock of ${lock().title} is ${isRemoving ? "removed" : "set"}.`];
  };

const markdownOf = (typed: string): string => plainText(expandCodes(typed));

const set = editing((call, section, typed, rest) => {
  const [title, base] = splitRevision(typed);
  return savePage.prepare(call, { section, title, base, text: markdownOf(rest) });
});

const ACTIONS: Record<string, Action> = {
  "": (call, section) => {
    if (call.args.includes("=")) return set(call, section);
    return showing(call.args ? showSource : showIndex)(call, section);
  },
  set,
  add: editing((call, section, title, rest) =>
    appendToPage.prepare(call, { section, title, text: markdownOf(rest) }),
  ),
  replace: editing((call, section, title, rest) => {
    const [old, text] = splitAtSlash(rest);
    if (!old || text === undefined) throw new Refusal("Give the old text, a slash and the new.");
    const change = { old: markdownOf(old), text: markdownOf(text) };
    return replaceInPage.prepare(call, { section, title, ...change });
  }),
  revert: editing((call, section, title, rest) =>
    revertPage.prepare(call, { section, title, revision: revisionNumber(rest) }),
  ),
  edit: showing(showSource),
  history: showing(showHistory),
  diff: showing(showChanges),
  lock: locking("edit", false),
  unlock: locking("edit", true),
  hide: locking("read", false),
  unhide: locking("read", true),
  async delete(call, section) {
    const remove = await deletePage.prepare(call, { section, title: call.args });
    return () => {
      const { title, revision } = remove();
      return [`Deleted. Staff can bring it back with @${section}/revert ${title}=${revision}`];
    };
  },
  async purge(call, section) {
    const purge = await purgePage.prepare(call, { section, title: call.args });
    return () => [`Purged ${counted(purge().purged, "revision")} for good.`];
  },
};

function describeSave({ outcome, revision, page, previous }: SaveResult, call: Call): string {
  const { section, title } = page;
  const theirs = previous && `revision ${previous.revision} by ${previous.author}`;
  if (outcome === "unchanged") return `${title} says that already.`;
  if (outcome === "clashed") {
    return [
      `Not applied: ${theirs} changed the same lines of ${title}. Your text is kept as revision ${revision}.`,
      `To compare them: @${section}/diff ${title}=${page.revision} ${revision}`,
      `To use yours anyway: @${section}/revert ${title}=${revision}`,
    ].join("\n");
  }
  const isOthers = previous && previous.author !== call.executor.name;
  const after =
    outcome === "merged" ? `, merged with ${theirs}` : isOthers ? `, after ${theirs}` : "";
  const terms = isTermsPage(page) ? " New players must accept these terms." : "";
  return `Saved ${section} page ${title} as revision ${revision}${after}.${terms}`;
}

export function writingCommand(section: Section, summary: string): Command {
  const name = `@${section}`;
  return defineCommand({
    name,
    role: "player",
    power: section === "wiki" ? undefined : "pages",
    switches: {
      set: "Write the whole page. If you name the revision that you started from, others' changes since are merged in.",
      add: "Add a line to the end. Start it with %r for a new paragraph.",
      replace: "Change some text that is in the page once. Write a slash in the old text as \\/.",
      edit: "Show the page as a /set line, for you to change and send back.",
      history: "List the revisions.",
      diff: "Show what a revision changed, or how two differ.",
      revert: "Go back to a revision, or bring back a deleted page.",
      delete: "Delete a page. Its history is kept for staff.",
      lock: "Let only those who pass a key edit it, or with no key only staff.",
      unlock: "Undo /lock.",
      hide: "Let only those who pass a key read it, or with no key only staff.",
      unhide: "Undo /hide.",
      purge: "Remove its old revisions for good, or all of a deleted page.",
    },
    help: {
      topic: PAGES_TOPIC,
      usage: [
        `${name}/set <title>[@<revision>]=<text>`,
        `${name}/add <title>=<text>`,
        `${name}/replace <title>=<old>/<new>`,
        `${name}/edit <title>`,
        `${name}/history <title>`,
        `${name}/diff <title>[=<revision> [<revision>]]`,
        `${name}/revert <title>=<revision>`,
        `${name}/lock <title>[=<key>]`,
      ],
      summary,
      details:
        "The text is Markdown, with %r for a new line. [[Title]] links to a page, and [[wiki:Title|label]] to one in another section. Locking, hiding and purging need the power: pages.",
      example: `${name}/set Harbour=Ships come in at **dawn**.%r%r- Fish%r- Rumours`,
    },
    prepare: async (call) => ACTIONS[call.switch]?.(call, section),
    run: ({ reply }, effect) => reply(...(effect?.() ?? [])),
  });
}
