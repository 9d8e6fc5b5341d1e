import { type Span, spanOf } from "../../../protocol/markup.ts";
import {
  graphemes,
  graphemeWidth,
  isPrintableAscii,
  textWidth,
} from "../../../protocol/text-width.ts";

type Cell = Span[];
type Line = Span[];

const GAP = 2;
/** A column is not squeezed below this, which keeps a date and most words whole. */
const MIN_COLUMN = 10;

/** Wraps the widest columns until the table fits. Gives `undefined` if it cannot. */
export function inColumns(
  titles: Cell[],
  rows: Cell[][],
  width: number,
): Iterable<Line> | undefined {
  const hasTitles = titles.some((title) => title.length > 0);
  const grid = (hasTitles ? [titles, ...rows] : rows).map((cells) => cells.map(onOneLine));
  const wanted = titles.map((_, at) =>
    grid.reduce((widest, cells) => Math.max(widest, widthOf(cells[at] ?? [])), 0),
  );
  const room = width - GAP * (titles.length - 1);
  const cap = widestThatFits(wanted, room);
  if (cap === undefined) return undefined;
  const widths = wanted.map((columnWidth) => Math.min(columnWidth, cap));
  return layOut(grid, widths);
}

/** A line at a time, so that a long table's lines are not all in memory at once. */
function* layOut(grid: Cell[][], widths: number[]): Generator<Line> {
  for (const cells of grid) {
    const columns = cells.map((cell, at) => wrap(cell, widths[at] ?? 0));
    for (;;) {
      const parts = columns.map((lines) => lines.next().value);
      if (parts.every((part) => part === undefined)) break;
      yield sideBySide(parts, widths);
    }
  }
}

/** A line for each row, as in `Name: Al, Idle: 3s`. Empty cells are left out. */
export function asPhrases(titles: Cell[], rows: Cell[][], width: number): Line[] {
  return rows.flatMap((cells) => {
    const phrases = cells.flatMap((cell, at) => {
      const title = titles[at] ?? [];
      if (cell.length === 0) return [];
      return [{ text: ", " }, ...(title.length > 0 ? [...title, { text: ": " }] : []), ...cell];
    });
    return [...wrap(onOneLine(phrases.slice(1)), width)];
  });
}

function widestThatFits(wanted: number[], room: number): number | undefined {
  for (let cap = room; cap >= MIN_COLUMN; cap--) {
    if (wanted.reduce((sum, width) => sum + Math.min(width, cap), 0) <= room) return cap;
  }
  return undefined;
}

function sideBySide(parts: (Line | undefined)[], widths: number[]): Line {
  const line: Line = [];
  // Padding is owed until there is text to its right, so that no line ends in spaces.
  let owed = 0;
  parts.forEach((part = [], at) => {
    if (part.length > 0) {
      line.push(spanOf(" ".repeat(owed), {}));
      for (const span of part) line.push(span);
      owed = 0;
    }
    owed += Math.max(0, (widths[at] ?? 0) - widthOf(part)) + GAP;
  });
  return line;
}

/** Breaks at spaces, or inside a word that is too long for a line. */
function* wrap(cell: Cell, width: number): Generator<Line, undefined> {
  if (widthOf(cell) <= width) {
    yield cell;
    return;
  }
  let index = 0;
  /** Where `cell[index]` starts in the cell's text. */
  let offset = 0;
  for (const [start, end] of lineRanges(cell, width)) {
    const line: Line = [];
    for (let span = cell[index]; span && offset < end; span = cell[++index]) {
      const text = span.text.slice(Math.max(0, start - offset), end - offset);
      if (text) line.push(spanOf(text, span));
      if (offset + span.text.length > end) break;
      offset += span.text.length;
    }
    yield line;
  }
}

/** Where each line starts and ends in the cell's text. A space at a break belongs to no line. */
function lineRanges(cell: Cell, width: number): [start: number, end: number][] {
  const ranges: [number, number][] = [];
  let [start, at, used] = [0, 0, 0];
  /** The line's last space, and the columns used up to and including it. */
  let [space, usedToSpace] = [-1, 0];
  for (const { text } of cell) {
    for (const glyph of isPrintableAscii(text) ? text : graphemes(text)) {
      const columns = graphemeWidth(glyph);
      used += columns;
      if (glyph === " ") [space, usedToSpace] = [at, used];
      if (used > width && space > start) {
        ranges.push([start, space]);
        [start, used] = [space + 1, used - usedToSpace];
      }
      if (used > width && at > start) {
        ranges.push([start, at]);
        [start, used] = [at, columns];
      }
      at += glyph.length;
    }
  }
  if (at > start) ranges.push([start, at]);
  return ranges;
}

function onOneLine(cell: Cell): Cell {
  return cell.map((span) => spanOf(span.text.replace(/[\t\n]/g, " "), span));
}

function widthOf(spans: Span[]): number {
  return spans.reduce((width, { text }) => width + textWidth(text), 0);
}
