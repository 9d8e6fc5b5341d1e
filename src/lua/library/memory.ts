// V8 collects the garbage, and takes no orders. These answer as Lua would.
import { ArgumentError } from "../errors.ts";
import type { Native } from "../vm/fengari-types.ts";
import { natives } from "../vm/native.ts";

export function createMemoryFunctions(): Record<string, Native> {
  const settings = { setpause: 200, setstepmul: 200 };
  return natives({
    gcinfo: () => Math.floor(kibibytesInUse()),
    collectgarbage(args) {
      const option = args.string(1, "collect");
      if (option === "count") return kibibytesInUse();
      if (option === "step") return true;
      if (option === "collect" || option === "stop" || option === "restart") return 0;
      if (option !== "setpause" && option !== "setstepmul") {
        throw new ArgumentError(1, `invalid option '${option}'`);
      }
      const previous = settings[option];
      settings[option] = args.integer(2, 0);
      return previous;
    },
  });
}

function kibibytesInUse(): number {
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return (heapUsed + arrayBuffers) / 1024;
}
