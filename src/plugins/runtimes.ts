import { messageOf } from "../platform/errors.ts";
import type { BinarySource, LuaSource, PluginSource } from "./files/source.ts";
import { LuaProcess } from "./lua/process.ts";
import type { PluginProcess, Runtime } from "./runtime.ts";

const lua: Runtime = (source, supervisor) => new LuaProcess(source as LuaSource, supervisor);

/** Its code is loaded on first use, so that a game with no binary plugin pays nothing. */
const binary: Runtime = (source, supervisor) => {
  let started: PluginProcess | undefined;
  const starting = import("./binary/process.ts")
    .then(({ BinaryProcess }) => {
      started = new BinaryProcess(source as BinarySource, supervisor);
    })
    .catch((error) => supervisor.exited(`could not start: ${messageOf(error)}`));
  return {
    get pid() {
      return started?.pid;
    },
    get hasFixedAddress() {
      return started?.hasFixedAddress;
    },
    run: (tasks) => started?.run(tasks),
    tasksUnreported: () => started?.tasksUnreported?.() ?? 0,
    forgetTimer: (timer) => started?.forgetTimer?.(timer),
    stop: () => started?.stop() ?? starting.then(() => started?.stop()),
  };
};

export function runtimeFor({ type }: PluginSource): Runtime {
  return { lua, binary }[type];
}
