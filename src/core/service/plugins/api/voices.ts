import type { Implementation } from "../../../../plugins/api/functions.ts";
import type { VOICES } from "../../../../plugins/api/speak-functions.ts";
import { MAX_WORDINGS } from "../../../../plugins/limits.ts";
import type { Words } from "../../../../protocol/catalogue/talk.ts";
import { MAX_LINE_BYTES } from "../../../../protocol/events.ts";
import { withoutControls } from "../../../../protocol/markup.ts";
import { channelOf, kindOfStream, locationStream } from "../../../../protocol/streams.ts";
import { Refusal } from "../../../engine/refusal.ts";
import { broadcast, channelNamed, lockedOutOf } from "../../../features/channels/channels.ts";
import { voiceOn } from "../../../features/channels/using.ts";
import { poseFields, wordFields, wordOrPoseFields } from "../../../features/talk/words.ts";
import type { Acting } from "../../../world/acting.ts";
import { type Speech, speak } from "../../../world/actions/speak.ts";
import { checkVoice } from "../../../world/authority.ts";
import type { HostContext } from "../host-context.ts";
import { existing, idOf } from "./entities.ts";
import { storedLock } from "./locks.ts";
import { streamOf } from "./speech.ts";
import { MADE } from "./world-writes.ts";

const MAX_OUTSIDE_NAME_LENGTH = 40;

type Manner = Speech["type"] | "semipose";

export const voices: Implementation<typeof VOICES, HostContext> = {
  speak(context, { id, type, text, options = {} }) {
    const { game, caller } = context;
    const { wordings = [], channel } = options;
    const speakerId = idOf(game, id, "id", ["character", "thing", "room"]);
    const isCaller = speakerId === caller.command?.character.id;
    caller.need(isCaller ? "speak.caller" : "speak.thing");
    if (wordings.length > MAX_WORDINGS)
      throw new Error(`a line has at most ${MAX_WORDINGS} wordings`);
    if (channel !== undefined && (!isCaller || wordings.length > 0 || type === "ooc")) {
      throw new Error("on a channel only the caller can speak, with no wordings, and not as ooc");
    }
    try {
      const speech: Speech = {
        type: type === "semipose" ? "pose" : type,
        fields: wordsOf(type, text),
        wordings: wordings.map((wording) => ({
          lock: storedLock(game.world, wording.lock),
          fields: wording.text ? wordsOf(type, wording.text) : undefined,
        })),
        through: context.cause,
      };
      const length = wordings.reduce(
        (sum, wording) => sum + (wording.text?.length ?? 0),
        text.length,
      );
      context.changeWorld(length, () => {
        const acting = isCaller ? asCaller(context, speakerId) : asThing(context, speakerId);
        context.addressed.add(locationStream(game.world.placeAround(acting.executor).id));
        if (channel === undefined) speak(acting, speech);
        else speakOnChannel(context, acting, channel, speech);
      });
    } catch (error) {
      // The caller hears why, as if they had typed it, even from a plugin that ignores the answer.
      if (isCaller && error instanceof Refusal) context.refusal ??= error.message;
      throw error;
    }
    return true;
  },

  speak_outside(context, { stream: given, name, type, text }) {
    const { game, caller } = context;
    const stream = streamOf(context, given);
    const kind = kindOfStream(stream);
    if (kind !== "location" && kind !== "channel") {
      throw new Error("stream must be a room's or a channel's");
    }
    const character_name = `${outsideName(name)} (via ${caller.plugin})`;
    const fields = { ...wordsOf(type, text), character_name, plugin: caller.plugin };
    context.addressed.add(stream);
    context.show(text.length, () => {
      const channel = kind === "channel" ? channelNamed(game, channelOf(stream) ?? "") : undefined;
      const place = game.world.entities.get(stream.slice(kind.length + 1));
      if (!channel && !(place && game.world.isPlace(place))) {
        throw new Error(`there is no ${kind} for the stream ${given}`);
      }
      const scene = place && game.world.rules.sceneFor(undefined, place);
      game.bus.emit({
        stream,
        type,
        payload: { ...fields, scene, channel: channel?.name },
        excluded: lockedOutOf(game, stream),
        depth: caller.depth,
      });
      if (!scene) return;
      const line = { scene, type, name: character_name, fields };
      game.world.rules.onSceneSpeech({ ...line, plugin: caller.plugin, takesTurn: false });
    });
    return true;
  },
};

function wordsOf(manner: Manner, given: string): Words {
  if (Buffer.byteLength(given) > MAX_LINE_BYTES) {
    throw new Refusal(`That line is too long: the limit is ${MAX_LINE_BYTES / 1024} KiB.`);
  }
  const text = withoutControls(given).trim();
  if (manner === "pose" || manner === "semipose") return poseFields(text, manner === "semipose");
  if (manner === "ooc") return wordOrPoseFields(text, "Say what?");
  return wordFields(text, manner === "emit" ? "Emit what?" : "Say what?");
}

function asCaller({ game, caller }: HostContext, id: string): Acting {
  const { world } = game;
  const executor = existing(game, id);
  const enactor = existing(game, caller.command?.forced_by_id ?? id);
  for (const one of [executor, enactor]) checkVoice(world, one);
  return { world, executor, enactor };
}

function asThing({ game, caller: { plugin } }: HostContext, id: string): Acting {
  const { world } = game;
  const thing = existing(game, id);
  const isOwn =
    game.table(MADE).get(id)?.plugin === plugin ||
    world.traits.on(id).some((trait) => trait.plugin === plugin);
  if (thing.kind !== "thing" || !isOwn) {
    throw new Error(
      "id must be the command's caller, or a thing that the plugin made or has given a trait",
    );
  }
  return { world, executor: thing, enactor: thing };
}

function speakOnChannel(
  { game, caller: { plugin } }: HostContext,
  { executor, enactor }: Acting,
  name: string,
  { type, fields }: Speech,
): void {
  if (executor !== enactor) throw new Refusal("Channel talk works only when it is typed.");
  const { channel, member } = voiceOn({ game, executor }, name);
  const signed = { ...fields, plugin, behind: plugin };
  if (type === "emit") broadcast(game, channel, executor, type, signed);
  else if (type !== "ooc")
    broadcast(game, channel, executor, type, { ...signed, title: member.title });
}

/** One line with no brackets or invisible characters, so that it cannot imitate or hide the mark. */
function outsideName(given: string): string {
  const tidy = given
    .slice(0, MAX_OUTSIDE_NAME_LENGTH * 10)
    .replace(/\s+/g, " ")
    .replace(/[\p{C}\p{Ps}\p{Pe}<>]/gu, "");
  const name = [...tidy.trim()].slice(0, MAX_OUTSIDE_NAME_LENGTH).join("").trim();
  if (name === "") throw new Refusal("An outside speaker needs a name.");
  return name;
}
