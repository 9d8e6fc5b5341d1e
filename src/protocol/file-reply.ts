// A file for the player to keep travels as a reply of three blocks. Any client can show it as it
// is, for the player to log or copy. One that knows this shape can offer a download instead.
import { type Block, heading, text } from "./blocks.ts";

export interface TextFile {
  /** Letters, digits, `-` and an extension. */
  readonly name: string;
  readonly content: string;
}

const OPENING = /^--- Begin ([a-z\d-]+\.(?:txt|html)) ---$/;
const closing = (name: string): string => `--- End ${name} ---`;

export function fileReply({ name, content }: TextFile): Block[] {
  return [heading(`--- Begin ${name} ---`), text(content), heading(closing(name))];
}

/** The file that a reply starts with, if any. Players' words cannot make this shape. */
export function fileIn([first, body, last]: readonly Block[]): TextFile | undefined {
  const name = OPENING.exec(first?.heading ?? "")?.[1];
  if (!name || body?.text === undefined || last?.heading !== closing(name)) return undefined;
  return { name, content: body.text };
}
