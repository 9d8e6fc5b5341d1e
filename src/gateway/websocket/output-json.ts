import { memoised } from "../../platform/memoised.ts";
import { text } from "../../protocol/blocks.ts";
import { Output } from "../output.ts";
import { outputMessage } from "./render.ts";

/** Below this, writing a message whole is quicker than joining its parts. */
const LONG_TEXT = 1024;

/** The fields `text` and `blocks`, which a page's copies have in common. */
const wordsJson = memoised((styled) => {
  const { text: plain, blocks } = outputMessage(new Output([text(styled)]));
  return JSON.stringify({ text: plain, blocks }).slice(1, -1);
});

/** `outputMessage` as JSON. */
export function outputJson(output: Output): string {
  const { blocks, seq, event } = output;
  const styled = event && blocks.length === 1 ? (blocks[0]?.text ?? "") : "";
  if (styled.length < LONG_TEXT) return JSON.stringify(outputMessage(output));
  const { text: _text, blocks: _blocks, ...rest } = outputMessage(new Output([], seq, event));
  return `${JSON.stringify(rest).slice(0, -1)},${wordsJson(styled)}}`;
}
