import { merged } from "../../../platform/merged.ts";
import type { Words } from "../../../protocol/catalogue/talk.ts";
import { locationStream } from "../../../protocol/streams.ts";
import type { Acting } from "../acting.ts";
import { actorOf, type Cause, type Entity } from "../entity.ts";
import { type Lock, passesLock } from "../locks/index.ts";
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
  /** Each listener but the speaker gets the first of these whose lock they fail. */
  readonly wordings?: readonly Wording[];
  /** The plugin that gives the speaker its words. */
  readonly through?: Cause;
}

export interface Wording {
  readonly lock: Lock;
  /** With none, they hear nothing. */
  readonly fields: Words | undefined;
}

interface Signature {
  readonly character_name: string;
  readonly behind?: string;
  readonly plugin?: string;
}

/** Speaks to a whole place. An in-character line that everyone hears counts in the place's scene. */
export function speak(acting: Acting, speech: Speech): void {
  const { type, fields, place: given, excluded, wordings, through } = speech;
  const { world, executor, enactor } = acting;
  const place = given ?? world.placeAround(executor);
  if (place.locks?.speech) {
    // The owner must pass too, or a thing would be a way around the lock.
    for (const speaker of [executor, world.ownerOf(executor)]) {
      checkLock({ world, executor: speaker, target: place }, "speech", "You may not speak here!");
    }
  }
  world.rules.permit({
    type: "speak",
    actor: executor,
    place,
    by: through?.by,
    isInCharacter: type !== "ooc",
  });
  const counts = type !== "ooc" && !excluded && place.id === world.placeAround(executor).id;
  // A plugin's own thing speaks for no player.
  const player = through && enactor.kind !== "character" ? undefined : world.ownerOf(enactor);
  const scene = counts ? world.rules.sceneFor(player, place) : undefined;
  const signature = through ? signatureThrough(acting, through.by.id) : signatureOf(acting);
  const stream = locationStream(place.id);
  const emit = (words: Words, unhearing?: readonly string[], wording?: number): void => {
    world.bus.emit({
      stream,
      type,
      actor: actorOf(executor),
      excluded: unhearing,
      depth: through?.depth,
      payload: merged(words, { scene, wording, ...signature }),
    });
  };
  if (!wordings?.length) emit(fields, excluded);
  else for (const version of versionsOf(acting, speech, stream)) emit(...version);
  if (scene === undefined || type === "ooc") return;
  const versions = [fields, ...(wordings ?? []).map((wording) => wording.fields)];
  world.rules.onSceneSpeech({
    scene,
    type,
    name: signature.character_name,
    fields,
    fieldsFor: wordings?.length ? (one) => versions[versionFor(acting, wordings, one)] : undefined,
    player,
    plugin: through?.by.id,
    takesTurn: true,
  });
}

/** The real words and each wording that someone gets, with the listeners who do not get them. */
function versionsOf(
  acting: Acting,
  { fields, excluded, wordings = [] }: Speech,
  stream: string,
): [words: Words, unhearing: string[], wording: number][] {
  const { world } = acting;
  const listeners = world.presence.listeners(stream);
  const heard = listeners.map((id) =>
    excluded?.includes(id) ? undefined : versionFor(acting, wordings, world.entities.require(id)),
  );
  return [fields, ...wordings.map((wording) => wording.fields)].flatMap((words, index) => {
    if (!words || (index > 0 && !heard.includes(index))) return [];
    return [[words, listeners.filter((_, at) => heard[at] !== index), index]];
  });
}

/** 0 for the real words, and else the wording's place from 1. With no listener, every lock fails. */
function versionFor(
  { world, executor }: Acting,
  wordings: readonly Wording[],
  listener: Entity | undefined,
): number {
  if (listener?.id === executor.id) return 0;
  return wordings.findIndex(({ lock }) => !listener || !passesLock(world, lock, listener)) + 1;
}

/** `nospoof` names the plugin, after anyone who forced the speaker. */
function signatureThrough({ world, executor, enactor }: Acting, plugin: string): Signature {
  const behind = enactor.id === executor.id ? plugin : `${enactor.name} via ${plugin}`;
  return { character_name: publicNameOf(world, executor), behind, plugin };
}

/** The payload fields that say who spoke, and who is behind a thing's words or forced ones. */
export function signatureOf({ world, executor, enactor }: Acting): Signature {
  const character_name = publicNameOf(world, executor);
  if (enactor.ownerId === executor.id) return { character_name };
  return { character_name, behind: world.ownerOf(enactor).name };
}
