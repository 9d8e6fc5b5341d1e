import { messageOf } from "../../../../platform/errors.ts";
import type { Implementation, LOCKS } from "../../../../plugins/api/functions.ts";
import { withoutControls } from "../../../../protocol/markup.ts";
import {
  type Lock,
  lockByNumbers,
  parseLock,
  parseLockByNumbers,
  passesLock,
  showLock,
} from "../../../world/locks/index.ts";
import { hasPower } from "../../../world/rank.ts";
import type { World } from "../../../world/world.ts";
import type { HostContext } from "../host-context.ts";
import { powerNamed } from "../powers.ts";
import { existing, lookUp } from "./entities.ts";

export const locks: Implementation<typeof LOCKS, HostContext> = {
  parse_lock: (context, { text, author_id }) =>
    context.readWorld(() => {
      const { game } = context;
      const author = existing(game, author_id, "character");
      const stored = lockByNumbers(parseLock(game.world, author, withoutControls(text)));
      // Written out, it may be past the limit on a lock's length. This declines it now if so.
      parseLockByNumbers(game.world, stored);
      return stored;
    }),

  passes_lock: (context, { lock, character_id }) =>
    context.readWorld(() => {
      const parsed = storedLock(context.game.world, lock);
      const character = lookUp(context.game, character_id, "character");
      return character !== undefined && passesLock(context.game.world, parsed, character);
    }),

  has_power: (context, { character_id, power }) =>
    context.readWorld(() => {
      const { game, caller } = context;
      const name = powerNamed(game.world, caller.plugin, power);
      const character = lookUp(game, character_id, "character");
      return character !== undefined && hasPower(game.world, character, name);
    }),

  show_lock: (context, { lock }) =>
    context.readWorld(() => showLock(context.game.world, storedLock(context.game.world, lock))),
};

/** A bad one is the plugin's own fault, so it fails the handler and is not merely declined. */
export function storedLock(world: World, text: string): Lock {
  try {
    return parseLockByNumbers(world, text);
  } catch (error) {
    throw new Error(`lock must come from parse_lock. ${messageOf(error)}`);
  }
}
