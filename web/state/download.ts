import type { Tab } from "./scrollback.ts";

/** The file is never opened as a page of this site, whatever is in it. */
export function download(name: string, content: string): void {
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function saveLog({ title, entries }: Tab, withTimes: boolean): void {
  // Swedish dates are ISO dates, in the player's own time zone.
  const stamp = new Intl.DateTimeFormat("sv", { dateStyle: "short", timeStyle: "short" });
  const lines = entries.map(({ text, timeMs }) =>
    withTimes ? `[${stamp.format(timeMs)}] ${text}\n` : `${text}\n`,
  );
  download(`${title} ${stamp.format().slice(0, 10)}.txt`, lines.join(""));
}
