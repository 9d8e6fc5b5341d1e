// The game words its output for a terminal. These touches suit it to a page.
import type { Span } from "../../src/protocol/markup.ts";
import type { OutputMessage, RichBlock, RichText } from "../../src/protocol/websocket.ts";
import { blocksOf } from "./rich.tsx";

const SPOKEN_TYPES = ["say", "pose"];
const LISTING = /^(Contents|Carrying|Obvious exits):\n(.*)$/s;

export function typeset(output: OutputMessage): RichText {
  const { text, event } = output;
  if (!event) return { text, blocks: blocksOf(output).map(withListRunIn) };
  const [first, ...rest] = blocksOf(output);
  if (!SPOKEN_TYPES.includes(event.type) || !event.actorName || first?.type !== "text")
    return output;
  return {
    text,
    blocks: [{ ...first, spans: withBoldName(first.spans, event.actorName) }, ...rest],
  };
}

function withBoldName(spans: readonly Span[], name: string): readonly Span[] {
  const [first, ...rest] = spans;
  if (!first?.text.startsWith(name)) return spans;
  const after = { ...first, text: first.text.slice(name.length) };
  return [{ ...first, text: name, bold: true }, after, ...rest];
}

/** What `look` lists a line at a time would push the story off a phone's screen. */
function withListRunIn(block: RichBlock): RichBlock {
  if (block.type !== "text" || block.spans.length !== 1) return block;
  const [, label, list] = LISTING.exec(block.spans[0]?.text ?? "") ?? [];
  if (!list) return block;
  const names = list.split(/\n| {2}/).join(" · ");
  return { type: "text", spans: [{ text: `${label}: `, italic: true }, { text: names }] };
}
