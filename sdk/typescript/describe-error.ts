import { messageOf } from "../../src/platform/errors.ts";

const MAX_ERROR_LENGTH = 1000;

/** The message, and the first place in the plugin's own code that the error came through. */
export function describeError(error: unknown): string {
  const frames = error instanceof Error ? (error.stack?.match(/^ +at .*$/gm) ?? []) : [];
  const own = frames.find(
    (frame) =>
      /:\d+:\d+/.test(frame) &&
      !/node:|node_modules/.test(frame) &&
      !frame.includes(import.meta.url),
  );
  const place = /[^/ (]+:\d+(?=:\d+\)?$)/.exec(own ?? "")?.[0];
  const text = place ? `${place}: ${messageOf(error)}` : messageOf(error);
  // Half a surrogate pair cannot be sent.
  return Buffer.from(text.slice(0, MAX_ERROR_LENGTH)).toString();
}
