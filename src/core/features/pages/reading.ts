// `news` and `wiki`, and how a page is shown.

import { memoised } from "../../../platform/memoised.ts";
import { type Block, heading, table, text } from "../../../protocol/blocks.ts";
import type { PageName, PageView, Section } from "../../../protocol/pages/shapes.ts";
import { markdownToBlocks } from "../../../protocol/pages/to-blocks.ts";
import { Refusal } from "../../engine/refusal.ts";
import { type Call, type Command, defineCommand } from "../../game/commands/command.ts";
import { bestFits } from "../../world/name-matcher.ts";
import { counted } from "../talk/format.ts";
import { datesFor } from "../time/dates.ts";
import { readablePage } from "./access.ts";
import { listPages, readablePages, readPage } from "./queries.ts";
import { pageId } from "./records.ts";
import { pagesLinkingTo, searchPages } from "./search.ts";

export const PAGES_TOPIC = "News and wiki";
const MAX_NAMED = 20;

const rendered = memoised(markdownToBlocks);

/** Reads `<title>` or `<title>@<revision>`. */
export function splitRevision(typed: string): [title: string, revision: number | undefined] {
  const at = typed.lastIndexOf("@");
  const number = typed.slice(at + 1).trim();
  return at > 0 && /^\d{1,9}$/.test(number)
    ? [typed.slice(0, at).trim(), Number(number)]
    : [typed, undefined];
}

/** By its title, or by the start of it or of a word in it. */
export function matchPage(call: Call, section: Section, typed: string): PageName | undefined {
  const exact = readablePage(call, { section, title: typed });
  if (exact) return { section, title: exact.title };
  const titles = readablePages(call, section).map(({ title }) => ({ name: title }));
  const [first, ...others] = bestFits(titles, typed).map(({ name }) => name);
  if (others.length === 0) return first === undefined ? undefined : { section, title: first };
  throw new Refusal(`Which do you mean: ${[first, ...others].slice(0, MAX_NAMED).join(", ")}?`);
}

export function findPage(call: Call, section: Section, typed: string): PageName {
  const found = matchPage(call, section, typed);
  if (found) return found;
  throw new Refusal(`There is no such ${section} page. Try "${section}/search <words>".`);
}

export function showPage(page: PageView): Block[] {
  const { title, shown, revision, isDeleted, links } = page;
  const isOld = shown.number !== revision;
  const remark = isDeleted ? " (deleted)" : isOld ? ` (revision ${shown.number}, not current)` : "";
  const body = [...rendered(page.text)];
  // A page may open with its own title.
  if (body[0]?.heading?.toLowerCase() === title.toLowerCase()) body.shift();
  const distinct = [...new Map(links.map((link) => [pageId(link), link])).values()];
  const seeAlso = distinct.length > 0 ? [text(`\nSee also: ${commandsFor(distinct)}`)] : [];
  return [heading(title + remark), ...body, ...seeAlso];
}

/** What to type to read each of them. */
const commandsFor = (pages: readonly PageName[]): string =>
  pages.map(({ section, title }) => `${section} ${title}`).join(", ");

const ACTIONS: Record<string, (call: Call, section: Section) => Promise<Block[]>> = {
  async ""(call, section) {
    if (call.args === "") return index(call, section);
    const [title, revision] = splitRevision(call.args);
    return showPage(await readPage.read(call, { ...findPage(call, section, title), revision }));
  },
  async search(call, section) {
    const { hits, total } = await searchPages.read(call, { section, words: call.args });
    if (total === 0) return [text(`No ${section} page has those words.`)];
    const rows = hits.map(({ title, excerpt }) => [title, excerpt]);
    const more = total > hits.length ? [text(`These are ${hits.length} of ${total}.`)] : [];
    return [table(["Page", "Text"], rows), ...more];
  },
  async recent(call, section) {
    const pages = await listPages.read(call, { section, order: "recent" });
    if (pages.length === 0) return index(call, section);
    const rows = pages
      .slice(0, MAX_NAMED)
      .map((p) => [p.title, datesFor(call).day(p.timeMs), p.author]);
    return [table(["Page", "Changed", "By"], rows)];
  },
  async links(call, section) {
    const name = matchPage(call, section, call.args) ?? { section, title: call.args };
    const pages = await pagesLinkingTo.read(call, name);
    return [text(pages.length > 0 ? `Linked from: ${commandsFor(pages)}` : "No page links there.")];
  },
};

async function index(call: Call, section: Section): Promise<Block[]> {
  const titles = (await listPages.read(call, { section })).map(({ title }) => title);
  if (titles.length === 0) return [text(`There are no ${section} pages yet.`)];
  return [
    heading(counted(titles.length, `${section} page`)),
    text(titles.join(", ")),
    text(`Type "${section}" and a title to read one.`),
  ];
}

export function readingCommand(section: Section, summary: string): Command {
  return defineCommand({
    name: section,
    aliases: [`+${section}`],
    role: "guest",
    switches: {
      search: "List the pages that have all of some words.",
      recent: "List the pages that changed last.",
      links: "List the pages that link to one.",
    },
    help: {
      topic: PAGES_TOPIC,
      usage: [
        `${section} [<title>[@<revision>]]`,
        `${section}/search <words>`,
        `${section}/recent`,
        `${section}/links <title>`,
      ],
      summary,
      example: `${section}/search harbour`,
    },
    prepare: async (call) => (await ACTIONS[call.switch]?.(call, section)) ?? [],
    run: ({ reply }, blocks) => reply(...blocks),
  });
}
