import * as z from "zod";
import type { OnlineCharacter, WhoIsOn } from "../../../protocol/finding/who.ts";
import { type Asker, defineQuery } from "../../game/operation.ts";
import { hasPower, isHiddenFrom } from "../../world/authority.ts";
import type { Entity } from "../../world/entity.ts";
import { doingOf, timesOf } from "../basics/who.ts";
import { AFK } from "../talk/away.ts";
import { ignorersOf } from "../talk/ignore.ts";

const MAX_LISTED = 1000;

export const whoIsOn = defineQuery({
  name: "finding.who",
  role: "guest",
  input: z.object({}),
  read: (asker) => listOnline(asker, asker.world.connectedCharacters()),
});

export function appearsOnline({ world, executor }: Asker, character: Entity): boolean {
  return world.isConnected(character.id) && !isHiddenFrom(world, executor, character);
}

export const byName = (a: { name: string }, b: { name: string }): number =>
  a.name.localeCompare(b.name);

/** Those of `characters` whom the asker can tell are connected. */
export function listOnline(asker: Asker, characters: readonly Entity[]): WhoIsOn {
  const { game, world } = asker;
  const online = characters.filter((one) => appearsOnline(asker, one)).sort(byName);
  const mayFind = finderFor(asker);
  const describe = (character: Entity): OnlineCharacter => {
    const { id, name } = world.locationOf(character);
    return {
      id: character.id,
      name: character.name,
      ...timesOf(game, character.id),
      doing: doingOf(world, character),
      isAfk: game.table(AFK).get(character.id) !== undefined,
      place: mayFind(character) ? { id, name } : undefined,
    };
  };
  return { characters: online.slice(0, MAX_LISTED).map(describe), total: online.length };
}

function finderFor({ game, world, executor }: Asker): (character: Entity) => boolean {
  if (hasPower(world, executor, "see_all")) return () => true;
  // As with @whereis, a guest finds nobody else.
  const isGuest = !world.hasRole(executor, "player");
  const ignorers = new Set(ignorersOf(game, executor.id));
  const conceals = ({ flags }: Entity) => flags.includes("unfindable") || flags.includes("dark");
  return (character) =>
    character.id === executor.id ||
    !(isGuest || ignorers.has(character.id) || world.outwardFrom(character).some(conceals));
}
