import type { LuaSource, PluginSource } from "./files/source.ts";
import { LuaProcess } from "./lua/process.ts";
import type { Runtime } from "./runtime.ts";

const RUNTIMES: Partial<Record<PluginSource["type"], Runtime>> = {
  lua: (source, supervisor) => new LuaProcess(source as LuaSource, supervisor),
};

export function runtimeFor({ type }: PluginSource): Runtime {
  const runtime = RUNTIMES[type];
  if (!runtime) throw new Error(`this server cannot run plugins of type ${type}`);
  return runtime;
}
