// npm run bench:sdks -- [--seconds 10] [--runs 3]
// The same plugin in Lua and on each SDK, which echoes what is said. The programs are in echo/.
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { buildProject, type Language, TOOLCHAINS } from "../test/conformance/build.ts";
import { Crowd } from "./load/crowd.ts";
import { Dialogue } from "./load/dialogue.ts";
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
import { PASSWORD, playerName } from "./servers/server.ts";
import { scratchFolder } from "./support/child.ts";
import { median, withSpread } from "./support/statistics.ts";

const SPEAKERS = 100;
const LINES_IN_FLIGHT = 10;
const STEADY_LINES_PER_SECOND = 100;
const MAX_LOAD_MS = 120_000;

const { values } = parseArgs({
  options: { seconds: { type: "string", default: "10" }, runs: { type: "string", default: "3" } },
});
const durationMs = Number(values.seconds) * 1000;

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

async function untilLoaded(server: HoloMush): Promise<void> {
  const player = await Dialogue.open(Number(server.telnetPorts[0]));
  await player.run(`connect ${playerName(0)} ${PASSWORD}`);
  const deadlineMs = performance.now() + MAX_LOAD_MS;
  while (!(await player.run("ready")).includes("loaded")) {
    if (performance.now() > deadlineMs) throw new Error("The plugin did not load.");
    await sleep(100);
  }
  player.close();
}

async function repeat(measure: () => Promise<Figures>): Promise<(figure: string) => number[]> {
  const runs: Figures[] = [];
  for (let run = 0; run < Number(values.runs); run++) runs.push(await measure());
  return (figure) => runs.map((figures) => Number(figures[figure]));
}

const baseline = await repeat(withNoPlugin);
console.log(`With no plugin, a speaker has their line in ${withSpread(baseline(MEDIAN))} ms.\n`);
console.log("| Plugin | Events echoed a second | Added ms, median | Added ms, 99th percentile |");
console.log("| --- | --- | --- | --- |");
for (const [language, { isPresent, needs }] of Object.entries(TOOLCHAINS)) {
  if (!isPresent()) {
    console.log(`| ${language} | ${needs} is not installed | | |`);
    continue;
  }
  const source = fileURLToPath(new URL("echo", import.meta.url));
  const project = await buildProject(language as Language, "echo", scratchFolder(), { source });
  const measured = await repeat(() => withPlugin(project));
  const added = (figure: string): string =>
    withSpread(measured(figure).map((ms) => ms - median(baseline(figure))));
  console.log(
    `| ${language} | ${withSpread(measured(RATE))} | ${added(MEDIAN)} | ${added(TAIL)} |`,
  );
}
