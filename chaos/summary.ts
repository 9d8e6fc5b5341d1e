import { median } from "../bench/support/statistics.ts";
import type { Fault } from "./faults.ts";
import type { Report } from "./trial.ts";

const seconds = (ms: number): string => `${(ms / 1000).toFixed(2)} s`;
const row = (name: string, ...cells: string[]): string =>
  name.padEnd(18) + cells.map((cell) => cell.padStart(15)).join("");

export function summarise(report: Report, kinds: readonly Fault[]): string {
  const { pauses, storedLines, seenLines, findings } = report;
  const rows = kinds.flatMap(({ name }) => {
    const times = pauses.filter(({ fault }) => fault === name).map(({ ms }) => ms);
    if (times.length === 0) return [];
    return row(name, String(times.length), seconds(median(times)), seconds(Math.max(...times)));
  });
  const [stored, seen] = [storedLines, seenLines].map((count) => count.toLocaleString("en-US"));
  return [
    row("Fault", "Times", "Median pause", "Longest pause"),
    ...rows,
    "",
    `${pauses.length} faults. ${stored} lines were stored, and shown ${seen} times.`,
    ...(findings.length > 0
      ? ["FAILED:", ...findings.map((finding) => `- ${finding}`)]
      : ["Passed: nothing was lost, repeated or out of order, and the database is sound."]),
  ].join("\n");
}
