// npm run bench:sleeping
// A new game's memory once its bundled plugins are asleep, and how long each takes to wake.
import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { Crowd } from "./load/crowd.ts";
import { Dialogue } from "./load/dialogue.ts";
import { telnet } from "./load/telnet.ts";
import { startHoloMush } from "./servers/holomush.ts";
import { PASSWORD } from "./servers/server.ts";
import { printTargets, type TargetRow } from "./support/targets.ts";
import { cpuMs, memoryMb } from "./support/usage.ts";

const PLAYERS = 500;
const IDLE_MS = 20_000;
const MAX_MEMORY_MB = 180;
const MAX_WAKE_MS = 300;
/** A command of each plugin, and what it answers. */
const COMMANDS = {
  dice: ["roll", /Roll what/],
  jobs: ["+myjobs", /No jobs/],
  boards: ["+bbread", /board/i],
} as const;

const server = await startHoloMush({ players: PLAYERS, roomSize: 20 });
const wizard = await Dialogue.open(Number(server.telnetPorts[0]));
await wizard.run(`connect Wizard ${PASSWORD}`);
const crowd = new Crowd({ players: PLAYERS, audience: 20, transport: telnet, verb: "say" });
await crowd.logIn(server);
await sleep(IDLE_MS);

const memory = memoryMb(server.pids());
const rows: TargetRow[] = [
  {
    work: `Memory, with ${PLAYERS} players silent for ${IDLE_MS / 1000} s`,
    measured: `${memory.toFixed(0)} MB`,
    target: `${MAX_MEMORY_MB} MB`,
    isMet: memory <= MAX_MEMORY_MB,
  },
];
for (const [plugin, [command, answer]] of Object.entries(COMMANDS)) {
  const isItsProcess = (pid: number): boolean =>
    readFileSync(`/proc/${pid}/cmdline`, "utf8").endsWith(`\0${plugin}\0`);
  if (server.pids().some(isItsProcess)) throw new Error(`${plugin} is not asleep.`);
  const cpuBeforeMs = cpuMs(server.pids());
  const startMs = performance.now();
  const shown = await wizard.run(command);
  const wakeMs = performance.now() - startMs;
  if (!answer.test(shown)) throw new Error(`${command} answered: ${shown}`);
  rows.push({
    work: `\`${command}\`, with ${plugin} asleep`,
    measured: `${wakeMs.toFixed(0)} ms, with ${cpuMs(server.pids()) - cpuBeforeMs} ms of CPU`,
    target: `${MAX_WAKE_MS} ms`,
    isMet: wakeMs <= MAX_WAKE_MS,
  });
}
crowd.close();
wizard.close();
await server.stop();
printTargets(rows);
