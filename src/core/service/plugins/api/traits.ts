import type { Implementation } from "../../../../plugins/api/functions.ts";
import type { TRAITS } from "../../../../plugins/api/trait-functions.ts";
import { KIB, MAX_FOUND_BY_TRAIT, MAX_TRAIT_BYTES } from "../../../../plugins/limits.ts";
import { withoutControls } from "../../../../protocol/markup.ts";
import { Refusal } from "../../../engine/refusal.ts";
import { nameOf } from "../../../world/attachments/attachments.ts";
import { splitTraitName, TRAIT_NAME_RULE } from "../../../world/attachments/kinds.ts";
import type { HostContext } from "../host-context.ts";
import { ALL_KINDS, existing, idOf } from "./entities.ts";

/** A search counts as one read for each so many traits that it goes through. */
const ROWS_PER_READ = 100;

export const traits: Implementation<typeof TRAITS, HostContext> = {
  set_trait(context, { id, name, value }) {
    const { game, caller } = context;
    const parts = traitName(name);
    if (parts.plugin !== caller.plugin) {
      throw new Error(
        `a plugin can set only its own traits, such as ${caller.plugin}.${parts.key}`,
      );
    }
    if (value !== undefined && Buffer.byteLength(value) > MAX_TRAIT_BYTES) {
      throw new Refusal(`A trait has at most ${MAX_TRAIT_BYTES / KIB} KiB.`);
    }
    const text = value && withoutControls(value);
    context.changeWorld(name.length + (text?.length ?? 0), () => {
      const entityId = existing(game, idOf(game, id, "id", ALL_KINDS)).id;
      game.world.traits.set({ entityId, ...parts }, text);
    });
    return true;
  },

  get_trait(context, { id, name }) {
    const { game } = context;
    const full = nameOf(traitName(name));
    return context.readWorld(() => game.world.traits.get(idOf(game, id, "id", ALL_KINDS), full));
  },

  list_traits(context, { id, prefix }) {
    const { game } = context;
    if (!prefix.includes(".")) throw new Error("prefix must start with a plugin's name and a dot");
    return context.readWorld(() => {
      const all = game.world.traits.on(idOf(game, id, "id", ALL_KINDS));
      const named = all.map((row) => [nameOf(row), row.value] as const);
      return Object.fromEntries(named.filter(([name]) => name.startsWith(prefix.toLowerCase())));
    });
  },

  find_by_trait(context, { name, value, after = "" }) {
    const { world } = context.game;
    const full = nameOf(traitName(name));
    const find = (): string[] =>
      world.traits.rows
        .where("name", full)
        .filter((row) => row.entityId > after && (value === undefined || row.value === value))
        .map(({ entityId }) => entityId)
        // What has been destroyed keeps its traits for as long as it can be brought back.
        .filter((id) => world.entities.get(id))
        .sort()
        .slice(0, MAX_FOUND_BY_TRAIT);
    return context.readWorld(find, world.traits.rows.count("name", full) / ROWS_PER_READ);
  },
};

export function traitName(name: string): { plugin: string; key: string } {
  const parts = splitTraitName(name);
  if (!parts) throw new Error(`a trait's name is ${TRAIT_NAME_RULE}, not "${name.slice(0, 80)}"`);
  return parts;
}
