import { JOIN, ONE_PERSON, ONE_SCENE } from "../../../protocol/scenes/inputs.ts";
import { permissionDenied, Refusal } from "../../engine/refusal.ts";
import { defineMutation } from "../../game/operation.ts";
import { refuseIfIgnored } from "../talk/ignore.ts";
import { isFilteredOut } from "../talk/page-filter.ts";
import { noteTurn } from "./adding.ts";
import { checkAttends, checkKeeps, checkOwns, checkPlays } from "./checks.ts";
import { forgetOld, oldPartOf } from "./first-release/records.ts";
import { checkHasTime, depart, giveUp, isLastMember, withJoiner, withOwner } from "./parts.ts";
import { holdScene, notYours, requireScene, saveScene } from "./records.ts";
import {
  isInside,
  isMember,
  isRunning,
  MAX_PARTICIPANTS,
  partOf,
  type Scene,
  withPart,
} from "./scene.ts";
import { announce, relay } from "./telling.ts";
import { isWelcome, personOf, viewOf } from "./views.ts";

const aboutOneScene = { role: "guest", prepare: requireScene } as const;

export const joinScene = defineMutation({
  name: "scenes.join",
  input: JOIN,
  role: "guest",
  prepare: ({ game }, { number }) => holdScene(game, number),
  run({ game, executor }, { role }, held) {
    const before = held();
    const part = before && partOf(before, executor.id);
    if (before && part && isInside(part)) {
      checkAttends(before, executor);
      if (part.role === role) throw new Refusal("You are already in this scene.");
      if (role === "watcher" && (part.bytes > 0 || isLastMember(before, executor.id))) {
        throw new Refusal("You have a part in this scene, so you can only play on or leave.");
      }
    } else if (before && isWelcome(before, executor)) checkHasTime(game, executor);
    else throw new Refusal("That scene is not open to you. Its owner can invite you.");

    const scene = saveScene(game, before, withOwner(withJoiner(game, before, executor, role)));
    const verb = role === "member" ? "has joined" : "is watching";
    announce(game, scene, executor, `${verb} scene ${scene.id}.`);
    return viewOf(game, scene, executor.id);
  },
});

/** It also declines an invitation. */
export const leaveScene = defineMutation({
  name: "scenes.leave",
  input: ONE_SCENE,
  ...aboutOneScene,
  run({ game, executor }, _, held) {
    const scene = held();
    if (scene.invitedIds.includes(executor.id)) {
      saveScene(game, scene, uninvited(scene, executor.id));
      return announce(game, scene, executor, `has declined to join scene ${scene.id}.`);
    }
    const part = checkAttends(scene, executor);
    const ending = isLastMember(scene, executor.id) ? ", which ends it" : "";
    announce(game, scene, executor, `has left scene ${scene.id}${ending}.`);
    depart(game, scene, part);
  },
});

export const inviteToScene = defineMutation({
  name: "scenes.invite",
  input: ONE_PERSON,
  speech: true,
  ...aboutOneScene,
  run({ game, world, executor }, { characterId }, held) {
    const scene = held();
    const { id, title, invitedIds } = scene;
    checkPlays(scene, executor);
    const guest = world.entities.get(characterId);
    if (guest?.kind !== "character") throw new Refusal("There is no such character.");
    const part = partOf(scene, guest.id);
    if (scene.access === "private") checkOwns(scene, executor, "invite people to a private scene");
    if (part?.left?.byForce) checkOwns(scene, executor, "invite someone who was removed");
    if (part && isInside(part)) throw new Refusal(`${guest.name} is already in that scene.`);
    if (invitedIds.includes(guest.id)) throw new Refusal(`${guest.name} is already invited.`);
    if (invitedIds.length >= MAX_PARTICIPANTS) {
      throw new Refusal(`A scene can have at most ${MAX_PARTICIPANTS} invitations open.`);
    }
    refuseIfIgnored(game, executor, [guest], "invitations");
    if (isFilteredOut(game, executor, guest)) {
      throw new Refusal(`${guest.name} is not accepting your invitations.`);
    }
    saveScene(game, scene, { ...scene, invitedIds: [...invitedIds, guest.id] });
    announce(game, scene, executor, `has invited ${guest.name} to scene ${id}.`);
    const answers = `Answer with scene/join ${id}, scene/watch ${id} or scene/leave ${id}.`;
    // The title is a player's own words, so a report must be able to find who sent it.
    relay(
      game,
      scene,
      [guest.id],
      `${executor.name} invites you to "${title}". ${answers}`,
      executor,
    );
  },
});

/** Puts someone out until the owner invites them back, or withdraws their invitation. */
export const removeFromScene = defineMutation({
  name: "scenes.remove",
  input: ONE_PERSON,
  ...aboutOneScene,
  run({ game, executor }, { characterId }, held) {
    const scene = held();
    checkAttends(scene, executor);
    checkOwns(scene, executor, "remove people");
    if (characterId === executor.id) throw new Refusal(`To go, type: scene/leave ${scene.id}`);
    const part = partOf(scene, characterId);
    const { name } = personOf(game, characterId);
    if (scene.invitedIds.includes(characterId)) {
      saveScene(game, scene, uninvited(scene, characterId));
      announce(game, scene, executor, `has withdrawn ${name}'s invitation to scene ${scene.id}.`);
    } else if (part && !part.left?.byForce) {
      announce(game, scene, executor, `has removed ${name} from scene ${scene.id}.`);
      const left = part.left && { ...part.left, byForce: true };
      if (left) saveScene(game, scene, withPart(scene, characterId, { left }));
      else depart(game, scene, part, true);
    } else throw new Refusal(`${name} is not in that scene.`);
  },
});

/** Sends a member to the back of the pose order. */
export const skipTurn = defineMutation({
  name: "scenes.skip",
  input: ONE_PERSON,
  ...aboutOneScene,
  run({ game, executor }, { characterId }, held) {
    const before = held();
    const { actedMs } = checkPlays(before, executor);
    const { name } = personOf(game, characterId);
    if (!isMember(partOf(before, characterId))) throw new Refusal(`${name} is not in that scene.`);
    const isOwn = characterId === executor.id;
    if (!isOwn && before.ownerId !== executor.id && actedMs === undefined) {
      throw permissionDenied("Only its owner, or a member who has posed, can skip someone else.");
    }
    const turn = { hadTurn: true, turnAt: before.revision + 1 };
    const scene = saveScene(game, before, withPart(before, characterId, turn));
    announce(game, scene, executor, `${isOwn ? "passes" : `skips ${name}`} in scene ${scene.id}.`);
    noteTurn(game, before, scene);
  },
});

/** Gives up the log. It is deleted once nobody keeps it, unless it is published. */
export const forgetScene = defineMutation({
  name: "scenes.forget",
  input: ONE_SCENE,
  role: "guest",
  prepare: ({ game }, { number }) => holdScene(game, number),
  run({ game, executor }, { number }, held) {
    const oldPart = oldPartOf(game, number, executor.id);
    if (oldPart) return forgetOld(game, oldPart, executor.name);
    const scene = held();
    if (!scene) throw notYours();
    const { left } = checkKeeps(scene, executor);
    if (!left && isRunning(scene)) throw new Refusal("Leave the scene first.");
    giveUp(game, scene, executor.id, executor.name);
  },
});

export function uninvited(scene: Scene, characterId: string): Scene {
  return { ...scene, invitedIds: scene.invitedIds.filter((id) => id !== characterId) };
}
