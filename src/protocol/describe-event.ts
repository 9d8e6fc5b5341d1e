import { type GameEvent, type Payload, payloadOf } from "./events.ts";

/** All that the wording of an event depends on, so that it is worded once per kind of viewer. */
export interface Viewer {
  readonly isActor: boolean;
  /** Wants to know who is behind free text. */
  readonly nospoof: boolean;
}

interface Scene extends Viewer {
  readonly payload: Payload;
  /** Who acted. A plugin is always named as itself, whatever its payload claims. */
  readonly name: string;
  /** What was said, as styled text. */
  readonly words: string;
  readonly byPlugin: boolean;
}

const WORDING = new Map<string, (scene: Scene) => string | undefined>(
  Object.entries({
    say: ({ name, words, isActor }) =>
      isActor ? `You say, "${words}"` : `${name} says, "${words}"`,
    pose: ({ name, words, payload, byPlugin }) =>
      payload.no_space === true && !byPlugin ? name + words : `${name} ${words}`,
    system: ({ name, words, byPlugin, nospoof }) =>
      byPlugin && nospoof ? `[${name}:] ${words}` : words,
    arrive: toOthers("has arrived."),
    leave: toOthers("has left."),
    connect: toOthers("has connected."),
    disconnect: toOthers("has disconnected."),
  } satisfies Record<string, (scene: Scene) => string | undefined>),
);

function toOthers(deed: string): (scene: Scene) => string | undefined {
  return ({ name, isActor }) => (isActor ? undefined : `${name} ${deed}`);
}

/** Words an event as styled text, or gives `undefined` if this viewer is shown nothing. */
export function describeEvent(event: GameEvent, viewer: Viewer): string | undefined {
  const word = WORDING.get(event.type);
  if (!word) return undefined;
  const payload = payloadOf(event);
  const byPlugin = event.actorKind === "plugin";
  return word({
    isActor: viewer.isActor,
    nospoof: viewer.nospoof,
    payload,
    name: byPlugin ? event.actorId : asText(payload.character_name),
    words: asText(payload.styled ?? payload.message ?? payload.action),
    byPlugin,
  });
}

function asText(value: unknown): string {
  return typeof value === "string" || typeof value === "number" ? String(value) : "";
}
