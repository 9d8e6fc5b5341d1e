import { unquote } from "../../../protocol/arguments.ts";
import type { Words } from "../../../protocol/catalogue/talk.ts";
import { channelOf, channelStream } from "../../../protocol/streams.ts";
import { Refusal } from "../../engine/refusal.ts";
import type { TableSpec } from "../../engine/table.ts";
import type { Game } from "../../game/game.ts";
import { actorOf, type Entity } from "../../world/entity.ts";
import { type Lock, passesLock } from "../../world/locks/index.ts";
import { bestFits, FIT, fitOf } from "../../world/name-matcher.ts";
import { nameKey } from "../../world/names.ts";
import { ignorersOn } from "../talk/ignore.ts";

/** Well within what `Presence` allows one character. */
const MAX_CHANNELS_PER_CHARACTER = 64;

export interface Channel {
  /** Its name in lower case. */
  readonly id: string;
  readonly name: string;
  /** Once its owner has been deleted or demoted, only wizards manage it. */
  readonly ownerId?: string | undefined;
  /** Styled text. */
  readonly description: string;
  readonly locks: { readonly [Type in "join" | "speak" | "see"]?: Lock | undefined };
  /** Nobody is told who joins and leaves. */
  readonly isQuiet?: boolean;
  readonly allowsHiding?: boolean;
  /** If it is set, every member may read the events that came after this one. */
  readonly sharedAfterSeq?: number | undefined;
}

export interface Member {
  readonly id: string;
  readonly channelId: string;
  readonly characterId: string;
  /** It stays on the channel, and hears nothing. */
  readonly gagged: boolean;
  /** TinyMUX's short names, in lower case. */
  readonly aliases: readonly string[];
  /** Plain text, shown before its name when it speaks or poses. */
  readonly title?: string | undefined;
  /** It is not told who joins and leaves. */
  readonly muted?: boolean;
  /** Only those who manage the channel see it listed. */
  readonly hidden?: boolean;
}

export const CHANNELS: TableSpec<Channel, "owner"> = {
  kind: "channel",
  indexes: { owner: (channel) => channel.ownerId },
};

export const MEMBERS: TableSpec<Member, "channel" | "character"> = {
  kind: "channel_member",
  indexes: { channel: (member) => member.channelId, character: (member) => member.characterId },
};

export function channelNamed(game: Game, name: string): Channel | undefined {
  return game.table(CHANNELS).get(nameKey(name));
}

export function membershipsOf(game: Game, character: Entity): Member[] {
  return game.table(MEMBERS).where("character", character.id);
}

export function membership(game: Game, channel: Channel, character: Entity): Member | undefined {
  return game.table(MEMBERS).get(`${channel.id} ${character.id}`);
}

export function memberByAlias(game: Game, character: Entity, typed: string): Member | undefined {
  const alias = nameKey(typed);
  return membershipsOf(game, character).find(({ aliases }) => aliases.includes(alias));
}

/** The character's own channels whose names start with `typed`. */
export function joinedStartingWith(game: Game, character: Entity, typed: string): Channel[] {
  const fit = fitOf(typed);
  return membershipsOf(game, character)
    .map(({ channelId }) => game.table(CHANNELS).require(channelId))
    .filter((channel) => fit(channel) <= FIT.start);
}

/** By full name, then by the start of a name: the character's own channels first. A tie asks which. */
export function matchChannel(game: Game, character: Entity, typed: string): Channel | undefined {
  const name = unquote(typed);
  if (name === "") throw new Refusal("CHAT: Which channel?");
  const exact = channelNamed(game, name);
  if (exact && isVisibleTo(game, character, exact)) return exact;
  const joined = joinedStartingWith(game, character, name);
  const candidates = joined.length > 0 ? joined : visibleChannels(game, character);
  const matches = bestFits(candidates, name, () => FIT.start);
  if (matches.length < 2) return matches[0];
  const names = matches.map(({ name }) => name).sort();
  throw new Refusal(`CHAT: Which channel do you mean: ${names.join(" or ")}?`);
}

export function visibleChannels(game: Game, character: Entity): Channel[] {
  return [...game.table(CHANNELS).all()].filter((one) => isVisibleTo(game, character, one));
}

function isVisibleTo(game: Game, character: Entity, channel: Channel): boolean {
  return may(game, character, "see", channel) || membership(game, channel, character) !== undefined;
}

export function findChannel(game: Game, character: Entity, typed: string): Channel {
  const channel = matchChannel(game, character, typed);
  if (!channel) throw new Refusal("CHAT: I don't recognize that channel.");
  return channel;
}

export function manages(game: Game, channel: Channel, character: Entity): boolean {
  return channel.ownerId === character.id || game.accounts.hasRole(character.id, "wizard");
}

/** Those who manage a channel pass its locks. */
export function may(
  game: Game,
  character: Entity,
  attempt: keyof Channel["locks"],
  on: Channel,
): boolean {
  return manages(game, on, character) || passesLock(game.world, on.locks[attempt], character);
}

export function addMember(game: Game, channel: Channel, character: Entity): Member {
  if (membershipsOf(game, character).length >= MAX_CHANNELS_PER_CHARACTER) {
    throw new Refusal(`CHAT: You can be on at most ${MAX_CHANNELS_PER_CHARACTER} channels.`);
  }
  return saveMember(game, {
    id: `${channel.id} ${character.id}`,
    channelId: channel.id,
    characterId: character.id,
    gagged: false,
    aliases: [],
  });
}

export function saveMember(game: Game, member: Member): Member {
  tune(game, member);
  return game.table(MEMBERS).put(member);
}

export function removeMember(game: Game, member: Member): void {
  game.presence.leave(member.characterId, channelStream(member.channelId));
  game.table(MEMBERS).delete(member.id);
}

/** A member listens while it is connected, is not gagging, and passes the join lock. */
export function tune(game: Game, { channelId, characterId, gagged }: Member): void {
  const channel = game.table(CHANNELS).require(channelId);
  const listens =
    !gagged &&
    game.world.isConnected(characterId) &&
    may(game, game.world.entities.require(characterId), "join", channel);
  game.presence[listens ? "join" : "leave"](characterId, channelStream(channelId));
}

export function broadcast(
  game: Game,
  channel: Channel,
  speaker: Entity,
  type: "say" | "pose" | "emit" | "channel_join" | "channel_leave",
  fields?: Words & { title?: string | undefined },
): void {
  const stream = channelStream(channel.id);
  const isMovement = type === "channel_join" || type === "channel_leave";
  if (isMovement && (channel.isQuiet || speaker.flags.includes("dark"))) return;
  const members = isMovement ? game.table(MEMBERS).where("channel", channel.id) : [];
  const muted = members.filter((one) => one.muted).map(({ characterId }) => characterId);
  game.bus.emit({
    stream,
    type,
    actor: actorOf(speaker),
    payload: { ...fields, character_name: speaker.name, channel: channel.name },
    excluded: [...ignorersOn(game, stream, speaker), ...lockedOutOf(game, stream), ...muted],
  });
}

/** A channel's listeners who passed the join lock and no longer do, as by dropping its key. */
export function lockedOutOf(game: Game, stream: string): string[] {
  const channel = game.table(CHANNELS).get(channelOf(stream) ?? "");
  if (!channel?.locks.join) return [];
  return game.presence
    .listeners(stream)
    .filter((id) => !may(game, game.world.entities.require(id), "join", channel));
}
