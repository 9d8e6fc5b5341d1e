import { memoised, memoisedFor } from "../../../platform/memoised.ts";
import type { Table } from "../../../protocol/blocks.ts";
import { isFreeText } from "../../../protocol/catalogue/index.ts";
import { fileIn } from "../../../protocol/file-reply.ts";
import { type Span, spanOf, toSpans } from "../../../protocol/markup.ts";
import { CHARSETS, COLOUR_DEPTHS } from "../../../protocol/preferences.ts";
import { transliterate } from "../../../protocol/transliterate.ts";
import type { Output } from "../../output.ts";
import { spansOf } from "../../spans.ts";
import type { Bytes } from "../codes.ts";
import type { Profile } from "../profile.ts";
import { encodeText } from "./charset.ts";
import { paint } from "./colour.ts";
import { withoutDecoration } from "./screen-reader.ts";
import { asPhrases, inColumns } from "./table.ts";

type Renderer = (output: Output) => Bytes;

const PLAIN_LINE = /^[ -~]*$/;

// Each step is shared by the kinds of client that agree on it, and by the copies of a page.
const tidied = memoised(withoutDecoration);
const PAINTED = memoisedFor(COLOUR_DEPTHS, (styled, depth) => paint(spansOf(styled), depth));
const ENCODED = memoisedFor(CHARSETS, (painted, charset) =>
  encodeText(transliterate(painted, charset), charset),
);

/** One for each mix of colour depth, character set and screen reader: 24 at most. */
const eventRenderers = new Map<string, Renderer>();

/** The same function for all who see events alike. Width plays no part, as only tables use it. */
export function eventRenderer(profile: Profile): Renderer {
  const key = `${profile.colour} ${profile.charset} ${profile.screenReader}`;
  const renderer = eventRenderers.get(key) ?? ((output: Output) => render(output, profile));
  eventRenderers.set(key, renderer);
  return renderer;
}

/** Gives whole lines, ready to send. Text is never wrapped, because triggers match whole lines. */
export function render({ blocks, event }: Output, profile: Profile): Bytes {
  const isSpeech = event !== undefined && !isFreeText(event.type);
  const tidies = profile.screenReader && !isSpeech && !fileIn(blocks);
  let bytes = "";
  for (const block of blocks) {
    if (block.text !== undefined && !tidies && PLAIN_LINE.test(block.text)) {
      bytes += `${block.text}\r\n`;
    } else if (block.table) {
      bytes += renderTable(block.table, profile, tidies);
    } else {
      const whole = block.heading ?? block.text ?? "";
      const styled = tidies ? tidied(whole) : whole;
      if (tidies && whole !== "" && spansOf(styled).length === 0) continue;
      const painted =
        block.heading === undefined
          ? PAINTED[profile.colour](styled)
          : paint(spansOf(styled).map(emboldened), profile.colour);
      bytes += `${ENCODED[profile.charset](painted)}\r\n`;
    }
  }
  return bytes;
}

function renderTable({ columns, rows }: Table, profile: Profile, tidies: boolean): Bytes {
  const { charset, colour, screenReader, width } = profile;
  // Transliterating can change a text's width, so it comes before the layout.
  const read = (styled: string): Span[] =>
    toSpans(transliterate(tidies ? withoutDecoration(styled) : styled, charset));
  const titles = columns.map((title) => read(title).map(emboldened));
  const grid = rows.map(({ cells }) => titles.map((_, at) => read(cells[at] ?? "")));
  const lines =
    (screenReader ? undefined : inColumns(titles, grid, width)) ??
    asPhrases(titles, grid, screenReader ? Infinity : width);
  return encodeText(Array.from(lines, (line) => `${paint(line, colour)}\n`).join(""), charset);
}

function emboldened(span: Span): Span {
  return Object.assign(spanOf(span.text, span), { bold: true });
}
