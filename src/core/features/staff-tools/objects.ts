import { splitAtEquals } from "../../../protocol/arguments.ts";
import { expandCodes } from "../../../protocol/markup.ts";
import { Refusal } from "../../engine/refusal.ts";
import { defineCommand } from "../../game/commands/command.ts";
import { putAttribute } from "../../world/attributes/editing.ts";
import { isWizard } from "../../world/authority.ts";
import { labelOf } from "../../world/entity.ts";
import { findTarget } from "../../world/match.ts";
import { audit, findSubject, isGuest, STAFF_TOPIC } from "../community/staff.ts";
import { counted } from "../talk/format.ts";

const COMMENT = "COMMENT";

export const comment = defineCommand({
  name: "@comment",
  role: "wizard",
  help: {
    topic: STAFF_TOPIC,
    usage: ["@comment <target>", "@comment <target>=<text>", "@comment <target>="],
    summary:
      "Read, set or clear a note on anything. Only wizards and royalty see it, with examine.",
    example: "@comment here=Rebuild this after the fire plot.",
  },
  run({ game, world, executor, args, reply }) {
    const [name, value] = splitAtEquals(args);
    const target = findTarget(world, executor, name);
    if (value === undefined) {
      const text = world.attributes.rows.of(target.id).get(COMMENT)?.value;
      return reply(text ? expandCodes(text) : `${target.name} has no comment.`);
    }
    const row = { value, ownerId: executor.id, flags: ["mortal_dark", "no_inherit"] };
    putAttribute(world, target, COMMENT, value ? row : undefined);
    audit(game, executor, "comment", labelOf(target));
    reply(`${target.name}/${COMMENT} - ${value ? "Set" : "Cleared"}.`);
  },
});

export const chownAll = defineCommand({
  name: "@chownall",
  role: "wizard",
  help: {
    topic: STAFF_TOPIC,
    usage: ["@chownall <character>[=<new owner>]"],
    summary:
      "Give all that a character owns to someone else, or to yourself, whatever their quota.",
    details: "What is given loses its powers and chown_ok. The start room stays with a wizard.",
    example: "@chownall Bob=me",
  },
  run({ game, world, executor, args, reply }) {
    const [fromName, toName] = splitAtEquals(args);
    const from = findSubject(game, executor, fromName);
    const to = findSubject(game, executor, toName ?? "me");
    if (from.id === to.id) throw new Refusal(`It is all ${to.name}'s already.`);
    if (isGuest(game, to)) throw new Refusal("A guest cannot own anything.");
    const given = world.entities
      .where("owner", from.id)
      .filter(({ id }) => id !== from.id && (id !== world.startRoom.id || isWizard(world, to)));
    for (const { id, flags } of given) {
      const kept = flags.filter((flag) => flag !== "chown_ok");
      world.entities.update(id, { ownerId: to.id, flags: kept, powers: undefined });
    }
    const amount = counted(given.length, "object");
    audit(game, executor, "chownall", from.name, `${amount} to ${to.name}`);
    reply(`${to.name} has been given ${amount} from ${from.name}.`);
  },
});
