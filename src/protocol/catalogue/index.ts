// Every type of event that the game emits. `docs/events.md` is generated from it.
import { CHARACTER_EVENTS } from "./characters.ts";
import type { EventDeclaration, FieldValues } from "./declare-event.ts";
import { STAFF_EVENTS } from "./staff.ts";
import { TALK_EVENTS } from "./talk.ts";
import { WORLD_EVENTS } from "./world.ts";

const EVENTS = { ...TALK_EVENTS, ...WORLD_EVENTS, ...CHARACTER_EVENTS, ...STAFF_EVENTS };

export type EventType = keyof typeof EVENTS;

export type PayloadOf<Type extends EventType> = {
  [Each in Type]: FieldValues<(typeof EVENTS)[Each]["fields"]>;
}[Type];

export const CATALOGUE: ReadonlyMap<string, EventDeclaration> = new Map<string, EventDeclaration>(
  Object.entries(EVENTS),
);

/** The types that players are shown. */
export const WORDED_TYPES: readonly string[] = [...CATALOGUE]
  .filter(([, { wording }]) => wording)
  .map(([type]) => type);

/** The types that the first release words. Never add to it. */
export const FIRST_WORDED_TYPES: ReadonlySet<string> = new Set<EventType>([
  ...(["say", "pose", "emit", "ooc", "page", "whisper", "system"] as const),
  ...(["channel_join", "channel_leave", "connect", "disconnect", "leave", "arrive"] as const),
]);

/** Whether events of a type are text that does not say who wrote it. */
export const isFreeText = (type: string): boolean => CATALOGUE.get(type)?.freeText === true;
