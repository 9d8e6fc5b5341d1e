// A Lua plugin's process. It imports little, since every plugin pays for it in memory.
import { writeSync } from "node:fs";
import { messageOf } from "../../../platform/errors.ts";
import type { Simulation, Task } from "../../runtime.ts";
import { type Batch, PROGRESS_FD, type Program } from "../wire.ts";
import { CoreLink } from "./core-link.ts";
import { LoadedPlugin } from "./loaded-plugin.ts";

const MAX_ERROR_LENGTH = 2000;

// Signals for the whole terminal or service are the Core's to act on. It still needs `on_unload`.
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => {});

const core = new CoreLink();
const program = core.read<Program>();
const begun = new Float64Array(1);
let plugin: LoadedPlugin | undefined;
let simulation: Simulation | undefined;
const nowMs = (): number => simulation?.nowMs ?? Date.now();

/** Gives the task's error, if it has one. */
function attempt(task: Task): string | undefined {
  begun[0] = (begun[0] ?? 0) + 1;
  writeSync(PROGRESS_FD, begun, 0, begun.byteLength, 0);
  const isWaking = task.kind === "load" && program.sleeps;
  if (isWaking) setOptimiser(false);
  try {
    if (task.kind === "load") {
      plugin = new LoadedPlugin(program, task.config, core, { nowMs, seed: simulation?.seed });
    }
    plugin?.run(task);
    return undefined;
  } catch (error) {
    return messageOf(error).slice(0, MAX_ERROR_LENGTH);
  } finally {
    if (isWaking) setOptimiser(true);
  }
}

/** V8 would spend longer optimising Lua's parser, on this process's one thread, than that saves. */
function setOptimiser(isOn: boolean): void {
  process.getBuiltinModule("node:v8").setFlagsFromString(isOn ? "--opt" : "--no-opt");
}

core.report(["ready"]);
for (;;) {
  const batch = core.read<Batch>();
  const { tasks, forgottenTimers } = batch;
  simulation = batch.simulation;
  for (const timer of forgottenTimers) plugin?.forgetTimer(timer);
  for (const task of tasks) {
    while (core.done(attempt(task)) === "again");
    // A player or another plugin may be waiting, and the next handler may take seconds.
    if (task.kind === "command" || task.kind === "named" || core.isOverdue) core.flush();
  }
}
