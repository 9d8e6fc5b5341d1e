import { ExplainedError, messageOf } from "../../platform/errors.ts";
import { escapeControls } from "../../platform/log.ts";
import type { Manifest } from "../../plugins/files/manifest.ts";
import { type PluginSource, readSource } from "../../plugins/files/source.ts";

/** Prints text that a plugin may have had a hand in. */
export function print(text: string): void {
  console.log(text.split("\n").map(escapeControls).join("\n"));
}

/** Prints each mistake on a line of its own, and gives the error to end with. */
export function invalid(mistakes: string): ExplainedError {
  console.error(mistakes.split("\n").map(escapeControls).join("\n"));
  return new ExplainedError("The plugin does not load", "Correct that, and try again.");
}

export function readOrExplain(path: string): PluginSource {
  try {
    return readSource(path);
  } catch (error) {
    throw invalid(messageOf(error));
  }
}

export function printManifest({
  name,
  version,
  type,
  description,
  capabilities,
  streams,
  events,
  requires,
  hosts,
}: Manifest): void {
  const isDeaf = events?.length === 0 || streams.length === 0;
  const heard = `${events?.join(", ") ?? "all events"} on ${streams.join(", ")}`;
  const lines = [
    `${name} ${version} (${type})${description ? `: ${description}` : ""}`,
    `  Capabilities: ${capabilities.join(", ") || "none"}`,
    `  May hear: ${isDeaf ? "nothing" : heard}`,
    ...(hosts.length > 0 ? [`  May send requests to: ${hosts.join(", ")}`] : []),
    ...(requires.length > 0 ? [`  Requires: ${requires.join(", ")}`] : []),
  ];
  // One line each, so that a description cannot pose as the list of capabilities.
  for (const line of lines) console.log(escapeControls(line));
}
