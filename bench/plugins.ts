// npm run bench:plugins -- [--events 200000] [--runs 3]
// What Lua plugins cost in time and memory. Exits with 1 if a figure misses its target.
// The Core runs in this process, so this file is bundled as the server is: tsx slows closures.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { parseArgs } from "node:util";
import { withThrowawayGame } from "../src/cli/plugin/throwaway-game.ts";
import type { Game } from "../src/core/game/game.ts";
import { actorOf } from "../src/core/world/entity.ts";
import { readSource } from "../src/plugins/files/source.ts";
import { locationStream } from "../src/protocol/streams.ts";
import { Dialogue } from "./load/dialogue.ts";
import { type HoloMush, startHoloMush } from "./servers/holomush.ts";
import { PASSWORD, playerName } from "./servers/server.ts";
import { scratchFolder } from "./support/child.ts";
import { format, median, withSpread } from "./support/statistics.ts";
import { cpuMs, memoryMb, withDescendants } from "./support/usage.ts";

const MIN_ECHOES_PER_SECOND = 20_000;
const MAX_IDLE_MB = 25;
const IDLE_PLUGINS = 20;
const IN_FLIGHT = 4000;
const WARM_UP_EVENTS = 20_000;
const PATIENCE_MS = 120_000;

/** Answers its name, so that the benchmark can tell when it has loaded. */
const echo = (name: string): string => `
  holomush.command("${name}", function(ctx) ctx.reply("loaded") end)
  holomush.on("say", function(event)
    if event.actor_kind == "plugin" then return end
    holomush.emit(event.stream, "say", { message = "Echo: " .. event.data.message })
  end)`;

interface Echoing {
  readonly perSecond: number;
  /** CPU time for each event, in microseconds. */
  readonly coreUs: number;
  readonly pluginUs: number;
}

/** From `emit` on a real game's bus, through the store and the plugin, until the echo is stored. */
async function measureEchoes(events: number): Promise<Echoing> {
  const path = join(scratchFolder(), "echo.lua");
  writeFileSync(path, echo("echo"));
  let result: Echoing | undefined;
  const { manifest } = readSource(path);
  await withThrowawayGame({ plugins: [{ path, manifest }] }, async ({ game, plugins }) => {
    const pluginPid = Number(plugins.info("echo").pid);
    const read = () => ({
      ms: performance.now(),
      core: cpuMs([process.pid]),
      plugin: cpuMs([pluginPid]),
    });
    await echoAll(game, WARM_UP_EVENTS);
    const before = read();
    await echoAll(game, events);
    const after = read();
    result = {
      perSecond: (1000 * events) / (after.ms - before.ms),
      coreUs: (1000 * (after.core - before.core)) / events,
      pluginUs: (1000 * (after.plugin - before.plugin)) / events,
    };
  });
  return result as Echoing;
}

/** Keeps some says in flight, and resolves when every one has its echo. */
function echoAll(game: Game, count: number): Promise<void> {
  const { id, ownerId } = game.world.startRoom;
  const say = {
    stream: locationStream(id),
    type: "say" as const,
    actor: actorOf(game.world.entities.require(ownerId)),
    payload: { message: "The rain had not let up since morning.", character_name: "Wizard" },
  };
  let [said, echoed] = [0, 0];
  const sayMore = (): void =>
    game.transact(() => {
      for (; said < Math.min(count, echoed + IN_FLIGHT); said++) game.bus.emit(say);
    });
  return new Promise((resolve, reject) => {
    const stall = setTimeout(() => reject(new Error("The echoes stopped.")), PATIENCE_MS);
    game.journal.on("committed", function onCommit(entries) {
      stall.refresh();
      echoed += entries.filter(({ event }) => event?.actorId === "echo").length;
      if (echoed < count) return void setImmediate(sayMore);
      clearTimeout(stall);
      game.journal.off("committed", onCommit);
      resolve();
    });
    sayMore();
  });
}

/** The mean over the Core's children: each plugin's process, and the shell that watches it. */
async function idleMb(): Promise<number> {
  const names = Array.from({ length: IDLE_PLUGINS }, (_, index) => `idle${index}`);
  const server = await startWith(names);
  const children = withDescendants([server.corePid()]).slice(1);
  const plugins = children.filter((pid) =>
    readFileSync(`/proc/${pid}/cmdline`, "utf8").includes("lua-plugin"),
  );
  const mean = memoryMb(children) / plugins.length;
  await server.stop();
  return mean;
}

async function startWith(names: readonly string[]): Promise<HoloMush> {
  const plugins = Object.fromEntries(names.map((name) => [`${name}.lua`, echo(name)]));
  const server = await startHoloMush({ players: 1, roomSize: 1, plugins });
  const player = await Dialogue.open(Number(server.telnetPorts[0]));
  await player.run(`connect ${playerName(0)} ${PASSWORD}`);
  const deadlineMs = performance.now() + PATIENCE_MS;
  for (const name of names) {
    while (!(await player.run(name)).includes("loaded")) {
      if (performance.now() > deadlineMs) throw new Error(`The plugin ${name} did not load.`);
      await sleep(100);
    }
  }
  player.close();
  return server;
}

const { values } = parseArgs({
  options: {
    events: { type: "string", default: "200000" },
    runs: { type: "string", default: "3" },
  },
});

const runs: Echoing[] = [];
while (runs.length < Number(values.runs)) runs.push(await measureEchoes(Number(values.events)));
const all = (figure: keyof Echoing): number[] => runs.map((run) => run[figure]);
console.log(
  `Events echoed a second: ${withSpread(all("perSecond"))} (target: at least ${format(MIN_ECHOES_PER_SECOND)})`,
);
console.log(
  `CPU µs for each: Core ${withSpread(all("coreUs"))}, plugin ${withSpread(all("pluginUs"))}`,
);
const idle = await idleMb();
console.log(
  `An idle plugin, with ${IDLE_PLUGINS} loaded: ${format(idle)} MB (target: at most ${MAX_IDLE_MB})`,
);
process.exitCode = idle <= MAX_IDLE_MB && median(all("perSecond")) >= MIN_ECHOES_PER_SECOND ? 0 : 1;
