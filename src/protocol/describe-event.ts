import type { GameEvent, Payload } from "./events.ts";
import { plainText, withoutStrayControls } from "./markup.ts";
import { channelOf } from "./streams.ts";

/** All that the wording of an event depends on, so that it is worded once per kind of viewer. */
export interface Viewer {
  readonly isActor: boolean;
  /** Wants to know who is behind free text. */
  readonly nospoof: boolean;
}

/** An event's payload, reduced to what can be trusted. */
interface Line {
  readonly isActor: boolean;
  /** Who acted. A plugin is always named as itself, whatever its payload claims. */
  readonly name: string;
  /** What was said, as styled text. */
  readonly words: string;
  /** The name and the words joined, as in `Al waves.` */
  readonly action: string;
  /** Whether a page, whisper or out-of-character line is a pose. */
  readonly isPose: boolean;
  readonly to: readonly string[];
  /** As in `<Public> `, or "" if the event is not on a channel. */
  readonly label: string;
  /** What the speaker has chosen to put before its name on a channel, or "". */
  readonly title: string;
}

type Wording = (line: Line) => string | undefined;

const WORDING = new Map<string, Wording>(
  Object.entries({
    say: (line) => (line.isActor && !line.label ? `You say, "${line.words}"` : says(line)),
    pose: ({ action }) => action,
    ooc: (line) => `<OOC> ${line.isPose ? line.action : says(line)}`,
    emit: ({ words }) => words,
    system: ({ words }) => words,
    page,
    whisper,
    arrive: toOthers("has arrived."),
    leave: toOthers("has left."),
    connect: toOthers("has connected."),
    disconnect: toOthers("has disconnected."),
    channel_join: toOthers("has joined this channel."),
    channel_leave: toOthers("has left this channel."),
  } satisfies Record<string, Wording>),
);

const FREE_TEXT = ["emit", "system"];

/** Words an event as styled text, or gives `undefined` if this viewer is shown nothing. */
export function describeEvent(event: GameEvent, viewer: Viewer): string | undefined {
  const word = WORDING.get(event.type);
  if (!word) return undefined;
  const line = readLine(event, viewer);
  const worded = word(line);
  if (!worded) return undefined;
  const shown = line.label + (line.title && `${line.title} `) + worded;
  if (!viewer.nospoof || line.isActor || !line.name || !couldMislead(event, line)) return shown;
  // Every line is marked, or the second could carry a forged mark.
  return shown
    .split("\n")
    .map((part) => `[${line.name}:] ${part}`)
    .join("\n");
}

/** As in `Al`, `Al and Bob` or `Al, Bob, and Cy`. */
export function listNames(names: readonly string[]): string {
  if (names.length < 3) return names.join(" and ");
  return `${names.slice(0, -1).join(", ")}, and ${names.at(-1)}`;
}

function says({ name, words }: Line): string {
  return `${name} says, "${words}"`;
}

function page({ name, words, action, isPose, isActor, to }: Line): string {
  const names = listNames(to);
  if (isActor) {
    return isPose ? `Long distance to ${names}: ${action}` : `You paged ${names} with '${words}'`;
  }
  if (isPose) return `From afar${to.length > 1 ? ` (to ${names})` : ""}, ${action}`;
  return `${name} pages${to.length > 1 ? ` ${names}` : ""}: ${words}`;
}

function whisper({ name, words, action, isPose, isActor, to }: Line): string {
  const names = listNames(to);
  if (isActor) {
    const sense = to.length > 1 ? "sense" : "senses";
    return isPose ? `${names} ${sense}: ${action}` : `You whisper, "${words}" to ${names}.`;
  }
  if (isPose) return `You sense: ${action}`;
  return `${name} whispers${to.length > 1 ? ` to ${names}` : ""}: ${words}`;
}

function toOthers(deed: string): Wording {
  return ({ name, isActor }) => (isActor ? undefined : `${name} ${deed}`);
}

/** Free text, a title, a second line, or a name run on into another (Al's `;ice waves.`). */
function couldMislead({ type }: GameEvent, { name, title, words, action }: Line): boolean {
  return (
    FREE_TEXT.includes(type) ||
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
