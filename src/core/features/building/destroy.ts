import { permissionDenied } from "../../engine/refusal.ts";
import type { TableSpec } from "../../engine/table.ts";
import { defineCommand } from "../../game/commands/command.ts";
import type { Feature } from "../../game/feature.ts";
import type { Game } from "../../game/game.ts";
import { controls, isWizard } from "../../world/authority.ts";
import { checkDestructible, exitsOf, takeOutOfWorld } from "../../world/destruction.ts";
import { actorOf, type Entity, labelOf } from "../../world/entity.ts";
import { findTarget } from "../../world/match.ts";
import type { World } from "../../world/world.ts";
import { auditOverreach } from "./overreach.ts";
import { keepRemains } from "./undestroy.ts";

const CONFIRM_WITHIN_MS = 5 * 60_000;

/** By character: what it last asked to destroy. */
const REQUESTS: TableSpec<{ id: string; targetId: string; askedMs: number }> = {
  kind: "destroy_request",
};

const destroyCommand = defineCommand({
  name: "@destroy",
  aliases: ["@recycle"],
  switches: { override: "Do not ask first.", instant: "The same as /override." },
  role: "player",
  help: {
    topic: "Building",
    usage: ["@destroy <target>"],
    summary:
      "Destroy something that you control, or an exit from your room. Type it twice to confirm.",
    details:
      "A room takes its exits with it, both ways, and all that is in it goes home. A container " +
      "spills what it holds. @undestroy brings it back.",
    example: "@destroy Box",
  },
  run(context) {
    const { game, executor, args, reply } = context;
    const target = findTarget(game.world, executor, args);
    const ownsSource =
      target.kind === "exit" && controls(game.world, executor, game.world.roomOf(target));
    if (!ownsSource && !controls(game.world, executor, target)) throw permissionDenied();
    const flags = flagsAgainst(game.world, executor, target);
    checkDestructible(game.world, { ...target, flags });

    const requests = game.table(REQUESTS);
    const request = requests.get(executor.id);
    const isRepeat =
      request?.targetId === target.id && Math.abs(Date.now() - request.askedMs) < CONFIRM_WITHIN_MS;
    if (context.switch === "" && !isRepeat) {
      requests.put({ id: executor.id, targetId: target.id, askedMs: Date.now() });
      return reply(`${warningFor(game, target)} Type "@destroy #${target.number}" to confirm.`);
    }
    requests.delete(executor.id);
    game.world.entities.update(target.id, { flags });
    keepRemains(
      game,
      executor,
      target,
      takeOutOfWorld(game.world, target, { by: actorOf(executor) }),
    );
    auditOverreach(context, "destroy", target);
    reply(`Destroyed ${labelOf(target)}. "@undestroy #${target.number}" brings it back.`);
  },
});

export const destroying: Feature = {
  commands: [destroyCommand],
  onDelete: (game, character) => game.table(REQUESTS).delete(character.id),
};

/** Unless it is a wizard's, an exit is not `safe` from the owner of the room that it intrudes on. */
function flagsAgainst(world: World, executor: Entity, target: Entity): readonly string[] {
  const isIntruder =
    target.kind === "exit" &&
    target.ownerId !== executor.ownerId &&
    world.roomOf(target).ownerId === executor.ownerId &&
    !isWizard(world, target);
  return isIntruder ? target.flags.filter((flag) => flag !== "safe") : target.flags;
}

function warningFor(game: Game, target: Entity): string {
  const count = exitsOf(game.world, target).length;
  const exits = count > 0 ? ` and ${count} ${count === 1 ? "exit" : "exits"}` : "";
  return `This will destroy ${labelOf(target)}${exits}.`;
}
