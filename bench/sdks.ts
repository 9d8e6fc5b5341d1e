// npm run bench:sdks -- [--seconds 10] [--runs 3] [PLUGIN…]
// Plugins that answer each line, in Lua and as binaries, and each one's rate beside its target.
import { spawnSync } from "node:child_process";
import { cpSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { PACKAGE_ROOT } from "../src/platform/home.ts";
import { buildProject, type Language, TOOLCHAINS } from "../test/conformance/build.ts";
import { Crowd } from "./load/crowd.ts";
import {
  type Figures,
  MEDIAN,
  measureLatency,
  measureRate,
  RATE,
  TAIL,
  talkFlatOut,
  WARM_UP_MS,
} from "./load/patterns.ts";
import { telnet } from "./load/telnet.ts";
import { type HoloMush, startHoloMush } from "./servers/holomush.ts";
import { scratchFolder } from "./support/child.ts";
import { median, withSpread } from "./support/statistics.ts";
import { printTargets, type TargetRow } from "./support/targets.ts";

const SPEAKERS = 100;
const LINES_IN_FLIGHT = 10;
const STEADY_LINES_PER_SECOND = 100;
const MAX_LOAD_MS = 120_000;

/** Each is a language, and the folder that has its program. */
const PLUGINS = {
  lua: ["lua", "echo"],
  go: ["go", "echo"],
  ts: ["ts", "echo"],
  python: ["python", "echo"],
  bare: ["go", "bare"],
  "lua-compute": ["lua", "compute"],
  "go-compute": ["go", "compute"],
} as const satisfies Record<string, readonly [Language, string]>;
type Name = keyof typeof PLUGINS;

/** In version 0.1.0, a Go plugin echoed 516 events a second to Lua's 14,500. */
const FIRST_RELEASE_SHARE = 516 / 14_500;

const TARGETS: readonly [work: string, plugin: Name, against: Name, share: number][] = [
  ["Echo in Go", "go", "lua", 0.8],
  ["Echo in TypeScript", "ts", "lua", 0.5],
  ["Echo in Python", "python", "lua", 0.2],
  ["Go, on what takes Lua about a millisecond", "go-compute", "lua-compute", 1],
  ["Echo with only `HandleEvent`, at twice 0.1.0's share", "bare", "lua", 2 * FIRST_RELEASE_SHARE],
];

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { seconds: { type: "string", default: "10" }, runs: { type: "string", default: "3" } },
});
const durationMs = Number(values.seconds) * 1000;
const names = (positionals.length > 0 ? positionals : Object.keys(PLUGINS)) as Name[];
if (!names.every((name) => name in PLUGINS))
  throw new Error(`The plugins are ${Object.keys(PLUGINS).join(", ")}.`);

async function build(language: Language, folder: string): Promise<string> {
  const source = fileURLToPath(new URL(folder, import.meta.url));
  if (folder !== "bare") return buildProject(language, "echo", scratchFolder(), { source });
  const project = scratchFolder();
  cpSync(source, project, { recursive: true, dereference: true });
  await TOOLCHAINS.go.build(project);
  return project;
}

/** Each speaker is alone in a room. `audience` is 2 when they wait for their line and its echo. */
async function gather(server: HoloMush, audience: number): Promise<Crowd> {
  const crowd = new Crowd({ players: SPEAKERS, audience, transport: telnet, verb: "say" });
  await crowd.logIn(server);
  return crowd;
}

async function steadyLatency(crowd: Crowd): Promise<Figures> {
  await measureLatency(crowd, SPEAKERS, STEADY_LINES_PER_SECOND, sleep(WARM_UP_MS));
  const figures = await measureLatency(crowd, SPEAKERS, STEADY_LINES_PER_SECOND, sleep(durationMs));
  await crowd.settle();
  return figures;
}

async function withNoPlugin(): Promise<Figures> {
  const server = await startHoloMush({ players: SPEAKERS, roomSize: 1 });
  const crowd = await gather(server, 1);
  const figures = await steadyLatency(crowd);
  crowd.close();
  await server.stop();
  return figures;
}

async function withPlugin(project: string): Promise<Figures> {
  const server = await startHoloMush({ players: SPEAKERS, roomSize: 1 });
  symlinkSync(project, join(server.home, "plugins/echo"));
  await untilLoaded(server);
  const crowd = await gather(server, 2);
  // First, since a plugin goes on hearing its own echoes for a while after a flood.
  const latency = await steadyLatency(crowd);
  talkFlatOut(crowd, SPEAKERS, LINES_IN_FLIGHT);
  await sleep(WARM_UP_MS);
  const rate = await measureRate(server, crowd, durationMs);
  await crowd.settle();
  crowd.close();
  await server.stop();
  return { ...rate, ...latency };
}

async function untilLoaded({ home }: HoloMush): Promise<void> {
  const reload = [
    join(PACKAGE_ROOT, "dist/cli/main.js"),
    "plugin",
    "reload",
    "echo",
    "--home",
    home,
  ];
  const deadlineMs = performance.now() + MAX_LOAD_MS;
  do {
    if (performance.now() > deadlineMs) throw new Error("The plugin did not load.");
    await sleep(500);
  } while (spawnSync(process.execPath, reload).status !== 0);
}

async function repeat(measure: () => Promise<Figures>): Promise<(figure: string) => number[]> {
  const runs: Figures[] = [];
  for (let run = 0; run < Number(values.runs); run++) runs.push(await measure());
  return (figure) => runs.map((figures) => Number(figures[figure]));
}

const baseline = await repeat(withNoPlugin);
console.log(`With no plugin, a speaker has their line in ${withSpread(baseline(MEDIAN))} ms.\n`);
console.log(
  "| Plugin | Events answered a second | Server CPU µs for each | Added ms, median | Added ms, 99th percentile |",
);
console.log("| --- | --- | --- | --- | --- |");
const rates = new Map<Name, number>();
for (const name of names) {
  const [language, folder] = PLUGINS[name];
  const { isPresent, needs } = TOOLCHAINS[language];
  if (!isPresent()) {
    console.log(`| ${name} | ${needs} is not installed | | | |`);
    continue;
  }
  const project = await build(language, folder);
  const measured = await repeat(() => withPlugin(project));
  const added = (figure: string): number[] =>
    measured(figure).map((ms) => ms - median(baseline(figure)));
  const cells = [measured(RATE), measured("CPU µs/line"), added(MEDIAN), added(TAIL)];
  console.log(`| ${name} | ${cells.map((figures) => withSpread(figures)).join(" | ")} |`);
  rates.set(name, median(measured(RATE)));
}

const percent = (share: number): string => `${(100 * share).toFixed(1)}% of Lua`;
console.log();
printTargets(
  TARGETS.map(([work, plugin, against, least]): TargetRow => {
    const share = Number(rates.get(plugin)) / Number(rates.get(against));
    const target = percent(least);
    return Number.isNaN(share)
      ? { work, target, measured: "not measured", isMet: undefined }
      : { work, target, measured: percent(share), isMet: share >= least };
  }),
);
