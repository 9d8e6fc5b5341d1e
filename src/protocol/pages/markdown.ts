// The Markdown that pages are written in, for every renderer.
import createParser, { type MarkdownIt, type StateInline } from "markdown-it";
import {
  MAX_PAGE_BYTES,
  MAX_TITLE_LENGTH,
  type PageName,
  SECTIONS,
  type Section,
} from "./shapes.ts";

/** `[[Title]]`, `[[news:Title]]` or `[[Title|label]]`. In a table the bar is written `\|`. */
const PAGE_LINK = `\\[\\[(?:(${SECTIONS.join("|")}):)?([^[\\]|\\\\\\n]{1,${MAX_TITLE_LENGTH}})(?:\\\\?\\|([^[\\]\\n]{1,200}))?\\]\\]`;
const LINK_HERE = new RegExp(PAGE_LINK, "iy");
const ANY_LINK = new RegExp(PAGE_LINK, "gi");
/** The row under a table's headings. */
const TABLE_RULE = /^[-|:>\s]+$/;
const MAX_LINES = 1000;
const MAX_CELLS = 2000;
/** Each may start a style or a link, and so costs the parser far more than a letter does. */
const MARK = /[*_~`[<]/g;
const MAX_MARKS = 4000;
/** Where a link's address may start. Each is parsed as a URL, which costs more again. */
const ADDRESS = /\]\(|<[^\s<>]+>/g;
const MAX_ADDRESSES = 1000;

/**
 * Why a text is too large to be a page, if it is. Ask this before parsing: the parser fills short
 * rows out to their table's width, so a few kilobytes can ask for a million cells.
 */
export function excessIn(markdown: string): string | undefined {
  const over = (count: number, limit: number, unit: string): string | undefined =>
    count > limit ? `A page can have ${limit} ${unit}, and this has ${count}.` : undefined;
  const lines = markdown.split("\n");
  return (
    over(new TextEncoder().encode(markdown).length, MAX_PAGE_BYTES, "bytes") ??
    over(lines.length, MAX_LINES, "lines") ??
    over(cellsIn(lines), MAX_CELLS, "table cells") ??
    over(markdown.match(MARK)?.length ?? 0, MAX_MARKS, "of the marks * _ ~ ` [ and <") ??
    over(markdown.match(ADDRESS)?.length ?? 0, MAX_ADDRESSES, "web links")
  );
}

/** It may count too many, but never too few. */
function cellsIn(lines: readonly string[]): number {
  let [cells, columns] = [0, 0];
  for (const line of lines) {
    if (/^[ \t]*$/.test(line)) columns = 0;
    else if (TABLE_RULE.test(line)) columns = Math.max(columns, line.match(/-+/g)?.length ?? 0);
    cells += columns;
  }
  return cells;
}

/**
 * A parser in which HTML stays text and a line break is kept. A link to a page is a `page_link`
 * token, whose `info` is its source and `content` its label. Links by reference are off, because one
 * long address could then be repeated thousands of times.
 */
export function pageParser(): MarkdownIt {
  const parser = createParser({ breaks: true, maxNesting: 20 }).disable("reference");
  parser.inline.ruler.before("link", "page_link", readPageLink);
  return parser;
}

/** In order, with repeats. A link that names no section stays in that of its own page. */
export function linksIn(markdown: string, home: Section): PageName[] {
  return Array.from(markdown.matchAll(ANY_LINK), ([, named, title = ""]) => ({
    section: SECTIONS.find((section) => section === named?.toLowerCase()) ?? home,
    title: title.trim(),
  }));
}

function readPageLink(state: StateInline, silent: boolean): boolean {
  if (!state.src.startsWith("[[", state.pos)) return false;
  LINK_HERE.lastIndex = state.pos;
  const [source, , title = "", label = title] = LINK_HERE.exec(state.src) ?? [];
  if (!source || state.pos + source.length > state.posMax) return false;
  if (!silent) {
    Object.assign(state.push("page_link", "", 0), { info: source, content: label.trim() });
  }
  state.pos += source.length;
  return true;
}
