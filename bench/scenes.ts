// npm run bench:scenes -- [--scenes 20000] [--poses 100]
// Compares a game that has years of scenes with one that has none, and exits with 1 if it misses a
// target. At full size it needs 3 GB of disk.
import { statSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { pino } from "pino";
import { FEATURES } from "../src/core/features/index.ts";
import { readScene } from "../src/core/features/scenes/reading.ts";
import { searchScenes } from "../src/core/features/scenes/search/search.ts";
import type { Game } from "../src/core/game/game.ts";
import { openGame } from "../src/core/game/open-game.ts";
import { openSqliteStore } from "../src/core/store/sqlite/open.ts";
import { CORE_SETTINGS } from "../src/platform/settings/index.ts";
import { freePort } from "../test/support/process.ts";
import { askerAt, fillArchive, PLAYERS, RARE_WORD, wordAt } from "./servers/scene-archive.ts";
import { seedGame } from "./servers/seed.ts";
import { end, scratchFolder } from "./support/child.ts";
import { launch } from "./support/launch.ts";
import { format, median, withSpread } from "./support/statistics.ts";
import { memoryMb } from "./support/usage.ts";

const MAX_QUERY_MS = 50;
/** What "does not grow" allows for noise. */
const [MAX_START_RATIO, MAX_ADDED_MB] = [1.2, 10];
const [STARTS, REPEATS] = [5, 9];

const { values } = parseArgs({
  options: {
    scenes: { type: "string", default: "20000" },
    poses: { type: "string", default: "100" },
  },
});
const [scenes, poses] = [Number(values.scenes), Number(values.poses)];
if (!(scenes >= 100 && scenes <= 100_000 && poses >= 3 && poses <= 200)) {
  console.error("Give 100 to 100,000 scenes, of 3 to 200 poses.");
  process.exit(2);
}

/** Each gives how many lines or scenes it found, and says whether that should be any. */
function queriesOn(game: Game): [name: string, finds: boolean, ask: () => Promise<number>][] {
  const member = askerAt(game, 1);
  const visitor = { ...member, executor: undefined };
  const search = (input: Parameters<typeof searchScenes.read>[1]) => async () =>
    (await searchScenes.read(member, input)).scenes.length;
  const wordsFrom = (rank: number, count: number): string =>
    Array.from({ length: count }, (_, at) => wordAt(rank + at)).join(" ");
  let opened = 0;
  const open = async (): Promise<number> => {
    // The even ones are published. Each is opened once.
    const number = 2 * Math.ceil(((++opened / (REPEATS + 1)) * scenes) / 2);
    return (await readScene.read(visitor, { number })).lines.length;
  };
  return [
    ["Opening a scene", true, open],
    ["Listing the newest", true, search({})],
    ["Searching for a common word", true, search({ text: wordAt(1) })],
    ["Searching for a word that only the oldest has", true, search({ text: RARE_WORD })],
    [
      "Searching for eight common words and no match",
      false,
      search({ text: `${wordsFrom(1, 7)} zzz` }),
    ],
    ["Searching by writer and tag", true, search({ characterId: member.executor.id, tag: "day" })],
    [
      "Searching for a common word and tag that never meet",
      false,
      search({ text: "midnight", tag: "day" }),
    ],
  ];
}

/** CPU time, so it counts all of a search even though others play on between its reads. */
async function timeQueries(path: string): Promise<void> {
  const store = await openSqliteStore(path);
  const parts = { store, settings: CORE_SETTINGS.parse({}), log: pino({ level: "silent" }) };
  const { game } = openGame({ ...parts, features: FEATURES }, await store.load());
  for (const [name, finds, ask] of queriesOn(game)) {
    const timesMs: number[] = [];
    while (timesMs.length < REPEATS) {
      const before = process.cpuUsage();
      const found = await ask();
      const { user, system } = process.cpuUsage(before);
      if (found > 0 !== finds) throw new Error(`${name} found ${found}.`);
      timesMs.push((user + system) / 1000);
    }
    const isMet = median(timesMs) < MAX_QUERY_MS;
    report(`${name}, ms`, "", withSpread(timesMs), `${MAX_QUERY_MS} ms`, isMet);
  }
  await store.close();
}

async function measure(count: number) {
  const home = scratchFolder();
  const furnish = ({ game }: { game: Game }) => fillArchive(game, count, poses);
  await seedGame(home, { players: PLAYERS, roomSize: 1, furnish });
  const path = join(home, "data/holomush.db");
  // The first scheduled backup would copy the whole game meanwhile.
  const args = ["core", "--grpc-addr", `127.0.0.1:${await freePort()}`, "--backup-hours", "0"];
  // A start that is not timed lets the plugins declare their commands, as they have in a real game.
  await end(await launch(home, args, "Loaded the plugin boards."));
  const [startsMs, memoriesMb] = [[] as number[], [] as number[]];
  while (startsMs.length < STARTS) {
    const launchedMs = performance.now();
    const core = await launch(home, args, "The Core is ready.");
    startsMs.push(performance.now() - launchedMs);
    memoriesMb.push(memoryMb([Number(core.pid)]));
    await end(core);
  }
  return { path, startsMs, coreMb: median(memoriesMb), diskMb: statSync(path).size / 1e6 };
}

function report(figure: string, empty: string, full: string, target: string, isMet: boolean): void {
  console.log(`| ${figure} | ${empty} | ${full} | ${target}: ${isMet ? "met" : "MISSED"} |`);
  if (!isMet) process.exitCode = 1;
}

const empty = await measure(0);
const full = await measure(scenes);
console.log(
  `| | No scenes | ${format(scenes)} scenes of ${poses} poses | Target |\n${"| --- ".repeat(4)}|`,
);
report(
  "The Core's start, ms",
  withSpread(empty.startsMs),
  withSpread(full.startsMs),
  `${MAX_START_RATIO} × as long`,
  median(full.startsMs) <= MAX_START_RATIO * median(empty.startsMs),
);
report(
  "The Core's memory, MB",
  format(empty.coreMb),
  format(full.coreMb),
  `${MAX_ADDED_MB} MB more`,
  full.coreMb - empty.coreMb <= MAX_ADDED_MB,
);
console.log(`| The database, MB | ${format(empty.diskMb)} | ${format(full.diskMb)} | |`);
await timeQueries(full.path);
process.exit();
