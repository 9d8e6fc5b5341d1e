// Each of these tells the others what happened, and gives the styled text for the one who acted.
import { notify } from "../../engine/events/notify.ts";
import { Refusal } from "../../engine/refusal.ts";
import type { Acting } from "../acting.ts";
import { actorOf, type Entity, styledNameOf } from "../entity.ts";
import { checkLock, messageForActor, narrate, showOthers } from "../messages.ts";
import { emitObjectEvent } from "../object-events.ts";
import { isContainer } from "../space.ts";
import { publicNameOf } from "../surroundings.ts";
import { move } from "./move.ts";

const STUCK = "You can't seem to get rid of that.";

/** Refuses unless the executor may reach into a container. */
export function reachInto({ world, executor }: Acting, target: Entity): void {
  if (!isContainer(target)) throw new Refusal(`${target.name} is not a container.`);
  checkLock({ world, executor, target }, "enter", `${target.name} is locked.`);
}

export function take(acting: Acting, target: Entity): string {
  const { world, executor } = acting;
  const source = world.locationOf(target);
  if (target.kind !== "thing") throw new Refusal("You can't pick that up.");
  if (source.id === executor.id) throw new Refusal("You already have that.");
  const isLoose = source.id === world.placeAround(executor).id;
  if (!isLoose) reachInto(acting, source);
  const attempt = { world, executor, target };
  checkLock(attempt, "basic", "You can't pick that up.");
  world.rules.permit({ type: "take", actor: executor, target });
  move(world, target, executor, { by: actorOf(executor) });

  const what = styledNameOf(target) + (isLoose ? "" : ` from ${styledNameOf(source)}`);
  showOthers(attempt, "OSUCCESS", `takes ${what}.`);
  return messageForActor(attempt, "SUCCESS") ?? `You take ${what}.`;
}

/** Puts a thing down where the executor is, or in a container. */
export function drop(acting: Acting, target: Entity, container?: Entity): string {
  const { world, executor } = acting;
  if (container) reachInto(acting, container);
  const attempt = { world, executor, target };
  checkLock(attempt, "drop", STUCK);
  world.rules.permit({ type: "drop", actor: executor, target });
  move(world, target, container ?? world.placeAround(executor), { by: actorOf(executor) });

  const name = styledNameOf(target);
  if (container) {
    narrate(world, executor, `puts ${name} in ${styledNameOf(container)}.`);
    return `You put ${name} in ${styledNameOf(container)}.`;
  }
  showOthers(attempt, "ODROP", `drops ${name}.`);
  return messageForActor(attempt, "DROP") ?? `You drop ${name}.`;
}

export function give({ world, executor }: Acting, target: Entity, receiver: Entity): string {
  if (receiver.id === executor.id) throw new Refusal("You already have that.");
  world.rules.permit({ type: "give", actor: executor, target, receiver });
  checkLock({ world, executor, target }, "give", "You can't give that away.");
  checkLock({ world, executor, target: receiver }, "enter", `${receiver.name} doesn't want that.`);
  move(world, target, receiver, { by: actorOf(executor) });

  const name = styledNameOf(target);
  notify(world, receiver.id, `${publicNameOf(world, executor)} gave you ${name}.`);
  narrate(world, executor, `gives ${name} to ${receiver.name}.`, [receiver.id]);
  return `You gave ${name} to ${receiver.name}.`;
}

export function use({ world, executor }: Acting, target: Entity): string {
  if (target.kind !== "thing") throw new Refusal("You can't use that.");
  const attempt = { world, executor, target };
  checkLock(attempt, "use", "You can't use that.");
  world.rules.permit({ type: "use", actor: executor, target });
  const user = { character_id: executor.ownerId };
  emitObjectEvent(world, "object_use", target, { by: actorOf(executor) }, user);
  showOthers(attempt, "OUSE");
  return messageForActor(attempt, "USE") ?? `You use ${styledNameOf(target)}.`;
}
