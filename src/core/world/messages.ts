// What people see when someone gets, drops, uses or passes through something. Its owner can replace
// each line with an attribute: `SUCCESS` for the one who acts, and `OSUCCESS` for the others.
import { expandCodes, plainText } from "../../protocol/markup.ts";
import { locationStream } from "../../protocol/streams.ts";
import { actorOf, type Entity } from "./entity.ts";
import { type LockType, passesLock } from "./locks/index.ts";
import { WitnessedRefusal } from "./witnessed-refusal.ts";
import type { World } from "./world.ts";

export type Message = "SUCCESS" | "FAILURE" | "DROP" | "USE" | "UFAIL" | "EFAIL";

const FAILURES: Partial<Record<LockType, Message>> = {
  basic: "FAILURE",
  use: "UFAIL",
  enter: "EFAIL",
};

/** A character, and what it is acting on. */
export interface Attempt {
  readonly world: World;
  readonly executor: Entity;
  readonly target: Entity;
}

/** Refuses, with the target's failure messages, unless the actor passes one of its locks. */
export function checkLock(attempt: Attempt, type: LockType, usualRefusal: string): void {
  if (passesLock(attempt.world, attempt.target.locks?.[type], attempt.executor)) return;
  const failure = FAILURES[type];
  throw new WitnessedRefusal(
    (failure && messageForActor(attempt, failure)) ?? usualRefusal,
    () => failure && showOthers(attempt, failure),
  );
}

/** The owner's words for the actor, as styled text, if there are any. */
export function messageForActor(attempt: Attempt, message: Message): string | undefined {
  const typed = attempt.target.attributes[message];
  if (!typed) return undefined;
  const styled = expandCodes(typed);
  const isMarked =
    attempt.executor.flags.includes("nospoof") && attempt.target.ownerId !== attempt.executor.id;
  return isMarked ? styled.replace(/^/gm, () => `[${authorOf(attempt)}:] `) : styled;
}

/**
 * Shows the rest of the room the actor's name, and then the owner's words or else the usual ones.
 * The owner's words are free text under the owner's name, and a muted actor cannot set them off.
 */
export function showOthers(attempt: Attempt, message: Message, usualAction?: string): void {
  const { world, executor, target } = attempt;
  const typed = target.attributes[`O${message}`];
  if (typed && !world.players.silenceOf(executor.ownerId)) {
    const styled = `${executor.name} ${expandCodes(typed).replace(/\s+/g, " ")}`;
    const plain = plainText(styled);
    world.bus.emit({
      stream: locationStream(world.roomOf(executor).id),
      type: "system",
      excluded: [executor.id],
      payload: {
        message: plain,
        ...(plain !== styled && { styled }),
        character_name: authorOf(attempt),
      },
    });
  } else if (usualAction) {
    narrate(world, executor, usualAction);
  }
}

/** Tells the rest of the room what a character does, in the game's own words. */
export function narrate(
  world: World,
  executor: Entity,
  action: string,
  except: string[] = [],
): void {
  world.bus.emit({
    stream: locationStream(world.roomOf(executor).id),
    type: "system",
    actor: actorOf(executor),
    excluded: [executor.id, ...except],
    payload: { message: `${executor.name} ${action}` },
  });
}

function authorOf({ world, target }: Attempt): string {
  return world.entities.require(target.ownerId).name;
}
