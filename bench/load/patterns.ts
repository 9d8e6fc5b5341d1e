// The ways that a crowd talks, and what is measured while it does.
import { setTimeout as sleep } from "node:timers/promises";
import type { Server } from "../servers/server.ts";
import { percentile } from "../support/statistics.ts";
import { cpuMs, memoryMb } from "../support/usage.ts";
import type { Crowd } from "./crowd.ts";

/** Figures by their heading in the report. */
export type Figures = Record<string, number>;

/** Long enough for Node to have compiled the hot code, with the cores as busy as they are here. */
export const WARM_UP_MS = 5000;
export const RATE = "lines/s";
export const SERVER_CPU = "server CPU %";
export const MEDIAN = "median ms";
export const TAIL = "99th percentile ms";

/** Each speaker keeps some lines in flight, and speaks again as soon as one has been heard. */
export function talkFlatOut(crowd: Crowd, speakers: number, inFlight = 1): void {
  crowd.onComplete = (speaker) => crowd.speak(speaker);
  for (let line = 0; line < speakers * inFlight; line++) crowd.speak(line % speakers);
}

export async function measureRate(
  server: Server,
  crowd: Crowd,
  durationMs: number,
): Promise<Figures> {
  const pids = server.pids();
  const read = () => ({
    ms: performance.now(),
    lines: crowd.completed,
    server: cpuMs(pids),
    own: cpuMs([process.pid]),
  });
  const before = read();
  await sleep(durationMs);
  const after = read();
  const [elapsedMs, lines] = [after.ms - before.ms, after.lines - before.lines];
  return {
    [RATE]: (1000 * lines) / elapsedMs,
    "CPU µs/line": (1000 * (after.server - before.server)) / lines,
    [SERVER_CPU]: (100 * (after.server - before.server)) / elapsedMs,
    "generator CPU %": (100 * (after.own - before.own)) / elapsedMs,
    "memory MB": memoryMb(pids),
  };
}

/** Speaks at a steady rate, whatever the server does, until `until` resolves. */
export async function measureLatency(
  crowd: Crowd,
  players: number,
  perSecond: number,
  until: Promise<unknown>,
): Promise<Figures> {
  const latencies: number[] = [];
  crowd.onComplete = (_speaker, latencyMs) => latencies.push(latencyMs);
  const startMs = performance.now();
  let sent = 0;
  const clock = setInterval(() => {
    const due = ((performance.now() - startMs) * perSecond) / 1000;
    // A prime stride takes the turns from room to room.
    while (sent < due) crowd.speak((sent++ * 7919) % players);
  }, 1);
  await until;
  clearInterval(clock);
  return {
    [MEDIAN]: percentile(latencies, 50),
    [TAIL]: percentile(latencies, 99),
    "slowest ms": percentile(latencies, 100),
  };
}
