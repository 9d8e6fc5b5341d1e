// The game's text as elements. It only ever becomes text nodes, never markup.
import type { ComponentChildren, JSX } from "preact";
import type { Span } from "../../src/protocol/markup.ts";
import type { RichBlock, RichText } from "../../src/protocol/websocket.ts";
import { literally, splitLinks } from "../state/words.ts";
import { looksOf } from "./colours.ts";

/** Several lines with columns of spaces or drawn rules, which need every character the same width. */
const isDrawn = (text: string): boolean =>
  text.includes("\n") && /\S {3}|[\u2500-\u259f]|[-=_#*~]{8}|[|/\\_] {2}/.test(text);

/** `query` is text to highlight. */
export function Rich({ value, query = "" }: { value: RichText; query?: string }): JSX.Element {
  return <>{blocksOf(value).map((block) => blockOf(block, query))}</>;
}

export function blocksOf({ text, blocks }: RichText): readonly RichBlock[] {
  return blocks ?? [{ type: "text", spans: [{ text }] }];
}

function blockOf(block: RichBlock, query: string): JSX.Element {
  const runs = (spans: readonly Span[]): ComponentChildren => spans.map((span) => run(span, query));
  if (block.type === "heading") return <h2>{runs(block.spans)}</h2>;
  if (block.type !== "table") {
    const drawn = isDrawn(block.spans.map(({ text }) => text).join(""));
    return <p class={drawn ? "drawn" : undefined}>{runs(block.spans)}</p>;
  }
  const header = (cell: readonly Span[]): JSX.Element =>
    cell.length > 0 ? <th scope="col">{runs(cell)}</th> : <td />;
  const cell = (spans: readonly Span[]): JSX.Element => <td>{runs(spans)}</td>;
  const row = (cells: readonly (readonly Span[])[]): JSX.Element => <tr>{cells.map(cell)}</tr>;
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it must be scrollable by keyboard
    <div class="sideways" tabIndex={0}>
      <table>
        <thead>
          <tr>{block.columns.map(header)}</tr>
        </thead>
        <tbody>{block.rows.map(row)}</tbody>
      </table>
    </div>
  );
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
