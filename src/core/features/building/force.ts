import { splitAtEquals } from "../../../protocol/arguments.ts";
import { type Block, blocksToPlainText, text } from "../../../protocol/blocks.ts";
import { permissionDenied, Refusal } from "../../engine/refusal.ts";
import { type Context, defineCommand } from "../../game/commands/command.ts";
import { authorize, resolveSwitch } from "../../game/commands/resolve.ts";
import { checkVoice, findOwned } from "../../world/authority.ts";
import type { Entity } from "../../world/entity.ts";
import { auditOverreach } from "./overreach.ts";

const MAX_AUDITED_LENGTH = 500;

export const force = defineCommand({
  name: "@force",
  aliases: ["@fo"],
  role: "player",
  help: {
    topic: "Building",
    usage: ["@force <thing>=<command>"],
    summary: "Make something that you own act. A wizard may force anything, and characters too.",
    details:
      "It acts with its owner's authority, and you see what a thing is told. It can speak, move, " +
      "handle things and build. Pages, mail, channels and accounts are only ever typed.",
    example: "@force Parrot=say Hello",
  },
  run(context) {
    const { world, executor, args, reply } = context;
    const [name, line] = splitAtEquals(args);
    if (!line) throw new Refusal('Force it to do what? Type "@force <thing>=<command>".');
    const puppet = findOwned(world, executor, name);
    if (puppet.kind === "exit") throw new Refusal("An exit cannot act.");
    const output = answering(puppet, () => perform(context, puppet, line));
    auditOverreach(context, "force", puppet, line.slice(0, MAX_AUDITED_LENGTH).toWellFormed());

    if (puppet.kind !== "character") reply(...output.map((block) => relayed(puppet, block)));
    else if (output.length > 0) world.players.show(puppet.id, output);
    const now = world.entities.get(puppet.id);
    const isSeen = now && world.placeAround(now).id === world.placeAround(executor).id;
    if (!isSeen && (output.length === 0 || puppet.kind === "character")) reply("Forced.");
  },
});

/** Runs a line with another executor, in the same transaction, and gives its reply. */
function perform(context: Context, executor: Entity, typed: string): Block[] {
  const line = context.resolve(executor, typed);
  if (!line) return [];
  const { command, args } = line;
  if (!command.forcible) throw permissionDenied(`${command.name} works only when it is typed.`);
  authorize(context.world, executor, command);
  if (command.speech) checkVoice(context.world, context.enactor);
  const output: Block[] = [];
  const reply = (...parts: (string | Block)[]): void => {
    for (const part of parts) output.push(typeof part === "string" ? text(part) : part);
  };
  const own = { executor, session: undefined, args, switch: resolveSwitch(line), reply };
  command.run({ ...context, ...own }, undefined);
  return output;
}

/** Marks a refusal as the puppet's. */
function answering<T>(puppet: Entity, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof Refusal) error.message = `${puppet.name}> ${error.message}`;
    throw error;
  }
}

function relayed({ name }: Entity, block: Block): Block {
  return text(`${name}> ${block.text ?? block.heading ?? blocksToPlainText([block])}`);
}
