import { setImmediate as nextTurn } from "node:timers/promises";
import { blocksToPlainText } from "../../../protocol/blocks.ts";
import { linksIn } from "../../../protocol/pages/markdown.ts";
import {
  PAGE_NAME,
  type PageName,
  SEARCH_PAGES,
  type SearchResults,
  type Section,
} from "../../../protocol/pages/shapes.ts";
import { markdownToBlocks } from "../../../protocol/pages/to-blocks.ts";
import { normalise } from "../../../protocol/unicode.ts";
import { Refusal } from "../../engine/refusal.ts";
import { definePublicQuery, type Visitor } from "../../game/operation.ts";
import { mayRead } from "./access.ts";
import { PAGES, type Page, pageId, sectionPrefix, TEXTS } from "./records.ts";

const MAX_HITS = 50;
const MAX_QUERY_LENGTH = 100;
const BYTES_PER_TURN = 64 * 1024;
const EXCERPT = { before: 30, after: 70 };

/** In lower case. A text matches if it has them all. */
export function searchWords(typed: string): string[] {
  const words = typed.length > MAX_QUERY_LENGTH ? [] : normalise(typed).toLowerCase().match(/\S+/g);
  if (words?.length) return [...new Set(words)];
  throw new Refusal(`Give some words to look for, up to ${MAX_QUERY_LENGTH} characters.`);
}

export function hasAll(text: string, words: readonly string[]): boolean {
  const lower = text.toLowerCase();
  return words.every((word) => lower.includes(word));
}

export const searchPages = definePublicQuery({
  name: "pages.search",
  input: SEARCH_PAGES,
  async read(visitor, input): Promise<SearchResults> {
    const words = searchWords(input.words);
    const byTitle: SearchResults["hits"][number][] = [];
    const byText: typeof byTitle = [];
    let total = 0;
    for await (const [{ section, title }, text] of readableTexts(visitor, input.section)) {
      if (!hasAll(`${title}\n${text}`, words)) continue;
      total++;
      const hits = hasAll(title, words) ? byTitle : byText;
      if (hits.length < MAX_HITS) hits.push({ section, title, excerpt: excerptOf(text, words) });
    }
    return { hits: [...byTitle, ...byText].slice(0, MAX_HITS), total };
  },
});

/** The pages that link to one, which need not exist yet. */
export const pagesLinkingTo = definePublicQuery({
  name: "pages.links",
  input: PAGE_NAME,
  async read(visitor, name): Promise<PageName[]> {
    const wanted = pageId(name);
    const found: PageName[] = [];
    for await (const [{ section, title }, text] of readableTexts(visitor)) {
      const isLinked = linksIn(text, section).some((link) => pageId(link) === wanted);
      if (isLinked) found.push({ section, title });
    }
    return found;
  },
});

/** It reads a little at a time, and lets the game run in between. */
async function* readableTexts(visitor: Visitor, section?: Section): AsyncGenerator<[Page, string]> {
  const { game } = visitor;
  const range = { prefix: section && sectionPrefix(section), maxBytes: BYTES_PER_TURN };
  for (let after: string | undefined; ; await nextTurn()) {
    const { items, next } = await game.collection(TEXTS).page({ ...range, after });
    for (const { key, value } of items) {
      const page = game.table(PAGES).get(key);
      if (page && mayRead(visitor, page)) yield [page, value];
    }
    if (next === undefined) return;
    after = next;
  }
}

/** Whole words from around the first match, on one line and without their Markdown. */
function excerptOf(text: string, words: readonly string[]): string {
  const lower = text.toLowerCase();
  const at = words.map((word) => lower.indexOf(word)).find((index) => index >= 0) ?? 0;
  const start = Math.max(lower.lastIndexOf("\n", at) + 1, at - EXCERPT.before);
  const end = Math.min(`${lower}\n`.indexOf("\n", at), at + EXCERPT.after);
  let piece = text.slice(start, end);
  if (start > 0 && text[start - 1] !== "\n") piece = piece.replace(/^\S* |^./su, "...");
  if (end < text.length && text[end] !== "\n") piece = piece.replace(/ \S*$|.$/su, "...");
  return blocksToPlainText(markdownToBlocks(piece.trim()));
}
