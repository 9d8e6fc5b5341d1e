import type { EventDeclaration, Line } from "./catalogue/declare-event.ts";
import { CATALOGUE, FIRST_WORDED_TYPES, isFreeText, type PayloadOf } from "./catalogue/index.ts";
import type { GameEvent, Payload } from "./events.ts";
import { plainText, withoutStrayControls } from "./markup.ts";
import { channelOf } from "./streams.ts";

export { listNames } from "./list-names.ts";

/** All that the wording of an event depends on, so that it is worded once per kind of viewer. */
export interface Viewer {
  readonly isActor: boolean;
  /** Wants to know who is behind free text. */
  readonly nospoof: boolean;
}

/** Words an event as styled text, or gives `undefined` if this viewer is shown nothing. */
export function describeEvent(event: GameEvent, viewer: Viewer): string | undefined {
  const word = wordingOf(event);
  if (!word) return undefined;
  const line = readLine(event, viewer);
  const worded = word(line, payloadOf(event));
  if (!worded) return undefined;
  const shown = line.label + (line.title && `${line.title} `) + worded;
  if (!viewer.nospoof || line.isActor) return shown;
  if (!line.behind && !(line.name && couldMislead(event, line))) return shown;
  // Every line is marked, or the second could carry a forged mark.
  const mark = `[${line.behind || line.name}:] `;
  return mark + shown.split("\n").join(`\n${mark}`);
}

/**
 * A `system` event that any Gateway shows just as `describeEvent` would show this one, to the actor
 * or to everyone else. An event that they are not shown stays as it is.
 */
export function asFallback(event: GameEvent, isActor: boolean): GameEvent {
  const word = wordingOf(event);
  if (!word) return event;
  const line = readLine(event, { isActor, nospoof: false });
  const payload = payloadOf(event);
  const worded = word(line, payload);
  if (!worded) return event;
  const styled = (line.title && `${line.title} `) + worded;
  const message = plainText(styled);
  // The Gateway adds the channel's label, and marks the line for `nospoof` if it has a name.
  const fields: PayloadOf<"system"> = {
    message,
    styled: styled === message ? undefined : styled,
    character_name: line.behind || (couldMislead(event, line) ? line.name : undefined),
    channel: asText(payload.channel) || undefined,
  };
  return { ...event, type: "system", payload: JSON.stringify(fields) };
}

/** A plugin may have a type of its own whose name the game has since come to use. It stays unshown. */
function wordingOf({ type, actorKind }: GameEvent): EventDeclaration["wording"] {
  if (actorKind === "plugin" && !FIRST_WORDED_TYPES.has(type)) return undefined;
  return CATALOGUE.get(type)?.wording;
}

/** Free text, a title, a second line, or a name run on into another (Al's `;ice waves.`). */
function couldMislead({ type }: GameEvent, { name, title, words, action }: Line): boolean {
  return (
    isFreeText(type) ||
    title !== "" ||
    words.includes("\n") ||
    /^[\p{L}\p{M}\p{N}\p{Cf}]/u.test(plainText(action.slice(name.length)))
  );
}

function readLine(event: GameEvent, viewer: Viewer): Line {
  const payload = payloadOf(event);
  const byPlugin = event.actorKind === "plugin";
  const name = byPlugin ? event.actorId : asText(payload.character_name);
  const given = asText(payload.styled) || asText(payload.message) || asText(payload.action);
  const words = byPlugin ? withoutStrayControls(given) : given;
  return {
    isActor: viewer.isActor && !byPlugin,
    name,
    words,
    action: payload.no_space === true && !byPlugin ? name + words : `${name} ${words}`,
    isPose: payload.pose === true,
    to: Array.isArray(payload.to) && !byPlugin ? payload.to.map(asText) : [],
    label: labelOf(event.stream, asText(payload.channel)),
    title: byPlugin ? "" : asText(payload.title),
    behind: byPlugin ? "" : asText(payload.behind),
  };
}

/** The stream says which channel it is. The payload may only supply the capitals. */
function labelOf(stream: string, claimed: string): string {
  const channel = channelOf(stream);
  if (channel === undefined) return "";
  return `<${claimed.toLowerCase() === channel ? claimed : plainText(channel)}> `;
}

/** An event is worded for each kind of viewer in turn. */
let lastParsed = { json: "", payload: {} };

function payloadOf({ payload: json }: GameEvent): Payload {
  if (json !== lastParsed.json) lastParsed = { json, payload: parsePayload(json) };
  return lastParsed.payload;
}

function parsePayload(json: string): Payload {
  try {
    return Object(JSON.parse(json)) as Payload;
  } catch {
    return {};
  }
}

function asText(value: unknown): string {
  return typeof value === "string" || typeof value === "number" ? String(value) : "";
}
