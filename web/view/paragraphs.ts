// Tells maps and aligned text, whose lines must stay whole, from the prose around them.

export interface Paragraph {
  /** A `rule` is a line of one repeated mark, which can be cut short at no loss. */
  readonly kind: "prose" | "drawn" | "rule";
  /** Offsets into the text. The line break between two paragraphs is in neither. */
  readonly start: number;
  readonly end: number;
}

/** A line longer than this is prose, whatever is in it. */
const WIDEST_DRAWING = 200;
/** A plain line this short, beside a drawing, is a label on it. */
const LABEL_WIDTH = 24;
/** Text that changes kind more often is one drawing, so that no pose makes thousands of elements. */
const MAX_PARAGRAPHS = 40;

const RULE = /^\s*([-=_~*#\u2500-\u257f])\1{7,}\s*$/;
const STROKES =
  /[\u2502-\u259f]|\+[-=]{2}|[-=]{2}\+|[\])][-=]{2,}>?[[(]|^\s*\|.*\|\s*$|^\s*\|[\s|/\\]*$|[-=_~*#\u2500]{8}/;
const COLUMNS = /[^\s.!?"”] {2,}\S|\S {3,}\S|\S\t+\S/;
const SYMBOLS = /[|/\\_^<>#+=~*()[\]-]/g;
const SENTENCE_END = /[.!?:"”]\s*$/;

/** One `sure` line makes a drawing, and so do two that are `likely`. */
type LineKind = "sure" | "likely" | "rule" | "label" | "prose" | "blank";

function kindOf(line: string): LineKind {
  const marks = line.replace(/\s/g, "");
  if (marks === "") return "blank";
  if (RULE.test(line)) return "rule";
  if (line.length > WIDEST_DRAWING) return "prose";
  const symbols = marks.length - marks.replace(SYMBOLS, "").length;
  const isSentence = SENTENCE_END.test(line) && symbols * 2 < marks.length;
  if (STROKES.test(line) && !isSentence) return "sure";
  if (COLUMNS.test(line) || STROKES.test(line) || symbols * 2 >= marks.length) return "likely";
  return line.trim().length <= LABEL_WIDTH && !isSentence ? "label" : "prose";
}

export function paragraphsOf(text: string): Paragraph[] {
  const lines = text.split("\n");
  const kinds = lines.map(kindOf);
  const isDrawn = drawnLines(kinds);
  const paragraphs: Paragraph[] = [];
  let start = 0;
  lines.forEach((line, at) => {
    const kind = isDrawn[at] ? "drawn" : kinds[at] === "rule" ? "rule" : "prose";
    const end = start + line.length;
    const last = paragraphs.at(-1);
    if (last?.kind === kind) paragraphs[paragraphs.length - 1] = { ...last, end };
    else paragraphs.push({ kind, start, end });
    start = end + 1;
  });
  return paragraphs.length > MAX_PARAGRAPHS
    ? [{ kind: "drawn", start: 0, end: text.length }]
    : paragraphs;
}

/** Judges each run of lines between prose and blank lines as a whole. */
function drawnLines(kinds: readonly LineKind[]): boolean[] {
  const isDrawn = kinds.map(() => false);
  let start = 0;
  /** Where the last drawing ended, if only blank lines have come since. They are then part of it. */
  let lastEnd: number | undefined;
  [...kinds, "prose"].forEach((kind, end) => {
    if (kind !== "prose" && kind !== "blank") return;
    const run = kinds.slice(start, end);
    const isDrawing = run.includes("sure") || run.filter((each) => each === "likely").length >= 2;
    if (isDrawing) isDrawn.fill(true, lastEnd ?? start, end);
    if (run.length > 0) lastEnd = isDrawing ? end : undefined;
    if (kind === "prose") lastEnd = undefined;
    start = end + 1;
  });
  return isDrawn;
}
