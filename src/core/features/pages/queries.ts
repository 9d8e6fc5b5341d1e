import { linksIn } from "../../../protocol/pages/markdown.ts";
import {
  COMPARE_REVISIONS,
  type Comparison,
  LIST_PAGES,
  PAGE_HISTORY,
  type PageHistory,
  type PageName,
  type PageSummary,
  type PageView,
  READ_PAGE,
  type RevisionSummary,
  type Section,
} from "../../../protocol/pages/shapes.ts";
import { Refusal } from "../../engine/refusal.ts";
import { definePublicQuery, defineQuery, type Visitor } from "../../game/operation.ts";
import { type Lock, showLock } from "../../world/locks/index.ts";
import {
  firstReadable,
  managesPages,
  mayEdit,
  mayRead,
  readablePage,
  requirePage,
} from "./access.ts";
import { hunksBetween } from "./line-changes.ts";
import {
  PAGES,
  type Page,
  REVISION_TEXTS,
  REVISIONS,
  type Revision,
  revisionKey,
  revisionPrefix,
  summaryOf,
} from "./records.ts";

const REVISIONS_LISTED = 20;

/** In order of section and title. */
export function readablePages(visitor: Visitor, section?: Section, deleted = false): Page[] {
  const pages = visitor.game.table(PAGES);
  return (section ? pages.where("section", section) : [...pages.all()])
    .filter((page) => page.isDeleted === deleted && mayRead(visitor, page))
    .sort((a, b) => (a.id < b.id ? -1 : 1));
}

export const listPages = definePublicQuery({
  name: "pages.list",
  input: LIST_PAGES,
  read(visitor, { section, order, deleted }): PageSummary[] {
    const pages = readablePages(visitor, section, deleted).map(summaryOf);
    return order === "recent" ? pages.sort((a, b) => b.timeMs - a.timeMs) : pages;
  },
});

export const readPage = definePublicQuery({
  name: "pages.read",
  input: READ_PAGE,
  async read(visitor, input): Promise<PageView> {
    const page = requirePage(visitor, input);
    const number = input.revision ?? page.revision;
    // Visitors get no history, which may hold what the game has since taken down.
    if (!visitor.executor && number !== page.revision) throw noSuchRevision(number);
    const { shown, text } = await readRevision(visitor, page, number);
    const written = (lock?: Lock): string | undefined => lock && showLock(visitor.world, lock);
    return {
      ...summaryOf(page),
      shown,
      text,
      links: liveLinks(visitor, linksIn(text, page.section)),
      isDeleted: page.isDeleted,
      mayEdit: mayEdit(visitor, page.section, page),
      ...(managesPages(visitor) && {
        locks: { read: written(page.locks.read), edit: written(page.locks.edit) },
      }),
    };
  },
});

export const pageHistory = defineQuery({
  name: "pages.history",
  input: PAGE_HISTORY,
  role: "guest",
  async read(asker, { before, ...name }): Promise<PageHistory> {
    const page = requirePage(asker, name);
    const { items } = await asker.game.collection(REVISIONS).page({
      prefix: revisionPrefix(page.id),
      after: revisionKey(page.id, Math.min(before ?? Infinity, page.latest + 1)),
      reverse: true,
      limit: REVISIONS_LISTED + 1,
    });
    const first = firstReadable(asker, page);
    const found = items.map(({ value }) => publicPart(value)).filter((r) => r.number >= first);
    const revisions = found.slice(0, REVISIONS_LISTED);
    const next = found.length > REVISIONS_LISTED ? revisions.at(-1)?.number : undefined;
    return { ...summaryOf(page), revisions, next };
  },
});

export const compareRevisions = defineQuery({
  name: "pages.compare",
  input: COMPARE_REVISIONS,
  role: "guest",
  async read(asker, input): Promise<Comparison> {
    const page = requirePage(asker, input);
    const to = input.to ?? page.revision;
    const newer = await readRevision(asker, page, to);
    const from = input.from ?? newer.shown.base;
    const older = from === 0 ? "" : (await readRevision(asker, page, from)).text;
    const { section, title } = page;
    return { section, title, from, to, hunks: hunksBetween(older, newer.text) };
  },
});

export async function readRevision(
  visitor: Visitor,
  page: Page,
  number: number,
): Promise<{ shown: RevisionSummary; text: string }> {
  if (number < firstReadable(visitor, page)) throw noSuchRevision(number);
  const key = revisionKey(page.id, number);
  const [revision, text] = await Promise.all([
    visitor.game.collection(REVISIONS).get(key),
    visitor.game.collection(REVISION_TEXTS).get(key),
  ]);
  if (!revision || text === undefined) throw noSuchRevision(number);
  return { shown: publicPart(revision), text };
}

function noSuchRevision(number: number): Refusal {
  return new Refusal(`That page has no revision ${number}.`, "Not found");
}

/** The account would tell whose alt is whose. */
function publicPart({ accountId: _private, ...summary }: Revision): RevisionSummary {
  return summary;
}

function liveLinks(visitor: Visitor, links: PageName[]): PageName[] {
  const distinct = new Map(links.map((link) => [`${link.section}:${link.title}`, link]));
  return [...distinct.values()].filter((link) => readablePage(visitor, link)?.isDeleted === false);
}
