// The part of the host API by which plugins call each other.
import { type Functions, field, optional, type RecordType } from "./types.ts";

export const PLUGIN_CALL = {
  name: "PluginCall",
  doc: "One call from another plugin.",
  fields: {
    plugin: field("string", "The name of the plugin that calls."),
    args: field("json", "What it passed."),
  },
} as const satisfies RecordType;

export const CALLS = {
  provide: {
    doc: "Offers a function to other plugins. Call it while loading. The function returns its result, or calls `refuse`.",
    capability: "plugins.provide",
    params: { name: field("string", "Such as `charge`, which others call as `bank.charge`.") },
    handler: { receives: PLUGIN_CALL, named: true },
  },
  call: {
    doc: "Runs a function of a plugin that the manifest `requires`. What both write takes effect together, or not at all.",
    capability: "plugins.call",
    params: {
      name: field("string", "The plugin's name, a dot and the function's, as in `bank.charge`."),
      args: optional("json", "What to pass."),
    },
    result: field("json", "What the function returned, or true if that was nothing."),
    declines: "the function refuses",
  },
  set_result: {
    doc: "Gives a provided function's result. Lua and the SDKs call it with what the function returns.",
    capability: "plugins.provide",
    params: { value: field("string", "Any value, as JSON text.") },
    oneWay: true,
  },
} as const satisfies Functions;
