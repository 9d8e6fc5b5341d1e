import { permissionDenied, Refusal } from "../../engine/refusal.ts";
import { type Context, defineCommand, splitAtEquals } from "../../game/commands/command.ts";
import { checkWelcome, findControlled } from "../../world/authority.ts";
import { createExit, createRoom } from "../../world/creation.ts";
import type { Entity } from "../../world/entity.ts";
import { findTarget } from "../../world/match.ts";
import { moveCharacter } from "../../world/movement.ts";
import { checkIsRoom } from "../../world/space.ts";
import { auditOverreach } from "./overreach.ts";

export const dig = defineCommand({
  name: "@dig",
  switches: { teleport: "Go to the new room." },
  role: "builder",
  speech: true,
  help: {
    topic: "Building",
    usage: ["@dig <room>", "@dig <room>=<exit there>,<exit back>"],
    summary: "Make a room, and exits to and from it.",
    details: "An exit's aliases follow its name, each after a semicolon.",
    example: "@dig Hall=North;n,South;s",
  },
  run(context) {
    const { game, executor, args, reply } = context;
    const [name, exits = ""] = splitAtEquals(args);
    const [there, back] = splitPair(exits);
    const here = game.world.locationOf(executor);
    const room = createRoom(game.world, { name, ownerId: executor.id });
    reply(`${room.name} created with room number ${room.number}.`);
    if (there) openExit(context, there, here, room);
    if (back) openExit(context, back, room, here);
    if (context.switch === "teleport") moveCharacter(game.world, executor, room);
  },
});

export const open = defineCommand({
  name: "@open",
  role: "builder",
  speech: true,
  help: {
    topic: "Building",
    usage: ["@open <exit>", "@open <exit>=<room>", "@open <exit>=<room>,<exit back>"],
    summary: "Make an exit from this room.",
    details: "This room must be yours or open_ok, and the other yours or link_ok.",
    example: "@open East;e=#5",
  },
  run(context) {
    const { game, executor, args } = context;
    const [name, rest = ""] = splitAtEquals(args);
    const [roomName, back] = splitPair(rest);
    const here = game.world.locationOf(executor);
    if (rest === "") return openExit(context, name, here);
    const room = findTarget(game.world, executor, roomName);
    openExit(context, name, here, room);
    if (back) openExit(context, back, room, here);
  },
});

export const link = defineCommand({
  name: "@link",
  role: "player",
  help: {
    topic: "Building",
    usage: ["@link <exit>=<room>", "@link <thing or me>=<room>"],
    summary: "Set where an exit leads, or the home of a thing or character.",
    details: "The room must be yours, or else link_ok for an exit and abode for a home.",
    example: "@link me=here",
  },
  run(context) {
    const { game, executor, args, reply } = context;
    const [name, roomName] = splitAtEquals(args);
    if (!roomName) throw new Refusal('Link it to where? Type "@link <target>=<room>".');
    const target = findControlled(game.world, executor, name);
    if (target.kind === "room") throw new Refusal("A room cannot be linked. Use @open.");
    const isExit = target.kind === "exit";
    if (isExit && !game.accounts.hasRole(executor.id, "builder")) throw permissionDenied();
    const room = findTarget(game.world, executor, roomName);
    checkWelcome(game.world, executor, room, isExit ? "link_ok" : "abode");
    checkIsRoom(room);
    game.world.entities.update(target.id, { linkId: room.id });
    auditOverreach(context, "link", target, `to #${room.number}`);
    reply(isExit ? linked(target, room) : "Home set.");
  },
});

export const unlink = defineCommand({
  name: "@unlink",
  role: "builder",
  help: {
    topic: "Building",
    usage: ["@unlink <exit>"],
    summary: "Make an exit lead nowhere.",
    example: "@unlink East",
  },
  run(context) {
    const { game, executor, args, reply } = context;
    const exit = findControlled(game.world, executor, args);
    if (exit.kind !== "exit") throw new Refusal(`${exit.name} is not an exit.`);
    game.world.entities.update(exit.id, { linkId: undefined });
    auditOverreach(context, "unlink", exit);
    reply(`Unlinked exit #${exit.number}`);
  },
});

function openExit(
  { game, executor, reply }: Context,
  name: string,
  from: Entity,
  to?: Entity,
): void {
  checkWelcome(game.world, executor, from, "open_ok");
  if (to) checkWelcome(game.world, executor, to, "link_ok");
  const exit = createExit(game.world, { name, ownerId: executor.id, from, to });
  reply(`Opened exit #${exit.number}`);
  if (to) reply(linked(exit, to));
}

function linked(exit: Entity, room: Entity): string {
  return `Linked exit #${exit.number} to #${room.number}`;
}

function splitPair(typed: string): [string, string] {
  const [first = "", second = "", ...more] = typed.split(",").map((part) => part.trim());
  if (more.length > 0) throw new Refusal("That has too many commas. Put ; before each alias.");
  return [first, second];
}
