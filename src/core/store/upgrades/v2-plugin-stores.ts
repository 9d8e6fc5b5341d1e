import type { Upgrade } from "./old-game.ts";

interface OldValue {
  /** The plugin's name, a slash and the key. */
  readonly id: string;
  readonly value: string;
}

/** Moves plugins' values into a collection, and leaves a record of each plugin's totals. */
export const movePluginStores: Upgrade = async (game) => {
  const totals = new Map<string, { keys: number; bytes: number }>();
  for await (const { id, value } of game.records<OldValue>("plugin_value")) {
    const plugin = id.slice(0, id.indexOf("/"));
    const { keys, bytes } = totals.get(plugin) ?? { keys: 0, bytes: 0 };
    const size = Buffer.byteLength(id.slice(plugin.length + 1)) + Buffer.byteLength(value);
    totals.set(plugin, { keys: keys + 1, bytes: bytes + size });
    await game.putItem("plugin_value", id, value);
    await game.delete("plugin_value", id);
  }
  for (const [id, total] of totals) await game.put("plugin_store", { id, ...total });
};
