// What an owner chooses for a channel, and what each member chooses for itself.
import { heading } from "../../../protocol/blocks.ts";
import { Refusal } from "../../engine/refusal.ts";
import { type Context, splitAtEquals } from "../../game/commands/command.ts";
import { nameOf } from "../talk/people.ts";
import {
  CHANNELS,
  type Channel,
  findChannel,
  MEMBERS,
  manages,
  membershipsOf,
  saveMember,
} from "./channels.ts";
import { announce, auditUnlessOwn, managed } from "./managing.ts";
import { requireMember, statusOn } from "./using.ts";

const PRIVILEGES = ["quiet", "hide_ok", "history"];

/** Takes `<channel>=<privileges>`. A `!` before one takes it away, and those not named stay. */
export function setPrivileges(context: Context): void {
  const { game, args, reply } = context;
  const [name, typed = ""] = splitAtEquals(args);
  const before = managed(context, name);
  const wanted = new Set(privilegesOf(before));
  for (const word of typed
    .toLowerCase()
    .split(/[\s,]+/)
    .filter(Boolean)) {
    const privilege = word.replace(/^!/, "");
    if (!PRIVILEGES.includes(privilege)) {
      throw new Refusal(
        `CHAT: The privileges are ${PRIVILEGES.join(", ")}. Use @clock for who may join.`,
      );
    }
    if (word === privilege) wanted.add(privilege);
    else wanted.delete(privilege);
  }
  const channel = game.table(CHANNELS).put({
    ...before,
    isQuiet: wanted.has("quiet"),
    allowsHiding: wanted.has("hide_ok"),
    sharedAfterSeq: wanted.has("history") ? (before.sharedAfterSeq ?? game.journal.seq) : undefined,
  });
  if (channel.sharedAfterSeq !== before.sharedAfterSeq) {
    const news = wanted.has("history")
      ? "From now on, any member can read what is said here, even one who joins later."
      : "This channel's history is no longer shared.";
    announce(context, channel, news);
  }
  if (typed) auditUnlessOwn(context, "channel/privs", channel, listPrivileges(channel));
  reply(`CHAT: Privileges of <${channel.name}>: ${listPrivileges(channel)}.`);
}

export function showChannel(context: Context): void {
  const { game, executor, args, reply } = context;
  const channel = findChannel(game, executor, args);
  const lines = [
    channel.description,
    `Owner: ${channel.ownerId ? nameOf(game, channel.ownerId) : "nobody"}`,
    `Members: ${game.table(MEMBERS).count("channel", channel.id)}`,
    `Privileges: ${listPrivileges(channel)}`,
    `Your status: ${statusOn(context, channel)}`,
  ];
  reply(heading(channel.name), lines.filter(Boolean).join("\n"));
}

/** With no channel it applies to all of the caller's. */
export function mute(context: Context, muted: boolean): void {
  const { game, executor, args, reply } = context;
  const channel = args ? findChannel(game, executor, args) : undefined;
  const members = channel ? [requireMember(context, channel)] : membershipsOf(game, executor);
  for (const member of members) saveMember(game, { ...member, muted });
  const where = channel ? `channel <${channel.name}>` : "your channels";
  reply(`CHAT: You will ${muted ? "no longer" : "now"} hear who joins and leaves ${where}.`);
}

export function hide(context: Context, hidden: boolean): void {
  const { game, executor, args, reply } = context;
  const channel = findChannel(game, executor, args);
  const member = requireMember(context, channel);
  if (hidden && !channel.allowsHiding && !manages(game, channel, executor)) {
    throw new Refusal(`CHAT: Channel <${channel.name}> does not allow hiding.`);
  }
  saveMember(game, { ...member, hidden });
  reply(`CHAT: You ${hidden ? "no longer" : "now"} appear on the who list of <${channel.name}>.`);
}

function privilegesOf({ isQuiet, allowsHiding, sharedAfterSeq }: Channel): string[] {
  const isShared = sharedAfterSeq !== undefined;
  return [isQuiet && "quiet", allowsHiding && "hide_ok", isShared && "history"].flatMap(
    (name) => name || [],
  );
}

function listPrivileges(channel: Channel): string {
  return privilegesOf(channel).join(" ") || "none";
}
