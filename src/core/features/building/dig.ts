import { permissionDenied, Refusal } from "../../engine/refusal.ts";
import { type Context, defineCommand, splitAtEquals } from "../../game/commands/command.ts";
import { move } from "../../world/actions/move.ts";
import { checkWelcome, findControlled, type Invitation, isWelcome } from "../../world/authority.ts";
import { createExit, createRoom } from "../../world/creation.ts";
import type { Entity } from "../../world/entity.ts";
import { checkIsRoom } from "../../world/space.ts";
import { joinZoneOf } from "./family.ts";
import { findDestination } from "./find-room.ts";
import { auditOverreach } from "./overreach.ts";

export const dig = defineCommand({
  name: "@dig",
  switches: { teleport: "Go to the new room." },
  role: "builder",
  speech: true,
  forcible: true,
  help: {
    topic: "Building",
    usage: ["@dig <room>", "@dig <room>=<exit there>,<exit back>"],
    summary: "Make a room, and exits to and from it.",
    details: "An exit's aliases follow its name, each after a semicolon.",
    example: "@dig Hall=North;n,South;s",
  },
  run(context) {
    const { world, executor, args, reply } = context;
    const [name, exits = ""] = splitAtEquals(args);
    const [there, back] = splitPair(exits);
    const here = world.placeAround(executor);
    const dug = createRoom(world, { name, ownerId: executor.ownerId });
    reply(`${dug.name} created with room number ${dug.number}.`);
    if (there || back) joinZoneOf(context, here, dug);
    const room = world.entities.require(dug.id);
    if (there) openExit(context, there, here, room);
    if (back) openExit(context, back, room, here);
    if (context.switch === "teleport") move(world, executor, room);
  },
});

export const open = defineCommand({
  name: "@open",
  role: "builder",
  speech: true,
  forcible: true,
  help: {
    topic: "Building",
    usage: ["@open <exit>", "@open <exit>=<room>", "@open <exit>=<room>,<exit back>"],
    summary: "Make an exit from this room.",
    details: "You must control both rooms, unless this one is open_ok or the other link_ok.",
    example: "@open East;e=#5",
  },
  run(context) {
    const { world, executor, args } = context;
    const [name, rest = ""] = splitAtEquals(args);
    const [roomName, back] = splitPair(rest);
    const here = world.placeAround(executor);
    if (rest === "") return openExit(context, name, here);
    const room = findRoom(context, roomName, "link_ok");
    openExit(context, name, here, room);
    if (back) openExit(context, back, room, here);
  },
});

export const link = defineCommand({
  name: "@link",
  role: "player",
  forcible: true,
  help: {
    topic: "Building",
    usage: ["@link <exit>=<room>", "@link <thing or me>=<room>"],
    summary: "Set where an exit leads, or the home of a thing or character.",
    details: "You must control the room, unless it is link_ok for an exit or abode for a home.",
    example: "@link me=here",
  },
  run(context) {
    const { world, executor, args, reply } = context;
    const [name, roomName] = splitAtEquals(args);
    if (!roomName) throw new Refusal('Link it to where? Type "@link <target>=<room>".');
    const target = findControlled(world, executor, name);
    if (target.kind === "room") throw new Refusal("A room cannot be linked. Use @open.");
    const isExit = target.kind === "exit";
    if (isExit && !world.hasRole(executor, "builder")) throw permissionDenied();
    const room = findRoom(context, roomName, isExit ? "link_ok" : "abode");
    checkIsRoom(room);
    world.entities.update(target.id, { linkId: room.id });
    auditOverreach(context, "link", target, `to #${room.number}`);
    reply(isExit ? linked(target, room) : "Home set.");
  },
});

export const unlink = defineCommand({
  name: "@unlink",
  role: "builder",
  forcible: true,
  help: {
    topic: "Building",
    usage: ["@unlink <exit>"],
    summary: "Make an exit lead nowhere.",
    example: "@unlink East",
  },
  run(context) {
    const { world, executor, args, reply } = context;
    const exit = findControlled(world, executor, args);
    if (exit.kind !== "exit") throw new Refusal(`${exit.name} is not an exit.`);
    world.entities.update(exit.id, { linkId: undefined });
    auditOverreach(context, "unlink", exit);
    reply(`Unlinked exit #${exit.number}`);
  },
});

function findRoom(context: Context, typed: string, flag: Invitation): Entity {
  const { world, executor } = context;
  const room = findDestination(context, typed, (one) => isWelcome(world, executor, one, flag));
  checkWelcome(world, executor, room, flag);
  return room;
}

function openExit(context: Context, name: string, from: Entity, to?: Entity): void {
  const { world, executor, reply } = context;
  checkWelcome(world, executor, from, "open_ok");
  if (to) checkWelcome(world, executor, to, "link_ok");
  const exit = createExit(world, { name, ownerId: executor.ownerId, from, to });
  joinZoneOf(context, from, exit);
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
