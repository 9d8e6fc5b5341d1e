// Changing a channel's name or owner, and putting someone else on it.
import { notify } from "../../engine/events/notify.ts";
import { permissionDenied, Refusal } from "../../engine/refusal.ts";
import { type Context, splitAtEquals } from "../../game/commands/command.ts";
import { checkVoice } from "../../world/authority.ts";
import { findCharacter } from "../../world/match.ts";
import { audit } from "../community/staff.ts";
import { refuseIfIgnored } from "../talk/ignore.ts";
import {
  addMember,
  CHANNELS,
  findChannel,
  MEMBERS,
  may,
  membership,
  removeMember,
  saveMember,
  tune,
} from "./channels.ts";
import { announce, auditUnlessOwn, freeName, managed } from "./managing.ts";

/** A channel's stream is named after it, so the members move to a new stream. */
export function renameChannel(context: Context): void {
  const { game, world, executor, args, reply } = context;
  const [oldName, typed = ""] = splitAtEquals(args);
  const channel = managed(context, oldName);
  checkVoice(world, executor);
  const { id, name } = freeName(context, typed, channel);
  announce(context, channel, `${executor.name} has renamed this channel to ${name}.`);
  const members = [...game.table(MEMBERS).where("channel", channel.id)];
  for (const member of members) removeMember(game, member);
  game.table(CHANNELS).delete(channel.id);
  // The new stream may hold the talk of a deleted channel, which must not become shared.
  const startsAgain = channel.sharedAfterSeq !== undefined && id !== channel.id;
  const sharedAfterSeq = startsAgain ? game.journal.seq : channel.sharedAfterSeq;
  game.table(CHANNELS).put({ ...channel, id, name, sharedAfterSeq });
  for (const member of members) {
    saveMember(game, { ...member, id: `${id} ${member.characterId}`, channelId: id });
  }
  auditUnlessOwn(context, "channel/rename", channel, name);
  reply(`CHAT: Channel <${channel.name}> is now <${name}>.`);
}

export function chownChannel(context: Context): void {
  const { game, world, executor, args, reply } = context;
  const [name, who] = splitAtEquals(args);
  const channel = managed(context, name);
  if (!who) throw new Refusal("CHAT: Give it to whom?");
  const owner = findCharacter(world, executor, who);
  if (!world.hasRole(owner, "player")) throw new Refusal("CHAT: A guest cannot own a channel.");
  refuseIfIgnored(game, executor, [owner], "gifts");
  game.table(CHANNELS).update(channel.id, { ownerId: owner.id });
  for (const member of game.table(MEMBERS).where("channel", channel.id)) tune(game, member);
  auditUnlessOwn(context, "channel/chown", channel, owner.name);
  reply(`CHAT: Channel <${channel.name}> now belongs to ${owner.name}.`);
}

/** Takes `<channel>=<name>`. Only for wizards, so that nobody can make another listen to them. */
export function putOnChannel({ game, world, executor, args, reply }: Context): void {
  if (!world.hasRole(executor, "wizard")) throw permissionDenied();
  const [name, who = ""] = splitAtEquals(args);
  const channel = findChannel(game, executor, name);
  const target = findCharacter(world, executor, who);
  const where = `channel <${channel.name}>`;
  if (membership(game, channel, target))
    throw new Refusal(`CHAT: ${target.name} is already on ${where}.`);
  if (!may(game, target, "join", channel))
    throw new Refusal(`CHAT: ${target.name} does not pass the join lock of ${where}.`);
  addMember(game, channel, target);
  audit(game, executor, "channel/on", channel.name, target.name);
  notify(game, target.id, `CHAT: ${executor.name} has put you on ${where}.`);
  reply(`CHAT: You put ${target.name} on ${where}.`);
}
