// Results go to standard output, and everything else to standard error. Much of what is shown was
// written by players and plugins, so all of it passes through `asText`.
import type { Command } from "commander";
import type { Progress } from "../../core/store/copy.ts";
import { codeOf } from "../../platform/errors.ts";
import { escapeControls } from "../../platform/log.ts";
import { blocksToPlainText, table } from "../../protocol/blocks.ts";

export type Cell = string | number | undefined;

/** These reorder or break the text around them, without being control characters. */
const REORDERING = /[\u2028-\u202e\u2066-\u2069]/g;

process.stdout.on("error", (error) => {
  // A reader such as `head` may leave early.
  if (codeOf(error) === "EPIPE") process.exit();
  note(`holomush: The output is not whole: ${error.message}`);
  process.exit(1);
});

/** The escapes are JSON's, so JSON on one line keeps its meaning. */
export function asText(text: string): string {
  return escapeControls(text).replace(
    REORDERING,
    (mark) => `\\u${mark.charCodeAt(0).toString(16)}`,
  );
}

export function wantsJson(command: Command): boolean {
  return command.opts<{ json?: boolean }>().json === true;
}

/** Prints a result: as JSON if that was asked for, or else as lines for a person. */
export function show(command: Command, result: unknown, lines: string | readonly string[]): void {
  const shown = wantsJson(command) ? [JSON.stringify(result)] : [lines].flat();
  process.stdout.write(`${shown.map(asText).join("\n")}\n`);
}

export function note(text: string): void {
  console.error(asText(text));
}

export function tableOf(columns: string[], rows: readonly Cell[][]): string[] {
  const cells = rows.map((row) => row.map((cell) => asText(String(cell ?? ""))));
  return blocksToPlainText([table(columns, cells)]).split("\n");
}

/** One line for each field that has a value. */
export function fieldsOf(fields: Readonly<Record<string, Cell>>): string[] {
  const given = Object.entries(fields).filter(([, value]) => value !== undefined && value !== "");
  const width = Math.max(...given.map(([label]) => label.length)) + 3;
  return given.map(([label, value]) => `${`${label}:`.padEnd(width)}${value}`);
}

/** As in `2031-05-04 18:30:00`, in UTC. */
export function formatMoment(ms: number): string {
  return new Date(ms).toISOString().slice(0, 19).replace("T", " ");
}

export function formatDate(ms: number): string {
  return formatMoment(ms).slice(0, 10);
}

/** The two largest units, as in `3d 4h` or `12s`. */
export function formatSpan(ms: number): string {
  const seconds = Math.max(0, ms) / 1000;
  const amounts = [seconds / 86_400, (seconds / 3600) % 24, (seconds / 60) % 60, seconds % 60];
  const parts = amounts.map((amount, unit) => `${Math.floor(amount)}${"dhms"[unit]}`);
  const first = amounts.findIndex((amount) => amount >= 1);
  return first < 0 ? "0s" : parts.slice(first, first + 2).join(" ");
}

export function formatBytes(bytes: number): string {
  const power = Math.min(4, Math.max(1, Math.floor(Math.log10(bytes) / 3)));
  const amount = bytes / 1000 ** power;
  return `${amount.toFixed(amount < 10 ? 1 : 0)} ${" kMGT"[power]}B`;
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

/** Prints a line each second, and at the end of each phase. */
export function progressPrinter(): (progress: Progress) => void {
  let [last, lastMs] = ["", performance.now()];
  return ({ phase, rows, totalRows }) => {
    const percent = Math.floor((100 * rows) / totalRows);
    const line = `${phase === "copying" ? "Copying" : "Verifying"}: ${percent}%`;
    if (line === last || (percent < 100 && performance.now() - lastMs < 1000)) return;
    note(line);
    [last, lastMs] = [line, performance.now()];
  };
}
