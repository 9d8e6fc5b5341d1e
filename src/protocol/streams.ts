import { globMatcher } from "./glob.ts";

export const SYSTEM_STREAM = "global:system";

/** The audience shared by all `global:` streams: everyone connected. */
export const EVERYONE = "global:*";

/** The game's own kinds of stream, apart from the audit log. Plugins may use others too. */
export const STREAM_KINDS: readonly string[] = ["location", "character", "channel", "global"];

export const locationStream = (roomId: string): string => `location:${roomId}`;
export const characterStream = (characterId: string): string => `character:${characterId}`;
export const channelStream = (name: string): string => `channel:${name.toLowerCase()}`;

/** The record of what staff do, which no plugin may hear or add to. */
export const isAuditStream = (stream: string): boolean => stream.startsWith("audit:");

/** The lower-case name of the channel that a stream belongs to, if any. */
export function channelOf(stream: string): string | undefined {
  return stream.startsWith("channel:") ? stream.slice("channel:".length) : undefined;
}

/** What a character must be listening to in order to hear a stream. */
export function audienceOf(stream: string): string {
  return stream.startsWith("global:") ? EVERYONE : stream;
}

/** The spelling of the log and of plugins: `character:` for `char:`, and a channel in lower case. */
export function canonicalStream(stream: string): string {
  return stream.startsWith("channel:")
    ? stream.toLowerCase()
    : stream.replace(/^char:/, "character:");
}

/** What comes before the colon, in the log's spelling. */
export function kindOfStream(stream: string): string {
  const [kind = ""] = canonicalStream(stream).split(":", 1);
  return kind;
}

/** The Core API uses `char:`. */
export function apiStream(stream: string): string {
  return stream.replace(/^character:/, "char:");
}

/** Tests canonical stream names against patterns. `*` alone matches every stream. */
export function streamMatcher(patterns: readonly string[]): (stream: string) => boolean {
  const matchers = patterns.map((pattern) =>
    globMatcher(pattern === "*" ? "**" : canonicalStream(pattern), ":"),
  );
  return (stream) => matchers.some((matches) => matches(stream));
}
