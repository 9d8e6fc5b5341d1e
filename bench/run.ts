// npm run bench -- [--runs 3] [--seconds 5] [--tries 3] [--chart FILE.svg] [scenario ...]
import { writeFileSync } from "node:fs";
import { cpus, totalmem } from "node:os";
import { parseArgs } from "node:util";
import { type Figures, RATE, SERVER_CPU } from "./load/patterns.ts";
import { type Run, SCENARIOS, type Scenario, SKIPPED, TINYMUX } from "./scenarios.ts";
import { hasTinyMux } from "./servers/tinymux.ts";
import { barChart, type Comparison } from "./support/chart.ts";
import { isScratchInMemory } from "./support/child.ts";
import { format, median, withSpread } from "./support/statistics.ts";
import { printTargets, type TargetRow } from "./support/targets.ts";
import { stolenMs } from "./support/usage.ts";

/** A run is repeated if a virtual machine's host took more of a core than this, whatever its result. */
const MAX_STOLEN_PERCENT = 5;
const MIN_PEER_CPU_PERCENT = 95;
const STOLEN = "CPU taken by the host %";

const { values, positionals } = parseArgs({
  options: {
    runs: { type: "string", default: "3" },
    seconds: { type: "string", default: "5" },
    tries: { type: "string", default: "3" },
    chart: { type: "string" },
  },
  allowPositionals: true,
});
const [runs, seconds, tries] = [Number(values.runs), Number(values.seconds), Number(values.tries)];
const names =
  positionals.length > 0
    ? positionals
    : Object.keys(SCENARIOS).filter((name) => !SCENARIOS[name]?.slow);
if (!(runs >= 1 && tries >= 1 && seconds > 0) || names.some((name) => !SCENARIOS[name])) {
  console.error(
    `Usage: npm run bench -- [--runs N] [--seconds N] [--tries N] [--chart FILE.svg] [${Object.keys(SCENARIOS).join(" ")}]`,
  );
  process.exit(2);
}

if (isScratchInMemory()) {
  console.error(
    "The temporary folder is in memory, so commits would be free. Set TMPDIR to a folder on a disk.",
  );
  process.exit(2);
}

/** Gives the first run that the host left alone, or else the last. */
async function undisturbed(run: Run, triesLeft: number): Promise<Figures> {
  const [startMs, stolenBefore] = [performance.now(), stolenMs()];
  const figures = await run(seconds * 1000);
  const stolen = (100 * (stolenMs() - stolenBefore)) / (performance.now() - startMs);
  if (stolen > MAX_STOLEN_PERCENT && triesLeft > 1) return undisturbed(run, triesLeft - 1);
  return { ...figures, [STOLEN]: stolen };
}

/** The two take turns, and each server starts afresh for every run. */
async function measure({
  holomush,
  rival,
  slow,
}: Scenario): Promise<[ours: Figures[], theirs: Figures[]]> {
  const ours: Figures[] = [];
  const theirs: Figures[] = [];
  for (let run = 0; run < (slow ? 1 : runs); run++) {
    ours.push(await undisturbed(holomush, slow ? 1 : tries));
    if (rival && (rival.name !== TINYMUX || hasTinyMux()))
      theirs.push(await undisturbed(rival.run, tries));
  }
  return [ours, theirs];
}

const medianOf = (results: Figures[], figure: string): number =>
  median(results.map((result) => Number(result[figure])));

/** Lines that skipped a late wrapper do not count towards the rate. */
function againstTarget(
  work: string,
  target: number,
  ours: Figures[],
  theirs: Figures[],
): TargetRow {
  const rates = ours.map((run) => Number(run[RATE]) * (1 - (run[SKIPPED] ?? 0) / 100));
  const share = median(rates) / medianOf(theirs, RATE);
  return {
    work,
    measured: `${format(100 * share)}% of rooms`,
    target: `${100 * target}%`,
    isMet: share >= target,
  };
}

function report(ours: Figures[], theirs: Figures[], rivalName = ""): void {
  const rows = Object.keys(ours[0] ?? {}).map((figure) => {
    const [a = [], b = []] = [ours, theirs].map((results) =>
      results.flatMap((result) => result[figure] ?? []),
    );
    return [
      figure,
      withSpread(a),
      ...(b.length > 0 ? [withSpread(b)] : []),
      ...(b.length > 0 && figure !== STOLEN ? [`${format(median(a) / median(b))} ×`] : []),
    ];
  });
  for (const cells of [
    ["", "HoloMUSH", ...(theirs.length > 0 ? [rivalName, "ratio"] : [])],
    ...rows,
  ]) {
    console.log(
      `  ${cells
        .map((cell) => cell.padEnd(30))
        .join("")
        .trimEnd()}`,
    );
  }
}

console.log(
  `${cpus().length} × ${cpus()[0]?.model}, ${format(totalmem() / 2 ** 30)} GiB, Node ${process.version}`,
);
console.log(`Medians of ${runs} runs of ${seconds} s, with the lowest and highest.`);
if (!hasTinyMux())
  console.log('TinyMUX is not installed ("apt-get install tinymux"), so there is no comparison.');
const rates: Comparison[] = [];
const targets: TargetRow[] = [];
for (const name of names) {
  const scenario = SCENARIOS[name] as Scenario;
  console.log(`\n${name}: ${scenario.title}`);
  const [ours, theirs] = await measure(scenario);
  report(ours, theirs, scenario.rival?.name);
  if (scenario.target) targets.push(againstTarget(scenario.title, scenario.target, ours, theirs));
  if (scenario.rival?.name !== TINYMUX) continue;
  if (medianOf(theirs, SERVER_CPU) < MIN_PEER_CPU_PERCENT)
    console.log('  TinyMUX did not use its whole core: see "Fairness" in docs/performance.md.');
  if (theirs[0]?.[RATE])
    rates.push({
      title: scenario.title,
      ours: medianOf(ours, RATE),
      theirs: medianOf(theirs, RATE),
    });
}
if (values.chart)
  writeFileSync(values.chart, barChart("Lines a second, heard by the whole room", rates));
if (targets.length > 0) {
  console.log();
  printTargets(targets);
}
process.exit();
