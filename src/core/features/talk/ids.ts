import { Refusal } from "../../engine/refusal.ts";
import type { Game } from "../../game/game.ts";

const ID = /#([0-9A-HJKMNP-TV-Z]{26})\b/g;

/** Events give clients ids and not numbers, so a list of people may have `#<id>` for `#<number>`. */
export function withIdsAsNumbers({ world }: Game, list: string): string {
  return list.replace(ID, (_match, id: string) => {
    const entity = world.entities.get(id);
    if (!entity) throw new Refusal("That was not sent: someone it is for no longer exists.");
    return `#${entity.number}`;
  });
}
