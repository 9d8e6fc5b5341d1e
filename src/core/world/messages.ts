// What people see when someone gets, drops, uses or passes through something. An attribute can
// replace each line: `SUCCESS` for the one who acts, and `OSUCCESS` for the others.
import { expandCodes, plainText } from "../../protocol/markup.ts";
import { locationStream } from "../../protocol/streams.ts";
import { type Attribute, isFlagged } from "./attributes/attribute.ts";
import { authorOf } from "./authority.ts";
import { actorOf, type Entity } from "./entity.ts";
import { passesLock } from "./locks/evaluate.ts";
import { LOCK_TYPES, type LockType } from "./locks/lock.ts";
import { withPronouns } from "./pronouns.ts";
import { publicNameOf } from "./surroundings.ts";
import { WitnessedRefusal } from "./witnessed-refusal.ts";
import type { World } from "./world.ts";

/** Someone, and what they are acting on. */
export interface Attempt {
  readonly world: World;
  readonly executor: Entity;
  readonly target: Entity;
}

/** Refuses, with the target's failure messages, unless the executor passes one of its locks. */
export function checkLock(attempt: Attempt, type: LockType, usualRefusal: string): void {
  if (passesLock(attempt.world, attempt.target.locks?.[type], attempt.executor)) return;
  const { failure } = LOCK_TYPES.require(type);
  throw new WitnessedRefusal(
    (failure && messageForActor(attempt, failure)) ?? usualRefusal,
    () => failure && showOthers(attempt, `O${failure}`),
  );
}

/** The target's words for the executor, as styled text, if it has that attribute. */
export function messageForActor(attempt: Attempt, name: string): string | undefined {
  const { world, executor, target } = attempt;
  const attribute = world.attributes.shown(target, name);
  if (!attribute) return undefined;
  const styled = wordsOf(attempt, attribute);
  const author = authorOf(world, attribute);
  const isMarked = executor.flags.includes("nospoof") && author.id !== executor.id;
  return isMarked ? styled.replace(/^/gm, () => `[${author.name}:] `) : styled;
}

/**
 * Shows the others in the executor's place its name, and then the target's words or else the usual
 * ones. The target's are free text under their author's name, and the muted cannot set them off.
 */
export function showOthers(attempt: Attempt, name: string, usualAction?: string): void {
  const { world, executor, target } = attempt;
  const attribute = world.attributes.shown(target, name);
  if (attribute && !world.players.silenceOf(executor.ownerId)) {
    const action = wordsOf(attempt, attribute).replace(/\s+/g, " ");
    world.bus.emit({
      stream: locationStream(world.placeAround(executor).id),
      type: "system",
      excluded: [executor.id],
      payload: {
        ...lineFields(`${publicNameOf(world, executor)} ${action}`),
        character_name: authorOf(world, attribute).name,
      },
    });
  } else if (usualAction) {
    narrate(world, executor, usualAction);
  }
}

/** Tells the others in its place what the executor does, in the game's own styled words. */
export function narrate(
  world: World,
  executor: Entity,
  action: string,
  except: string[] = [],
): void {
  world.bus.emit({
    stream: locationStream(world.placeAround(executor).id),
    type: "system",
    actor: actorOf(executor),
    excluded: [executor.id, ...except],
    payload: lineFields(`${publicNameOf(world, executor)} ${action}`),
  });
}

function wordsOf({ world, executor }: Attempt, attribute: Attribute): string {
  const { value } = attribute;
  return expandCodes(
    isFlagged(attribute, "literal") ? value : withPronouns(world, value, executor),
  );
}

function lineFields(styled: string): { message: string; styled?: string } {
  const message = plainText(styled);
  return message === styled ? { message } : { message, styled };
}
