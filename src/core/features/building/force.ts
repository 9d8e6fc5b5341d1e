import { splitAtEquals } from "../../../protocol/arguments.ts";
import { type Block, blocksToPlainText, text } from "../../../protocol/blocks.ts";
import { permissionDenied, Refusal } from "../../engine/refusal.ts";
import {
  type Call,
  type CommandLine,
  type Context,
  defineCommand,
} from "../../game/commands/command.ts";
import { authorize, resolveSwitch } from "../../game/commands/resolve.ts";
import { checkVoice, findOwned, owns } from "../../world/authority.ts";
import type { Entity } from "../../world/entity.ts";
import { auditOverreach } from "./overreach.ts";

const MAX_AUDITED_LENGTH = 500;

interface Order {
  readonly puppetId: string;
  readonly typed: string;
  readonly line: CommandLine | undefined;
  /** From the `prepare` of a command that a plugin has wrapped. */
  readonly prepared: unknown;
}

export const force = defineCommand<Order>({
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
  async prepare(call) {
    const [name, typed] = splitAtEquals(call.args);
    if (!typed) throw new Refusal('Force it to do what? Type "@force <thing>=<command>".');
    const puppet = findOwned(call.world, call.executor, name);
    if (puppet.kind === "exit") throw new Refusal("An exit cannot act.");
    try {
      const line = call.resolve(puppet, typed);
      const forced = line && forcedCall(call, puppet, line);
      const prepared = forced && (await line.command.prepare?.(forced));
      return { puppetId: puppet.id, typed, line, prepared };
    } catch (error) {
      throw marked(puppet, error);
    }
  },
  run(context, order) {
    const { world, executor, reply } = context;
    const puppet = world.entities.get(order.puppetId);
    if (!puppet || !owns(world, executor, puppet)) throw permissionDenied();
    const output = perform(context, puppet, order);
    auditOverreach(
      context,
      "force",
      puppet,
      order.typed.slice(0, MAX_AUDITED_LENGTH).toWellFormed(),
    );

    if (puppet.kind !== "character") reply(...output.map((block) => relayed(puppet, block)));
    else if (output.length > 0) world.players.show(puppet.id, output);
    const now = world.entities.get(puppet.id);
    const isSeen = now && world.placeAround(now).id === world.placeAround(executor).id;
    if (!isSeen && (output.length === 0 || puppet.kind === "character")) reply("Forced.");
  },
});

/** Refuses unless the executor may be made to run the line. */
function forcedCall(call: Call, executor: Entity, line: CommandLine): Call {
  const { command, args } = line;
  if (!command.forcible) throw permissionDenied(`${command.name} works only when it is typed.`);
  authorize(call.world, executor, command);
  if (command.speech) checkVoice(call.world, call.enactor);
  return { ...call, executor, session: undefined, args, switch: resolveSwitch(line) };
}

/** Runs a line with another executor, in the same transaction, and gives its reply. */
function perform(context: Context, puppet: Entity, { line, prepared }: Order): Block[] {
  const output: Block[] = [];
  const reply = (...parts: (string | Block)[]): void => {
    for (const part of parts) output.push(typeof part === "string" ? text(part) : part);
  };
  try {
    line?.command.run({ ...forcedCall(context, puppet, line), reply }, prepared);
  } catch (error) {
    throw marked(puppet, error);
  }
  return output;
}

/** Marks a refusal as the puppet's. */
function marked(puppet: Entity, error: unknown): unknown {
  if (error instanceof Refusal) error.message = `${puppet.name}> ${error.message}`;
  return error;
}

function relayed({ name }: Entity, block: Block): Block {
  return text(`${name}> ${block.text ?? block.heading ?? blocksToPlainText([block])}`);
}
