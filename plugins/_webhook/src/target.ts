import { createHash } from "node:crypto";
import { streamMatcher } from "../../../src/protocol/streams.ts";
import { FORMATS, type Format } from "./formats.ts";

const DISCORD_HOST = /(^|\.)discord(app)?\.com$/;

export interface Target {
  /** For the log, which must never have the URL. */
  readonly name: string;
  /** Stays the same when other targets are added or removed. */
  readonly id: string;
  readonly url: string;
  readonly format: Format;
  wants(stream: string): boolean;
}

/** Reads `FORMAT STREAM… URL`. No error repeats any of the line, since any word may be the URL. */
export function parseTarget(line: string, index: number): Target {
  const name = `Target ${index + 1}`;
  const [formatName = "", ...streams] = line.trim().split(/\s+/);
  const url = streams.pop() ?? "";
  const format = FORMATS.get(formatName);
  const mistake = (problem: string): Error =>
    new Error(`${name} ${problem}. Write it as: discord channel:public https://…`);

  if (!format) throw mistake(`must start with one of ${[...FORMATS.keys()].join(", ")}`);
  if (!/^https?:\/\//i.test(url) || !URL.canParse(url)) throw mistake("must end with a URL");
  if (new URL(url).username) throw mistake("cannot have a user name in its URL");
  if (
    streams.length === 0 ||
    !streams.every((text) => /^(location|channel|global):[^,]+$/.test(text))
  ) {
    throw mistake(
      "needs streams, with spaces between, such as location:*, channel:public or global:*",
    );
  }
  const id = createHash("sha256").update(line).digest("hex").slice(0, 16);
  const isDiscord = formatName === "discord" || DISCORD_HOST.test(new URL(url).hostname);
  return {
    name,
    id,
    url: isDiscord ? inVersion10(url) : url,
    format,
    wants: streamMatcher(streams),
  };
}

/** The URL that Discord hands out means version 6 of its API, whose `Retry-After` is in milliseconds. */
function inVersion10(url: string): string {
  const parsed = new URL(url);
  parsed.pathname = parsed.pathname.replace(/^\/api(\/v\d)?\/webhooks\//, "/api/v10/webhooks/");
  return parsed.href;
}
