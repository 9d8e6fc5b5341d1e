// The game's text as elements. It only ever becomes text nodes, never markup.
import type { ComponentChildren, JSX } from "preact";
import type { Span } from "../../src/protocol/markup.ts";
import type { RichBlock, RichText } from "../../src/protocol/websocket.ts";
import { literally, splitLinks } from "../state/words.ts";
import { looksOf } from "./colours.ts";
import { paragraphsOf } from "./paragraphs.ts";

/** About as many characters as a table has room for on the narrowest phone. */
const NARROW_COLUMNS = 38;

type Cells = readonly (readonly Span[])[];

const textOf = (spans: readonly Span[] = []): string => spans.map(({ text }) => text).join("");

/** `query` is text to highlight. */
export function Rich({ value, query = "" }: { value: RichText; query?: string }): JSX.Element {
  return <>{blocksOf(value).map((block) => blockOf(block, query))}</>;
}

export function blocksOf({ text, blocks }: RichText): readonly RichBlock[] {
  return blocks ?? [{ type: "text", spans: [{ text }] }];
}

function blockOf(block: RichBlock, query: string): ComponentChildren {
  if (block.type === "table") return tableOf(block.columns, block.rows, query);
  if (block.type === "heading") return <h2>{runs(block.spans, query)}</h2>;
  const rest = [...block.spans].reverse();
  return paragraphsOf(textOf(block.spans)).map(({ kind, start, end }) => {
    const content = runs(take(rest, end - start), query);
    take(rest, "\n".length);
    if (kind !== "drawn") return <p class={kind === "rule" ? kind : undefined}>{content}</p>;
    return (
      // biome-ignore lint/a11y/noNoninteractiveTabindex: it must be scrollable by keyboard
      <pre class="drawn sideways" tabIndex={0}>
        {content}
      </pre>
    );
  });
}

/** Removes that many characters from spans that are in reverse order, and gives them in order. */
function take(reversed: Span[], length: number): Span[] {
  const taken: Span[] = [];
  for (let wanted = length; wanted > 0; ) {
    const span = reversed.pop();
    if (!span) break;
    taken.push({ ...span, text: span.text.slice(0, wanted) });
    if (span.text.length > wanted) reversed.push({ ...span, text: span.text.slice(wanted) });
    wanted -= span.text.length;
  }
  return taken;
}

/** On a phone, each row of a `wide` table becomes a few lines with the headings as labels. */
function tableOf(columns: Cells, rows: readonly Cells[], query: string): JSX.Element {
  const widthOf = (column: number): number =>
    [columns, ...rows].reduce((most, cells) => Math.max(most, textOf(cells[column]).length), 0);
  const width = columns.reduce((sum, _, column) => sum + widthOf(column) + 2, 0);
  const header = (cell: readonly Span[]): JSX.Element =>
    cell.length > 0 ? <th scope="col">{runs(cell, query)}</th> : <td />;
  const cell = (spans: readonly Span[], column: number): JSX.Element => (
    <td data-label={textOf(columns[column]) || undefined}>{runs(spans, query)}</td>
  );
  const row = (cells: Cells): JSX.Element => <tr>{cells.map(cell)}</tr>;
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it must be scrollable by keyboard
    <div class="sideways" tabIndex={0}>
      <table class={columns.length > 2 && width > NARROW_COLUMNS ? "wide" : undefined}>
        <thead>
          <tr>{columns.map(header)}</tr>
        </thead>
        <tbody>{rows.map(row)}</tbody>
      </table>
    </div>
  );
}

function runs(spans: readonly Span[], query: string): ComponentChildren {
  return spans.map((span) => run(span, query));
}

function run({ text, ...style }: Span, query: string): ComponentChildren {
  const pieces = splitLinks(text).map(({ text, href }) =>
    href ? link(href, highlight(text, query)) : highlight(text, query),
  );
  return Object.keys(style).length > 0 ? <span {...looksOf(style)}>{pieces}</span> : pieces;
}

function link(href: string, children: ComponentChildren): JSX.Element {
  return (
    <a href={href} target="_blank" rel="noopener noreferrer nofollow">
      {children}
    </a>
  );
}

function highlight(text: string, query: string): ComponentChildren {
  if (query === "") return text;
  const mark = (piece: string, at: number): ComponentChildren =>
    at % 2 === 1 ? <mark>{piece}</mark> : piece;
  return text.split(literally(query)).map(mark);
}
