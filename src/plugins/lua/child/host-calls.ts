import { ArgumentError, decodeJson, encodeJson, type LuaValue } from "../../../lua/index.ts";
import { messageOf } from "../../../platform/errors.ts";
import { checkField } from "../../api/arguments.ts";
import { capabilityFor, capabilityMatcher } from "../../api/capabilities.ts";
import { type Arguments, HOST_API } from "../../api/functions.ts";
import type { Field, HostFunction } from "../../api/types.ts";
import { MAX_EFFECTS_PER_HANDLER } from "../../limits.ts";
import type { CoreLink } from "./core-link.ts";

/** Calls the host API with Lua's positional arguments. The Core checks everything again. */
export class HostCalls {
  /** The running task's calls that did not wait for an answer. */
  unanswered = 0;
  readonly #core: CoreLink;
  readonly #may: (capability: string) => boolean;

  constructor(core: CoreLink, capabilities: readonly string[]) {
    this.#core = core;
    this.#may = capabilityMatcher(capabilities);
  }

  /** Gives the result, or nil and the reason if the call was declined. */
  call(name: string, values: readonly LuaValue[]): LuaValue[] {
    const declared = HOST_API.get(name) as HostFunction;
    const args = nameArguments(declared, values);
    const capability = capabilityFor(declared, args);
    // A call that will be denied waits for the denial, so that it is raised at the calling line.
    const isAllowed = capability === undefined || this.#may(capability);
    if (declared.oneWay && isAllowed && this.unanswered++ < MAX_EFFECTS_PER_HANDLER) {
      this.#core.report(["tell", name, args]);
      // The last line logged before a hang is the one that its author needs.
      if (name === "log") this.#core.flush();
      return [];
    }
    const { value, declined, error } = this.#core.ask(name, args);
    if (error !== undefined) throw new Error(error);
    if (declined !== undefined) return [undefined, declined];
    return [toLua(declared.result, value)];
  }
}

/** Lua gets bytes as a string, and JSON decoded. */
export function toLua(field: Field | undefined, value: unknown): LuaValue {
  if (field?.type === "bytes") return Buffer.from(String(value), "base64");
  return field?.type === "json" ? decodeJson(String(value)) : (value as LuaValue);
}

function nameArguments({ params }: HostFunction, values: readonly LuaValue[]): Arguments {
  const args: Record<string, unknown> = {};
  Object.entries(params).forEach(([name, field], index) => {
    try {
      const given = values[index];
      const value =
        given instanceof Uint8Array
          ? Buffer.from(given).toString("base64")
          : checkField(field.type === "bytes" ? { ...field, type: "string" } : field, given, name);
      args[name] =
        field.type === "json" && typeof value === "object" ? encodeJson(value as LuaValue) : value;
    } catch (error) {
      throw new ArgumentError(index + 1, messageOf(error));
    }
  });
  return args;
}
