import type { Implementation, WORLD_READS } from "../../../../plugins/api/functions.ts";
import type { Character } from "../../../../plugins/api/records.ts";
import { Refusal } from "../../../engine/refusal.ts";
import { sanctionOn } from "../../../features/community/sanctions.ts";
import { ignorersOf } from "../../../features/talk/ignore.ts";
import type { Game } from "../../../game/game.ts";
import { attributeName } from "../../../world/attributes/attribute.ts";
import type { Entity, EntityKind } from "../../../world/entity.ts";
import { passesLock } from "../../../world/locks/index.ts";
import { matchCharacter } from "../../../world/match.ts";
import { charactersIn } from "../../../world/surroundings.ts";
import type { HostContext } from "../host-context.ts";
import { idOf, lookUp, permitted } from "./entities.ts";
import { storedLock } from "./locks.ts";

const PLACES = ["room", "thing"] as const;
const HOLDERS = ["room", "character", "thing"] as const;

interface Identity {
  readonly id: string;
  readonly number: number;
  readonly name: string;
}

const identityOf = ({ id, number, name }: Entity): Identity => ({ id, number, name });

const placed = (entity: Entity): Identity & { location_id: string } => ({
  ...identityOf(entity),
  location_id: entity.locationId ?? "",
});

export function describeCharacter(game: Game, character: Entity): Character {
  const { id } = character;
  return {
    ...placed(character),
    role: game.accounts.roleOf(id),
    connected: game.world.isConnected(id),
    muted: sanctionOn(game, "mute", character) !== undefined,
  };
}

export const worldReads: Implementation<typeof WORLD_READS, HostContext> = {
  // A character's `location_id` may be a thing's, and a plugin expects a room for it.
  get_room: (context, { id }) =>
    context.readWorld(() => {
      const entity = lookUp(context.game, id);
      return entity && context.game.world.isPlace(entity) ? identityOf(entity) : undefined;
    }),
  get_thing: (context, { id }) => get(context, id, "thing", placed),
  get_character: (context, { id }) =>
    get(context, id, "character", (character) => describeCharacter(context.game, character)),

  find_character: (context, { name }) =>
    context.readWorld(() => {
      const { game } = context;
      const bare = name.trim().replace(/^\*/, "");
      const found = lookUp(game, bare, "character") ?? matchCharacter(game.world, bare);
      if (!found) throw new Refusal(`I can't find anyone called "${bare}".`);
      return describeCharacter(game, found);
    }),

  list_characters: (context, { room_id, lock }) =>
    context.readWorld(() => {
      const { game } = context;
      const characters =
        room_id === undefined
          ? game.world.connectedCharacters()
          : connectedIn(context, idOf(game, room_id, "room_id", PLACES));
      const parsed = lock === undefined ? undefined : storedLock(game.world, lock);
      return characters
        .filter((character) => passesLock(game.world, parsed, character))
        .map((character) => describeCharacter(game, character));
    }),

  list_ignorers: (context, { character_id }) =>
    context.readWorld(() =>
      ignorersOf(context.game, idOf(context.game, character_id, "character_id", ["character"])),
    ),

  list_things: (context, { holder_id }) =>
    context.readWorld(() => {
      const { game } = context;
      return game.world.contents(idOf(game, holder_id, "holder_id", HOLDERS), "thing").map(placed);
    }),

  list_exits: (context, { room_id }) =>
    context.readWorld(() => {
      const { game } = context;
      return game.world
        .contents(idOf(game, room_id, "room_id", PLACES), "exit")
        .map((exit) => ({ ...identityOf(exit), destination_id: exit.linkId }));
    }),

  get_attribute: (context, { id, name }) =>
    context.readWorld(
      () =>
        context.game.world.attributes.shown(permitted(context, "read", id), attributeName(name))
          ?.value,
    ),
};

function get<T>(
  context: HostContext,
  id: string,
  kind: EntityKind,
  describe: (entity: Entity) => T,
): T | undefined {
  return context.readWorld(() => {
    const entity = lookUp(context.game, id, kind);
    return entity && describe(entity);
  });
}

/** Presence is the quick way to tell, but it does not know whom the handler has moved. */
function connectedIn({ game: { world }, hasChangedWorld }: HostContext, roomId: string): Entity[] {
  if (!hasChangedWorld) return charactersIn(world, roomId);
  return world.contents(roomId, "character").filter(({ id }) => world.isConnected(id));
}
