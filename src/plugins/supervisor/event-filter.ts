import { isAuditStream, streamMatcher } from "../../protocol/streams.ts";
import { problemWithType } from "../api/event-types.ts";
import type { Manifest } from "../files/manifest.ts";
import type { HeardEvent } from "../host.ts";
import { MAX_DEPTH } from "../limits.ts";

/** A plugin hears a line once, in its real words. Quotes inside a JSON string cannot match this. */
const OTHER_WORDING = /[{,]"wording":[1-9]/;

const includes = (types: readonly string[], type: string): boolean =>
  types.includes(type) || types.includes("*");

/** A plugin is sent only what its manifest allows and its code has a handler for. */
export function eventFilter(
  manifest: Manifest,
  handled: readonly string[],
): (event: HeardEvent) => boolean {
  const isHeard = streamMatcher(manifest.streams);
  const { events = ["*"] } = manifest;
  const keywords = manifest.keywords?.map((word) =>
    JSON.stringify(word).slice(1, -1).toLowerCase(),
  );
  const hasKeyword = (payload: string): boolean => {
    if (!keywords) return true;
    const text = payload.toLowerCase();
    return keywords.some((word) => text.includes(word));
  };
  return ({ type, stream, depth, payload, actorKind }) =>
    depth < MAX_DEPTH &&
    includes(handled, type) &&
    includes(events, type) &&
    hasKeyword(payload) &&
    isHeard(stream) &&
    !isAuditStream(stream) &&
    (actorKind === "plugin" || !OTHER_WORDING.test(payload));
}

/** Warnings for handlers that no event can reach. The rest of such a plugin works, so it still loads. */
export function unreachableHandlers(manifest: Manifest, handled: readonly string[]): string[] {
  const { events = ["*"] } = manifest;
  return [...new Set(handled)].flatMap((type) => {
    if (type === "*") return [];
    const unlisted = includes(events, type) ? undefined : "add it to the events in plugin.yaml";
    const problem = problemWithType(type) ?? unlisted;
    return problem ? [`Its handler for "${type}" will never run: ${problem}.`] : [];
  });
}
