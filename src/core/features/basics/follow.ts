import { text } from "../../../protocol/blocks.ts";
import { listNames } from "../../../protocol/list-names.ts";
import { notify } from "../../engine/events/notify.ts";
import { Refusal } from "../../engine/refusal.ts";
import { defineCommand } from "../../game/commands/command.ts";
import type { Feature } from "../../game/feature.ts";
import type { Game } from "../../game/game.ts";
import { onItsOwn } from "../../world/acting.ts";
import { walk } from "../../world/actions/walk.ts";
import { type Entity, isListed } from "../../world/entity.ts";
import { atHand, chooseByName, findAmong } from "../../world/match.ts";
import { checkLock } from "../../world/messages.ts";
import type { Walk } from "../../world/rules.ts";
import { publicNameOf } from "../../world/surroundings.ts";
import { WitnessedRefusal } from "../../world/witnessed-refusal.ts";
import { oldestFirst, type World } from "../../world/world.ts";
import { refuseIfIgnored } from "../talk/ignore.ts";

/** A leader, its followers, theirs, and so on. It bounds the moves that one line can cause. */
const MAX_PARTY = 20;

const follow = defineCommand({
  name: "follow",
  role: "guest",
  forcible: true,
  help: {
    topic: "Getting around",
    usage: ["follow <someone>"],
    summary: "Go where someone walks, for as long as you are together.",
    details: 'Locks stop you as usual. To turn followers away, type "@lock/follow me=#false".',
    example: "follow Bob",
  },
  run({ game, world, executor, args, reply }) {
    if (args === "") throw new Refusal("Follow whom?");
    const leader = findAmong(world, executor, args, atHand(world, executor));
    if (leader.kind === "exit" || leader.id === executor.id) {
      throw new Refusal("You can't follow that.");
    }
    if (executor.leaderId === leader.id) throw new Refusal(`You already follow ${leader.name}.`);
    refuseIfIgnored(game, world.ownerOf(executor), [leader], "company");
    checkLock({ world, executor, target: leader }, "follow", `You may not follow ${leader.name}.`);
    if (partyOf(world, world.entities.update(executor.id, { leaderId: leader.id })) > MAX_PARTY) {
      throw new Refusal(`At most ${MAX_PARTY} can travel together.`);
    }
    reply(`You begin following ${leader.name}.`);
    tell(world, leader, `${publicNameOf(world, executor)} begins following you.`);
  },
});

const unfollow = defineCommand({
  name: "unfollow",
  role: "guest",
  forcible: true,
  help: {
    topic: "Getting around",
    usage: ["unfollow"],
    summary: "Stop following.",
    example: "unfollow",
  },
  run({ world, executor, reply }) {
    const leader = world.entities.get(executor.leaderId ?? "");
    if (!leader) throw new Refusal("You aren't following anyone.");
    world.entities.update(executor.id, { leaderId: undefined });
    reply(`You stop following ${leader.name}.`);
    tell(world, leader, `${publicNameOf(world, executor)} stops following you.`);
  },
});

const dismiss = defineCommand({
  name: "dismiss",
  role: "guest",
  forcible: true,
  help: {
    topic: "Getting around",
    usage: ["dismiss <follower>", "dismiss"],
    summary: "Stop someone from following you or, with no name, everyone.",
    example: "dismiss Bob",
  },
  run({ world, executor, args, reply }) {
    const all = followersOf(world, executor);
    const dismissed = args === "" ? all : [chooseByName(all, args) ?? []].flat();
    if (dismissed.length === 0)
      throw new Refusal(`${args ? "They aren't" : "Nobody is"} following you.`);
    for (const follower of dismissed) {
      world.entities.update(follower.id, { leaderId: undefined });
      tell(world, follower, `${publicNameOf(world, executor)} dismisses you.`);
    }
    reply(`You dismiss ${listNames(dismissed.map(({ name }) => name))}.`);
  },
});

export const following: Feature = {
  commands: [follow, unfollow, dismiss],
  onWalk(game, step) {
    if (!isListed(step.walker)) return;
    for (const { id } of followersOf(game.world, step.walker)) {
      const follower = game.world.entities.require(id);
      if (follower.locationId === step.from.id) bringAlong(game, follower, step);
    }
  },
  onDisconnect({ world }, { id }) {
    if (world.entities.get(id)?.leaderId) world.entities.update(id, { leaderId: undefined });
  },
};

/** A follower who is stopped stays behind, and the leader goes on. */
function bringAlong(game: Game, follower: Entity, { walker, to, exit }: Walk): void {
  const { world } = game;
  world.players.show(follower.id, [text(`You follow ${walker.name}.`)]);
  try {
    game.transact(() => walk(onItsOwn(world, follower), to, exit));
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    if (error instanceof WitnessedRefusal) error.witness();
    world.players.show(follower.id, [text(error.message)]);
  }
}

function followersOf(world: World, leader: Entity): Entity[] {
  return world.entities.where("leader", leader.id).sort(oldestFirst);
}

/** How many are joined to someone by following, in either direction. */
function partyOf(world: World, member: Entity): number {
  const party = new Set([member]);
  for (const one of party) {
    const leader = world.entities.get(one.leaderId ?? "");
    for (const other of [...followersOf(world, one), leader ?? one]) party.add(other);
  }
  return party.size;
}

function tell(world: World, { id, kind }: Entity, message: string): void {
  if (kind === "character") notify(world, id, message);
}
