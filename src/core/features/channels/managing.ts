import { expandCodes } from "../../../protocol/markup.ts";
import { channelStream } from "../../../protocol/streams.ts";
import { normalise } from "../../../protocol/unicode.ts";
import { notify } from "../../engine/events/notify.ts";
import { permissionDenied, Refusal } from "../../engine/refusal.ts";
import { type Call, type Context, splitAtEquals } from "../../game/commands/command.ts";
import { checkVoice } from "../../world/authority.ts";
import { parseLock, showLock } from "../../world/locks/index.ts";
import { findCharacter } from "../../world/match.ts";
import { audit } from "../community/staff.ts";
import {
  addMember,
  CHANNELS,
  type Channel,
  channelNamed,
  findChannel,
  lockedOutOf,
  MEMBERS,
  manages,
  membership,
  removeMember,
  tune,
} from "./channels.ts";

const MAX_CHANNELS = 500;
const MAX_DESCRIPTION_LENGTH = 200;
const NAME = /^\p{L}[\p{L}\p{M}\p{N}_-]{0,29}$/u;
/** These label lines that are not on a channel. */
const RESERVED = ["ooc", "scene"];

export function addChannel(context: Context): void {
  const { game, executor, args, reply } = context;
  if (!game.accounts.hasRole(executor.id, "builder")) throw permissionDenied();
  const [typed, options] = splitAtEquals(args);
  if (options) throw new Refusal("CHAT: Give only a name. Then use @clock to say who may join.");
  const { id, name } = freeName(context, typed);
  const channels = game.table(CHANNELS);
  if (channels.size >= MAX_CHANNELS) {
    throw new Refusal(`CHAT: A game can have at most ${MAX_CHANNELS} channels.`);
  }
  addMember(
    game,
    channels.put({ id, name, ownerId: executor.id, description: "", locks: {} }),
    executor,
  );
  reply(`CHAT: Channel <${name}> created.`);
  if (game.commands.get(`+${id}`)?.name === `+${id}`) {
    reply(`CHAT: +${id} is a command, so talk on it with @chat ${name}=<message>.`);
  }
}

export function deleteChannel(context: Context): void {
  const { game, executor, args, reply } = context;
  const channel = managed(context, args);
  if (channelNamed(game, args) !== channel) {
    throw new Refusal(`CHAT: To delete <${channel.name}>, give its full name.`);
  }
  announce(context, channel, `${executor.name} has deleted this channel.`);
  for (const member of game.table(MEMBERS).where("channel", channel.id)) removeMember(game, member);
  game.table(CHANNELS).delete(channel.id);
  auditUnlessOwn(context, "channel/delete", channel);
  reply(`CHAT: Channel <${channel.name}> deleted.`);
}

export function describeChannel(context: Context): void {
  const [name, typed = ""] = splitAtEquals(context.args);
  const channel = managed(context, name);
  checkVoice(context.world, context.executor);
  if (typed.length > MAX_DESCRIPTION_LENGTH) {
    throw new Refusal(`CHAT: A description can have at most ${MAX_DESCRIPTION_LENGTH} characters.`);
  }
  const description = expandCodes(typed).replace(/\s+/g, " ");
  context.game.table(CHANNELS).update(channel.id, { description });
  auditUnlessOwn(context, "channel/describe", channel);
  context.reply(`CHAT: Channel <${channel.name}> description ${typed ? "set" : "cleared"}.`);
}

export function bootFromChannel(context: Context): void {
  const { game, executor, args, reply } = context;
  const [name, who] = splitAtEquals(args);
  const channel = managed(context, name);
  if (!who) throw new Refusal("CHAT: Boot whom?");
  const target = findCharacter(game.world, executor, who);
  const member = membership(game, channel, target);
  if (!member) throw new Refusal(`CHAT: ${target.name} is not on channel <${channel.name}>.`);
  removeMember(game, member);
  auditUnlessOwn(context, "channel/boot", channel, target.name);
  notify(game, target.id, `CHAT: ${executor.name} has removed you from channel <${channel.name}>.`);
  reply(`CHAT: You remove ${target.name} from channel <${channel.name}>.`);
}

/** With no `=` it shows the lock, and with nothing after it clears it. */
export function lockChannel(context: Context, type: keyof Channel["locks"]): void {
  const { game, executor, args, reply } = context;
  const [name, key] = splitAtEquals(args);
  const channel = managed(context, name);
  const locks = { ...channel.locks };
  if (key !== undefined) {
    locks[type] = key ? parseLock(game.world, executor, key) : undefined;
    game.table(CHANNELS).update(channel.id, { locks });
    auditUnlessOwn(context, "channel/lock", channel, `${type}: ${key || "open"}`);
    for (const member of game.table(MEMBERS).where("channel", channel.id)) tune(game, member);
  }
  const lock = locks[type];
  reply(
    `CHAT: The ${type} lock on <${channel.name}> is ${lock ? showLock(game.world, lock) : "open"}.`,
  );
}

/** Refuses a name that is malformed, or that any channel but `renamed` has. */
export function freeName(
  { game }: Call,
  typed: string,
  renamed?: Channel,
): Pick<Channel, "id" | "name"> {
  const name = normalise(typed, "NFKC");
  if (!NAME.test(name)) {
    throw new Refusal(
      "CHAT: A channel's name starts with a letter, and has up to 30 letters, digits, _ and -.",
    );
  }
  const id = name.toLowerCase();
  if ((channelNamed(game, name) ?? renamed) !== renamed || RESERVED.includes(id)) {
    throw new Refusal("CHAT: That name is taken.");
  }
  return { id, name };
}

/** Tells the listeners, apart from the caller. */
export function announce({ game, executor }: Call, channel: Channel, message: string): void {
  const stream = channelStream(channel.id);
  game.bus.emit({
    stream,
    type: "system",
    payload: { message, channel: channel.name },
    excluded: [executor.id, ...lockedOutOf(game, stream)],
  });
}

export function managed({ game, executor }: Call, name: string): Channel {
  const channel = findChannel(game, executor, name);
  if (!manages(game, channel, executor)) throw permissionDenied();
  return channel;
}

/** A wizard who manages another's channel does so as staff. */
export function auditUnlessOwn(
  call: Call,
  action: string,
  channel: Channel,
  detail?: string,
): void {
  const { game, executor } = call;
  if (channel.ownerId !== executor.id) audit(game, executor, action, channel.name, detail);
}
