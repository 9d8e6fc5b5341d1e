// Finding the character that an operation is about, and the staff who deal with it.
import type { CharacterRef } from "../../../protocol/characters/profiles.ts";
import { notify } from "../../engine/events/notify.ts";
import { Refusal } from "../../engine/refusal.ts";
import type { Game } from "../../game/game.ts";
import type { Asker, Visitor } from "../../game/operation.ts";
import { hasPower } from "../../world/authority.ts";
import type { Entity } from "../../world/entity.ts";
import { nameKey } from "../../world/names.ts";
import type { PowerName } from "../../world/powers.ts";
import { findSubject, isGuest } from "../community/staff.ts";

export const refOf = ({ id, name }: Entity): CharacterRef => ({ id, name });

/** By its whole name. A guest is refused, since nothing about one is kept. */
export function findPlayer({ game, executor }: Asker, typed: string): Entity {
  const character = findSubject(game, executor, typed);
  if (isGuest(game, character)) throw new Refusal(`${character.name} is a guest.`);
  return character;
}

export function holds({ world, executor }: Visitor, power: PowerName): boolean {
  return executor !== undefined && hasPower(world, executor, power);
}

export function shareAccount({ accounts }: Game, one: Entity, other: Entity): boolean {
  return accounts.accountOf(one.id).id === accounts.accountOf(other.id).id;
}

/** Only those who are connected. The rest are told what waits when they log in. */
export function tellHolders(game: Game, power: PowerName, styled: string): void {
  for (const character of game.world.connectedCharacters()) {
    if (hasPower(game.world, character, power)) notify(game, character.id, styled);
  }
}

/** Those whose names come next after `after`, and the `after` of the following page. */
export function pageByName(
  characters: readonly Entity[],
  after: string,
  limit: number,
): [page: Entity[], next: string | undefined] {
  const start = nameKey(after);
  const rest = characters
    .map((character) => ({ character, key: nameKey(character.name) }))
    .filter(({ key }) => key > start)
    .sort((a, b) => (a.key < b.key ? -1 : 1));
  const page = rest.slice(0, limit).map(({ character }) => character);
  return [page, rest.length > limit ? page.at(-1)?.name : undefined];
}
