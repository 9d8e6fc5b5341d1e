import type { Implementation } from "../../../../plugins/api/functions.ts";
import type { LOOK, RULES } from "../../../../plugins/api/rule-functions.ts";
import { MAX_LOOK_SECTION_LENGTH, MAX_RULE_MESSAGE_LENGTH } from "../../../../plugins/limits.ts";
import { expandCodes, plainText, withoutControls } from "../../../../protocol/markup.ts";
import { Refusal } from "../../../engine/refusal.ts";
import { splitTraitName } from "../../../world/attachments/kinds.ts";
import { LOCK_TYPES } from "../../../world/locks/index.ts";
import type { HostContext } from "../host-context.ts";
import { ALL_KINDS, existing, idOf, permitted } from "./entities.ts";
import { storedLock } from "./locks.ts";

const USUAL_MESSAGE = "You can't do that right now.";

export const rules: Implementation<typeof RULES, HostContext> = {
  restrict(context, { id, action, rule = {} }) {
    const { game, caller } = context;
    const { message: typed = "", lock } = rule;
    if (typed.length > MAX_RULE_MESSAGE_LENGTH) {
      throw new Error(`a rule's message has at most ${MAX_RULE_MESSAGE_LENGTH} characters`);
    }
    const restriction = {
      message: plainText(expandCodes(withoutControls(typed))) || USUAL_MESSAGE,
      lock: lock === undefined ? undefined : storedLock(game.world, lock),
    };
    context.changeWorld(typed.length + (lock?.length ?? 0), () => {
      const entityId = existing(game, idOf(game, id, "id", ["character", "room", "thing"])).id;
      game.world.restrictions.set({ entityId, plugin: caller.plugin, key: action }, restriction);
    });
    return true;
  },

  unrestrict(context, { id, action }) {
    const { game, caller } = context;
    const entityId = idOf(game, id, "id", ALL_KINDS);
    const address = { entityId, plugin: caller.plugin, key: action };
    context.changeWorld(action.length, () => game.world.restrictions.set(address, undefined));
    return true;
  },

  set_lock(context, { id, lock_type, lock }) {
    const { world } = context.game;
    const type = LOCK_TYPES.require(lock_type).id;
    const key = lock === undefined ? undefined : storedLock(world, lock);
    context.changeWorld(lock?.length ?? 1, () => {
      const entity = permitted(context, "write", id);
      world.entities.update(entity.id, { locks: { ...entity.locks, [type]: key } });
    });
    return true;
  },
};

export const look: Implementation<typeof LOOK, HostContext> = {
  set_look_section(context, { id, key, text }) {
    const { game, caller } = context;
    const name = splitTraitName(`${caller.plugin}.${key}`);
    if (!name) throw new Error("key must be up to 64 letters, digits and _ . -");
    if (text !== undefined && text.length > MAX_LOOK_SECTION_LENGTH) {
      throw new Refusal(`A look section has at most ${MAX_LOOK_SECTION_LENGTH} characters.`);
    }
    const typed = text && withoutControls(text);
    context.changeWorld(key.length + (typed?.length ?? 0), () => {
      const entityId = existing(game, idOf(game, id, "id", ALL_KINDS)).id;
      game.world.lookSections.set({ entityId, ...name }, typed);
    });
    return true;
  },
};
