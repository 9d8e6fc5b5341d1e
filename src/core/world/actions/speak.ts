import { merged } from "../../../platform/merged.ts";
import type { Words } from "../../../protocol/catalogue/talk.ts";
import { locationStream } from "../../../protocol/streams.ts";
import type { Acting } from "../acting.ts";
import { actorOf, type Entity } from "../entity.ts";
import { checkLock } from "../messages.ts";
import { publicNameOf } from "../surroundings.ts";

export interface Speech {
  readonly type: "say" | "pose" | "emit" | "ooc";
  /** The words, and how they are shown. */
  readonly fields: Words;
  /** Default: where the speaker is. */
  readonly place?: Entity;
  /** The ids of listeners who do not hear it. */
  readonly excluded?: readonly string[];
}

interface Signature {
  readonly character_name: string;
  readonly behind?: string;
}

/** Speaks to a whole place. An in-character line that everyone hears counts in the place's scene. */
export function speak(acting: Acting, { type, fields, place: given, excluded }: Speech): void {
  const { world, executor, enactor } = acting;
  const place = given ?? world.placeAround(executor);
  if (place.locks?.speech) {
    // The owner must pass too, or a thing would be a way around the lock.
    for (const speaker of [executor, world.ownerOf(executor)]) {
      checkLock({ world, executor: speaker, target: place }, "speech", "You may not speak here!");
    }
  }
  world.rules.permit({ type: "speak", actor: executor, place, isInCharacter: type !== "ooc" });
  const counts = type !== "ooc" && !excluded && place.id === world.placeAround(executor).id;
  const scene = counts ? world.rules.takeTurn(world.ownerOf(enactor), place) : undefined;
  world.bus.emit({
    stream: locationStream(place.id),
    type,
    actor: actorOf(executor),
    excluded,
    payload: merged(fields, { scene, ...signatureOf(acting) }),
  });
}

/** The payload fields that say who spoke, and who is behind a thing's words or forced ones. */
export function signatureOf({ world, executor, enactor }: Acting): Signature {
  const character_name = publicNameOf(world, executor);
  if (enactor.ownerId === executor.id) return { character_name };
  return { character_name, behind: world.ownerOf(enactor).name };
}
