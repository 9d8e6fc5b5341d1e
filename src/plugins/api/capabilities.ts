import { globMatcher } from "../../protocol/glob.ts";
import { kindOfStream, STREAM_KINDS } from "../../protocol/streams.ts";
import { type Arguments, HOST_API } from "./functions.ts";
import type { HostFunction } from "./types.ts";

/** The last segments that the game itself has a use for. A stream can have any other prefix too. */
const SEGMENTS: Readonly<Record<string, readonly string[]>> = {
  "<prefix>": STREAM_KINDS,
  "<kind>": ["location", "character", "object"],
  "<speaker>": ["caller", "thing"],
  "<privacy>": ["public", "private"],
};

export function knownCapabilities(): string[] {
  const declared = [...HOST_API.values()].flatMap(({ capability }) => capability ?? []);
  const expanded = declared.flatMap((capability) => {
    const last = capability.slice(capability.lastIndexOf(".") + 1);
    return SEGMENTS[last]?.map((segment) => capability.replace(last, segment)) ?? capability;
  });
  return [...new Set(expanded)].sort();
}

/** Tests a capability against the patterns that a manifest lists. */
export function capabilityMatcher(patterns: readonly string[]): (capability: string) => boolean {
  const matchers = patterns.map((pattern) =>
    globMatcher(pattern.replace(/^events\.emit\.char$/, "events.emit.character"), "."),
  );
  // Most manifests name their capabilities in full, and this is asked on every call.
  return (capability) =>
    patterns.includes(capability) || matchers.some((matches) => matches(capability));
}

/** What a call needs, as far as its arguments tell. Only the game can tell the other `<segments>`. */
export function capabilityFor({ capability }: HostFunction, args: Arguments): string | undefined {
  if (!capability?.endsWith("<prefix>")) return capability?.endsWith(">") ? undefined : capability;
  return capability.slice(0, -"<prefix>".length) + kindOfStream(String(args.stream));
}
