import { unquote } from "../../../protocol/arguments.ts";
import { table } from "../../../protocol/blocks.ts";
import { messageFields } from "../../../protocol/markup.ts";
import { channelStream } from "../../../protocol/streams.ts";
import { permissionDenied, Refusal } from "../../engine/refusal.ts";
import { type Call, type Context, splitAtEquals } from "../../game/commands/command.ts";
import { isHiddenFrom } from "../../world/authority.ts";
import { FIT, fitOf } from "../../world/name-matcher.ts";
import { nameOf } from "../talk/people.ts";
import { wordFields, wordOrPoseFields } from "../talk/words.ts";
import {
  addMember,
  broadcast,
  type Channel,
  findChannel,
  MEMBERS,
  type Member,
  manages,
  may,
  membership,
  membershipsOf,
  removeMember,
  saveMember,
  visibleChannels,
} from "./channels.ts";

const MAX_NAMES_SHOWN = 500;
const MAX_TITLE_LENGTH = 40;

export function speak(call: Call): void {
  const { channel, member, words } = address(call);
  const fields = { ...wordOrPoseFields(words, "CHAT: Say what?"), title: member.title };
  broadcast(call.game, channel, call.executor, "pose" in fields ? "pose" : "say", fields);
}

export function emitOnChannel(call: Call): void {
  const { channel, words } = address(call);
  broadcast(call.game, channel, call.executor, "emit", wordFields(words, "CHAT: Emit what?"));
}

/** Takes `<channel>` to show the title, `<channel>=<title>` to set it and `<channel>=` to clear it. */
export function setTitle(context: Context, channel: Channel): void {
  const member = requireMember(context, channel);
  const [, typed] = splitAtEquals(context.args);
  const where = `on channel <${channel.name}>`;
  if (typed === undefined) {
    context.reply(`CHAT: Your title ${where} is ${member.title ?? "not set"}.`);
    return;
  }
  const title = messageFields(typed).message.replace(/\s+/g, " ").trim() || undefined;
  if (title && [...title].length > MAX_TITLE_LENGTH) {
    throw new Refusal(`CHAT: A title can have at most ${MAX_TITLE_LENGTH} characters.`);
  }
  saveMember(context.game, { ...member, title });
  context.reply(`CHAT: Title ${title ? "set" : "cleared"} ${where}.`);
}

/** Reads `<channel>=<words>`, and refuses unless the caller may speak there. */
function address(call: Call): { channel: Channel; member: Member; words: string } {
  const [name, words = ""] = splitAtEquals(call.args);
  return { ...voiceOn(call, name), words };
}

/** Finds a channel, and refuses unless the caller may speak there. */
export function voiceOn(
  call: Pick<Call, "game" | "executor">,
  name: string,
): { channel: Channel; member: Member } {
  const { game, executor } = call;
  const channel = findChannel(game, executor, name);
  const member = requireMember(call, channel);
  if (!may(game, executor, "join", channel) || !may(game, executor, "speak", channel)) {
    throw permissionDenied(`CHAT: You may not speak on <${channel.name}>.`);
  }
  if (!game.presence.isListening(executor.id, channelStream(member.channelId))) {
    const remedy = `@channel/on ${channel.name}`;
    throw new Refusal(`CHAT: You are not listening to <${channel.name}>. Try: ${remedy}`);
  }
  return { channel, member };
}

/** Puts the caller on a channel and listening, whether or not it was on it before. */
export function join({ game, executor, reply }: Context, channel: Channel): Member {
  if (!may(game, executor, "join", channel)) {
    throw permissionDenied(`CHAT: You may not join <${channel.name}>.`);
  }
  const member = membership(game, channel, executor);
  if (member) {
    const wasListening = game.presence.isListening(executor.id, channelStream(channel.id));
    reply(
      `CHAT: You are ${wasListening ? "already on" : "listening to"} channel <${channel.name}>.`,
    );
    return saveMember(game, { ...member, gagged: false });
  }
  broadcast(game, channel, executor, "channel_join");
  reply(`CHAT: You join channel <${channel.name}>.`);
  if (channel.sharedAfterSeq !== undefined) {
    reply(
      `CHAT: Its history is shared with all its members. Try: @channel/history ${channel.name}`,
    );
  }
  return addMember(game, channel, executor);
}

export function leave(context: Context, channel: Channel): void {
  const { game, executor, reply } = context;
  removeMember(game, requireMember(context, channel));
  broadcast(game, channel, executor, "channel_leave");
  reply(`CHAT: You leave channel <${channel.name}>.`);
}

/** Takes `[<channel>][=yes|no]`. With no channel it applies to all of the caller's. */
export function gag(context: Context, gagging: boolean): void {
  const { game, executor, args, reply } = context;
  const [name, answer = "yes"] = splitAtEquals(args);
  if (!/^(?:yes|no|on|off)$/i.test(answer)) throw new Refusal("CHAT: Say yes or no.");
  const gagged = gagging && /^(?:yes|on)$/i.test(answer);
  const channel = name ? findChannel(game, executor, name) : undefined;
  const members = channel ? [requireMember(context, channel)] : membershipsOf(game, executor);
  for (const member of members) saveMember(game, { ...member, gagged });
  const where = channel ? `channel <${channel.name}>` : "your channels";
  reply(`CHAT: You will ${gagged ? "no longer" : "now"} hear messages on ${where}.`);
}

export function showListeners({ game, executor, reply }: Context, channel: Channel): void {
  if (!may(game, executor, "join", channel)) {
    throw permissionDenied(`CHAT: You may not see who is on <${channel.name}>.`);
  }
  const ids = game.presence.listeners(channelStream(channel.id)).filter((id) => {
    const listener = game.world.entities.require(id);
    if (isHiddenFrom(game.world, executor, listener)) return false;
    const isHiding =
      membership(game, channel, listener)?.hidden &&
      (channel.allowsHiding || manages(game, channel, listener));
    return !isHiding || id === executor.id || manages(game, channel, executor);
  });
  const names = ids.slice(0, MAX_NAMES_SHOWN).map((id) => nameOf(game, id));
  const rest = ids.length > names.length ? `, and ${ids.length - names.length} more` : "";
  reply(`Members of channel <${channel.name}> are:`, (names.sort().join(", ") || "nobody") + rest);
}

export function listChannels(context: Context): void {
  const { game, executor, args, reply } = context;
  const fit = fitOf(unquote(args));
  const rows = visibleChannels(game, executor)
    .filter((channel) => args === "" || fit(channel) <= FIT.start)
    .sort((a, b) => a.id.localeCompare(b.id))
    .map((channel) => [
      channel.name,
      String(game.table(MEMBERS).count("channel", channel.id)),
      statusOn(context, channel),
      channel.description,
    ]);
  const columns = ["Name", "Members", "Status", "Description"];
  reply(rows.length > 0 ? table(columns, rows) : "CHAT: No channels found.");
}

export function statusOn({ game, executor }: Call, channel: Channel): string {
  if (!may(game, executor, "join", channel)) return "Locked";
  if (membership(game, channel, executor)?.gagged) return "Gagged";
  return game.presence.isListening(executor.id, channelStream(channel.id)) ? "On" : "Off";
}

export function requireMember(
  { game, executor }: Pick<Call, "game" | "executor">,
  channel: Channel,
): Member {
  const member = membership(game, channel, executor);
  if (!member) throw new Refusal(`CHAT: You are not on channel <${channel.name}>.`);
  return member;
}
