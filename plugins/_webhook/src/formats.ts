import type { HeardEvent } from "holomush/plugin";

const MAX_DISCORD_LENGTH = 2000;
/** A plain link stays whole. Anything else that Discord could read as markup gets a backslash. */
const DISCORD_PIECE =
  /(https?:\/\/[^\s<>"`\\|[\]\u{10000}-\u{10ffff}]{1,1990})|([\\*_~`|<>[\]#@-])|./gsu;
const SLACK_ESCAPES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;" };

/** The bodies to post for an event. `text` is what a bystander sees, if anything. */
export type Format = (event: HeardEvent, text: string) => object[];

export const FORMATS: ReadonlyMap<string, Format> = new Map(
  Object.entries({ discord, slack, json }),
);

function discord(_: HeardEvent, text: string): object[] {
  const parts: string[] = [];
  for (const [piece, , markup] of text.matchAll(DISCORD_PIECE)) {
    const escaped = markup ? `\\${piece}` : piece;
    const last = parts.pop() ?? "";
    if (last.length + escaped.length <= MAX_DISCORD_LENGTH) parts.push(last + escaped);
    else parts.push(last, escaped);
  }
  return parts.map((content) => ({ content, allowed_mentions: { parse: [] } }));
}

/** Slack's mentions are all in angle brackets, once it is told not to look for bare names. */
function slack(_: HeardEvent, text: string): object[] {
  const escaped = text.replace(/[&<>]/g, (character) => SLACK_ESCAPES[character] ?? "");
  return text ? [{ text: escaped, mrkdwn: false, link_names: false, parse: "none" }] : [];
}

function json(event: HeardEvent, text: string): object[] {
  const { id, stream, type, timestamp, actorKind, actorId, data } = event;
  return [{ id, stream, type, timestamp, actor_kind: actorKind, actor_id: actorId, text, data }];
}
