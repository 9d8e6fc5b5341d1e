import type { Tab } from "./scrollback.ts";

/** The file is never opened as a page of this site, whatever is in it. */
export function download(name: string, content: string): void {
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Splits the text of an output that has a `fileName` into the file and the words after it. */
export function unpackFile(name: string, text: string): { content: string; note: string } {
  const closing = `\n--- End ${name} ---`;
  const end = text.lastIndexOf(closing);
  return {
    content: text.slice(text.indexOf("\n") + 1, end),
    note: text.slice(end + closing.length).trim(),
  };
}

export function saveLog({ title, entries }: Tab, withTimes: boolean): void {
  // Swedish dates are ISO dates, in the player's own time zone.
  const stamp = new Intl.DateTimeFormat("sv", { dateStyle: "short", timeStyle: "short" });
  const lines = entries.map(
    ({ text, fileName, timeMs }) =>
      `${withTimes ? `[${stamp.format(timeMs)}] ` : ""}${fileName ?? text}\n`,
  );
  download(`${title} ${stamp.format().slice(0, 10)}.txt`, lines.join(""));
}
