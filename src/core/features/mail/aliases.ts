import { table } from "../../../protocol/blocks.ts";
import { listNames } from "../../../protocol/describe-event.ts";
import { Refusal } from "../../engine/refusal.ts";
import type { TableSpec } from "../../engine/table.ts";
import { defineCommand, splitAtEquals } from "../../game/commands/command.ts";
import type { Game } from "../../game/game.ts";
import type { Asker } from "../../game/operation.ts";
import type { Entity } from "../../world/entity.ts";
import { findCharacter } from "../../world/match.ts";
import { findPeople, nameOf } from "../talk/people.ts";

const MAX_ALIASES = 20;

const ALIASES: TableSpec<
  { id: string; ownerId: string; name: string; memberIds: readonly string[] },
  "owner"
> = { kind: "mail_alias", indexes: { owner: (alias) => alias.ownerId } };

export const malias = defineCommand({
  name: "@malias",
  switches: { delete: "Remove a list." },
  role: "player",
  help: {
    topic: "Mail",
    usage: ["@malias", "@malias *<list>=<people>", "@malias/delete *<list>"],
    summary: "Keep lists of people to send mail to.",
    details: `Write *<list> where @mail takes names. Your lists are yours alone, and you can have ${MAX_ALIASES}.`,
    example: "@malias *crew=Bob Cy",
  },
  run(context) {
    const { game, executor, args, reply } = context;
    const aliases = game.table(ALIASES);
    const namesOf = (ids: readonly string[]) => listNames(ids.map((id) => nameOf(game, id)));
    const own = aliases.where("owner", executor.id);
    if (!args && !context.switch) {
      const rows = own.map(({ name, memberIds }) => [name, namesOf(memberIds)]);
      return reply(rows.length > 0 ? table(["List", "People"], rows) : "MAIL: You have no lists.");
    }
    const [typed, people] = splitAtEquals(args);
    const name = `*${typed.replace(/^[*+]/, "").toLowerCase()}`;
    if (!/^\*[\p{L}\p{M}\p{N}_-]{1,20}$/u.test(name)) {
      throw new Refusal("MAIL: A list's name has up to 20 letters, digits, _ and -.");
    }
    const id = `${executor.id} ${name}`;
    if (context.switch === "delete") {
      if (!aliases.get(id)) throw new Refusal(`MAIL: You have no list called ${name}.`);
      aliases.delete(id);
      return reply(`MAIL: List ${name} deleted.`);
    }
    if (!people) throw new Refusal("MAIL: Try: @malias *<list>=<people>");
    if (!aliases.get(id) && own.length >= MAX_ALIASES) {
      throw new Refusal(`MAIL: You can have at most ${MAX_ALIASES} lists.`);
    }
    const memberIds = addressees(context, people).map((member) => member.id);
    aliases.put({ id, ownerId: executor.id, name, memberIds });
    reply(`MAIL: List ${name} is now ${namesOf(memberIds)}.`);
  },
});

/** Reads a list of names. The asker's own `*list` comes before a character of that name. */
export function addressees({ game, world, executor }: Asker, names: string): readonly Entity[] {
  const expanded = names.replace(/(?<![^\s,])\*[^\s,]+/g, (word) => {
    const alias = game.table(ALIASES).get(`${executor.id} ${word.toLowerCase()}`);
    return alias?.memberIds.map((id) => `#${world.entities.require(id).number}`).join(" ") ?? word;
  });
  return findPeople(game, expanded, (name) => findCharacter(world, executor, name));
}

/** Removes a character's lists, and takes it off everyone else's. */
export function forgetAliases(game: Game, characterId: string): void {
  const aliases = game.table(ALIASES);
  for (const { id, ownerId, memberIds } of [...aliases.all()]) {
    const rest = memberIds.filter((one) => one !== characterId);
    if (ownerId === characterId || rest.length === 0) aliases.delete(id);
    else if (rest.length < memberIds.length) aliases.update(id, { memberIds: rest });
  }
}
