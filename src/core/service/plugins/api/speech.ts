import { merged } from "../../../../platform/merged.ts";
import {
  ENGINE_TYPES,
  problemWithType,
  SPOKEN_TYPES,
} from "../../../../plugins/api/event-types.ts";
import type { Implementation, SPEECH } from "../../../../plugins/api/functions.ts";
import type { Payload } from "../../../../protocol/events.ts";
import {
  messageFields,
  plainText,
  withoutControls,
  withoutStrayControls,
} from "../../../../protocol/markup.ts";
import {
  audienceOf,
  canonicalStream,
  channelOf,
  channelStream,
  characterStream,
  isAuditStream,
  locationStream,
} from "../../../../protocol/streams.ts";
import { channelNamed, lockedOutOf } from "../../../features/channels/channels.ts";
import type { Entity, EntityKind } from "../../../world/entity.ts";
import type { HostContext } from "../host-context.ts";
import { idOf, lookUp } from "./entities.ts";
import { asJson, checkSize, readPayload } from "./payload.ts";

const STREAM = /^[a-z][a-z0-9_-]{0,31}:[^\p{C}*]{1,200}$/u;
/** What the game's own speech has beside its words. They steer how a line is shown, and to whom. */
const ENGINE_FIELDS = /^(styled|no_space|pose|channel|character_id|title|to|to_ids)$/;
const KIND_OF_STREAM: Readonly<Record<string, EntityKind>> = {
  location: "room",
  character: "character",
};

export const speech: Implementation<typeof SPEECH, HostContext> = {
  emit(context, { stream, type, payload, except_ids = [] }) {
    if (ENGINE_TYPES.test(type)) throw new Error(`only the game can emit "${type}" events`);
    const problem = problemWithType(type);
    if (problem) throw new Error(problem);
    const json = asJson(payload);
    const fields = readPayload(json);
    const own = SPOKEN_TYPES.includes(type) ? spoken(type, fields) : fields;
    // Clients of the Core API take the speaker's name from the payload.
    const isNamed = type === "say" || type === "pose" || "character_name" in own;
    const signed = isNamed ? merged(own, { character_name: context.caller.plugin }) : own;
    const exceptIds = except_ids.map((id, index) =>
      idOf(context.game, id, `except_ids[${index + 1}]`, ["character"]),
    );
    add(context, stream, type, signed, json.length, exceptIds);
  },
  tell: (context, { character_id, text }) => tell(context, characterStream(character_id), text),
  tell_room: (context, { room_id, text }) => tell(context, locationStream(room_id), text),
};

/** A stream as the log spells it: with an id for a number such as `#12`, and a channel's own name. */
export function streamOf(context: HostContext, given: string): string {
  if (!STREAM.test(given)) throw new Error("a stream is a prefix, a colon and a name");
  const { game } = context;
  const stream = canonicalStream(given);
  const channelName = channelOf(stream);
  if (channelName !== undefined) {
    const channel = channelNamed(game, channelName);
    if (!channel) throw new Error(`there is no channel for the stream ${given}`);
    return channelStream(channel.id);
  }
  const [, prefix, number] = /^(location|character):(#\d+)$/.exec(stream) ?? [];
  if (!number) return stream;
  return `${prefix}:${context.readWorld(() => lookUp(game, number)?.id ?? number)}`;
}

function spoken(type: string, fields: Payload): Payload {
  const words = fields.message ?? fields.action;
  if (typeof words !== "string" && typeof words !== "number") {
    throw new Error(`the payload of a ${type} event needs a message`);
  }
  const message = String(words);
  const others = Object.entries(fields).filter(([key]) => !ENGINE_FIELDS.test(key));
  return merged(
    Object.fromEntries(others),
    type === "pose" ? { message, action: message } : { message },
  );
}

function tell(context: HostContext, stream: string, text: string): void {
  checkSize(text);
  add(context, stream, "system", messageFields(withoutControls(text)), text.length);
}

function add(
  context: HostContext,
  given: string,
  type: string,
  payload: Payload,
  length: number,
  exceptIds: readonly string[] = [],
): void {
  const stream = streamOf(context, given);
  if (isAuditStream(stream)) throw new Error("only the game can write to the audit log");
  const { game, cause } = context;
  const colon = stream.indexOf(":");
  const prefix = stream.slice(0, colon);
  const kind = Object.hasOwn(KIND_OF_STREAM, prefix) ? KIND_OF_STREAM[prefix] : undefined;
  context.addressed.add(stream);
  context.show(length + 1, () => {
    const subject = game.world.entities.get(stream.slice(colon + 1));
    const isPlace = kind === "room" && subject && game.world.isPlace(subject);
    if (kind && subject?.kind !== kind && !isPlace) {
      throw new Error(`there is no ${kind} for the stream ${given}`);
    }
    const unwanted = new Set([...exceptIds, ...lockedOutOf(game, stream)]);
    // Only listeners need excluding, which bounds what is stored with the event.
    const listeners = unwanted.size > 0 ? game.presence.listeners(audienceOf(stream)) : [];
    const excluded = listeners.filter((id) => unwanted.has(id));
    // Triggers match a channel's name with its capitals.
    const channel = SPOKEN_TYPES.includes(type) && channelNamed(game, channelOf(stream) ?? "");
    game.bus.emitUndeclared({
      stream,
      type,
      payload: channel ? { ...payload, channel: channel.name } : payload,
      excluded,
      actor: cause.by,
      depth: cause.depth,
    });
    if (isPlace && unwanted.size === 0) addToScene(context, subject, type, payload);
  });
}

/** A line such as a dice roll. It is the caller's if a command made it, and takes nobody's turn. */
function addToScene(context: HostContext, place: Entity, type: string, payload: Payload): void {
  const { game, caller } = context;
  if (type !== "say" && type !== "pose" && type !== "emit") return;
  const player = game.world.entities.get(caller.command?.character.id ?? "");
  const scene = game.world.rules.sceneFor(player, place);
  if (!scene) return;
  const styled = withoutStrayControls(String(payload.message));
  const fields = { message: plainText(styled), styled };
  const { plugin } = caller;
  const line = { scene, name: plugin, fields, player, plugin, takesTurn: false };
  game.world.rules.onSceneSpeech({ ...line, type });
}
