// What people see when someone gets, drops, uses or passes through something. Its owner can replace
// each line with an attribute: `SUCCESS` for the one who acts, and `OSUCCESS` for the others.
import { expandCodes, plainText } from "../../protocol/markup.ts";
import { locationStream } from "../../protocol/streams.ts";
import { maySpeak } from "../game/commands/resolve.ts";
import { WitnessedRefusal } from "./witnessed-refusal.ts";
import type { Game } from "../game/game.ts";
import { actorOf, type Entity } from "./entity.ts";
import { type LockType, passesLock } from "./locks/index.ts";

export type Message = "SUCCESS" | "FAILURE" | "DROP" | "USE" | "UFAIL" | "EFAIL";

const FAILURES: Partial<Record<LockType, Message>> = {
  basic: "FAILURE",
  use: "UFAIL",
  enter: "EFAIL",
};

/** A character, and what it is acting on. */
export interface Deed {
  readonly game: Game;
  readonly actor: Entity;
  readonly target: Entity;
}

/** Refuses, with the target's failure messages, unless the actor passes one of its locks. */
export function checkLock(deed: Deed, type: LockType, usualRefusal: string): void {
  if (passesLock(deed.game, deed.target.locks?.[type], deed.actor)) return;
  const failure = FAILURES[type];
  throw new WitnessedRefusal(
    (failure && messageForActor(deed, failure)) ?? usualRefusal,
    () => failure && showOthers(deed, failure),
  );
}

/** The owner's words for the actor, as styled text, if there are any. */
export function messageForActor(deed: Deed, message: Message): string | undefined {
  const typed = deed.target.attributes[message];
  if (!typed) return undefined;
  const styled = expandCodes(typed);
  const isMarked = deed.actor.flags.includes("nospoof") && deed.target.ownerId !== deed.actor.id;
  return isMarked ? styled.replace(/^/gm, () => `[${authorOf(deed)}:] `) : styled;
}

/**
 * Shows the rest of the room the actor's name, and then the owner's words or else the usual ones.
 * The owner's words are free text under the owner's name, and a muted actor cannot set them off.
 */
export function showOthers(deed: Deed, message: Message, usualAction?: string): void {
  const { game, actor, target } = deed;
  const typed = target.attributes[`O${message}`];
  if (typed && maySpeak(game, actor)) {
    const styled = `${actor.name} ${expandCodes(typed).replace(/\s+/g, " ")}`;
    const plain = plainText(styled);
    game.bus.emit({
      stream: locationStream(game.world.roomOf(actor).id),
      type: "system",
      excluded: [actor.id],
      payload: {
        message: plain,
        ...(plain !== styled && { styled }),
        character_name: authorOf(deed),
      },
    });
  } else if (usualAction) {
    narrate(game, actor, usualAction);
  }
}

/** Tells the rest of the room what a character does, in the game's own words. */
export function narrate(game: Game, actor: Entity, action: string, except: string[] = []): void {
  game.bus.emit({
    stream: locationStream(game.world.roomOf(actor).id),
    type: "system",
    actor: actorOf(actor),
    excluded: [actor.id, ...except],
    payload: { message: `${actor.name} ${action}` },
  });
}

function authorOf({ game, target }: Deed): string {
  return game.world.entities.require(target.ownerId).name;
}
