import { readFileSync, writeFileSync } from "node:fs";
import { decodeTextFile } from "../../../platform/decode-text.ts";
import { messageOf } from "../../../platform/errors.ts";
import { print } from "../report.ts";
import { compare, type DiffLine } from "./compare.ts";
import { findTranscripts, pluginsFor } from "./files.ts";
import { type Played, play } from "./play.ts";
import { parseTranscript, TranscriptError, writeSeen } from "./transcript.ts";

const MAX_LINES_SHOWN = 60;

interface Mismatch extends Played {
  /** Each line as a transcript would have it. */
  readonly diff: readonly DiffLine[];
}

/** Plays every transcript under some paths. The exit code is 1 if any fails. */
export async function testPlugins(paths: string[], { update = false }): Promise<void> {
  // Plugins inherit it, so `os.date` gives the same on every machine.
  process.env.TZ = "UTC";
  const files = paths.flatMap(findTranscripts);
  let failed = 0;
  for (const file of files) {
    try {
      if (!(await testFile(file, update))) failed++;
    } catch (error) {
      failed++;
      const lineNumber = error instanceof TranscriptError ? error.lineNumber : 0;
      print(`FAIL ${placeOf(file, lineNumber)}\n  ${messageOf(error).replaceAll("\n", "\n  ")}`);
    }
  }
  print(`${files.length - failed} passed, ${failed} failed.`);
  if (failed > 0) process.exitCode = 1;
}

async function testFile(file: string, update: boolean): Promise<boolean> {
  const lines = decodeTextFile(readFileSync(file)).split(/\r?\n/);
  const transcript = parseTranscript(lines);
  const mismatches = (await play(transcript, pluginsFor(file, transcript)))
    .map((played) => ({ ...played, diff: diffOf(played) }))
    .filter(({ diff }) => diff.some(({ mark }) => mark !== " "));
  if (mismatches.length === 0) print(`ok   ${file}`);
  for (const { step, diff, notes } of mismatches) {
    print(`${update ? "new " : "FAIL"} ${placeOf(file, step.lineNumber)}`);
    print(`    ${lines[step.lineNumber - 1] ?? "(as the game starts)"}`);
    printSome(diff.map(({ mark, text }) => `  ${mark} ${text}`));
    printSome(notes.map((note) => `    ${note}`));
  }
  if (update && mismatches.length > 0) writeFileSync(file, updated(lines, mismatches).join("\n"));
  return update || mismatches.length === 0;
}

function diffOf({ step, seen }: Played): DiffLine[] {
  return [...step.expected].flatMap(([viewer, expected]) => {
    const diff = compare(expected, seen.get(viewer) ?? []);
    // A character who is to see nothing must still be named, or the next run would not check.
    const isNamed = viewer !== step.viewer && /^[A-Z]/.test(viewer);
    const seesNothing = isNamed && diff.every(({ mark }) => mark === "-");
    if (seesNothing) diff.push({ mark: diff.length > 0 ? "+" : " ", text: "" });
    return diff.map(({ mark, text }) => ({ mark, text: writeSeen(step, viewer, text) }));
  });
}

/** The transcript's lines, with what was seen in place of what was not. */
function updated(lines: readonly string[], mismatches: readonly Mismatch[]): string[] {
  const groups = ["", ...lines].map((line, number) => (number === 0 ? [] : [line]));
  for (const { step, diff } of mismatches) {
    for (const number of step.expectedLineNumbers) groups[number] = [];
    for (const { mark, text } of diff) if (mark !== "-") groups[step.lineNumber]?.push(text);
  }
  return groups.flat();
}

function placeOf(file: string, lineNumber: number): string {
  return lineNumber > 0 ? `${file}:${lineNumber}` : file;
}

function printSome(lines: readonly string[]): void {
  for (const line of lines.slice(0, MAX_LINES_SHOWN)) print(line);
  if (lines.length > MAX_LINES_SHOWN) print(`    (and ${lines.length - MAX_LINES_SHOWN} more)`);
}
