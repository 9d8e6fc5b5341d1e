import type { Block } from "../../../protocol/blocks.ts";
import { fileIn } from "../../../protocol/file-reply.ts";
import { type Span, toSpans } from "../../../protocol/markup.ts";
import { transliterate } from "../../../protocol/transliterate.ts";
import type { Output } from "../../output.ts";
import type { Bytes } from "../codes.ts";
import type { Profile } from "../profile.ts";
import { encodeText } from "./charset.ts";
import { paint } from "./colour.ts";
import { withoutDecoration } from "./screen-reader.ts";
import { asPhrases, inColumns } from "./table.ts";

type Renderer = (output: Output) => Bytes;

const PLAIN_LINE = /^[ -~]*$/;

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
  const isSpeech = event !== undefined && event.type !== "system" && event.type !== "emit";
  const tidies = profile.screenReader && !isSpeech && !fileIn(blocks);
  let bytes = "";
  for (const block of blocks) {
    if (block.text !== undefined && !tidies && PLAIN_LINE.test(block.text)) {
      bytes += `${block.text}\r\n`;
      continue;
    }
    for (const line of linesOf(block, profile, tidies)) {
      bytes += encodeText(`${paint(line, profile.colour)}\n`, profile.charset);
    }
  }
  return bytes;
}

function linesOf({ table, heading, text }: Block, profile: Profile, tidies: boolean): Span[][] {
  // Transliterating can change a text's width, so it comes before the layout.
  const read = (styled: string): Span[] =>
    toSpans(tidies ? withoutDecoration(styled) : styled).map((span) => ({
      ...span,
      text: transliterate(span.text, profile.charset),
    }));
  if (table) {
    const titles = table.columns.map((title) => read(title).map(emboldened));
    const rows = table.rows.map(({ cells }) => titles.map((_, at) => read(cells[at] ?? "")));
    return (
      (profile.screenReader ? undefined : inColumns(titles, rows, profile.width)) ??
      asPhrases(titles, rows, profile.screenReader ? Infinity : profile.width)
    );
  }
  const styled = heading ?? text ?? "";
  const spans = read(styled);
  if (tidies && styled !== "" && spans.length === 0) return [];
  return [heading === undefined ? spans : spans.map(emboldened)];
}

function emboldened(span: Span): Span {
  return { ...span, bold: true };
}
