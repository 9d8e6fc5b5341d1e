import { Refusal } from "../../engine/refusal.ts";
import { defineCommand, splitAtEquals } from "../../game/commands/command.ts";
import type { Feature } from "../../game/feature.ts";
import { labelOf } from "../../world/entity.ts";
import { findSubject, STAFF_TOPIC } from "./staff.ts";
import { createAlt, createUser, deleteCharacter, resetPassword } from "./users.ts";

const pcreate = defineCommand({
  name: "@pcreate",
  role: "player",
  power: "create_players",
  secret: true,
  switches: { alt: "Add the character to someone's account." },
  help: {
    topic: STAFF_TOPIC,
    usage: ["@pcreate <name>=<password>", "@pcreate/alt <name>=<their character>"],
    summary: "Make a character for someone, even while registration is closed.",
    example: "@pcreate Bob=plum-tree-42",
  },
  async prepare({ game, args, switch: form }) {
    return form === "alt" ? undefined : game.accounts.passwords.hash(passwordIn(args));
  },
  run({ game, executor, args, reply }, passwordHash) {
    const [name, owner = ""] = splitAtEquals(args);
    const character = passwordHash
      ? createUser(game, executor, name, passwordHash)
      : createAlt(game, executor, name, findSubject(game, executor, owner));
    reply(`New player '${character.name}' (#${character.number}) created.`);
  },
});

const newPassword = defineCommand({
  name: "@newpassword",
  role: "wizard",
  secret: true,
  help: {
    topic: STAFF_TOPIC,
    usage: ["@newpassword <character>=<password>"],
    summary: "Set the password of someone's account, and disconnect all of its characters.",
    example: "@newpassword Bob=plum-tree-42",
  },
  prepare: ({ game, args }) => game.accounts.passwords.hash(passwordIn(args)),
  run({ game, executor, session, args, reply }, passwordHash) {
    const target = findSubject(game, executor, splitAtEquals(args)[0]);
    resetPassword(game, executor, target, passwordHash, session?.id);
    reply(`Password for ${target.name} changed.`);
  },
});

const nuke = defineCommand({
  name: "@nuke",
  role: "wizard",
  switches: { confirm: "Go ahead." },
  help: {
    topic: STAFF_TOPIC,
    usage: ["@nuke <character>", "@nuke/confirm <character>"],
    summary: "Delete a character for good, and its account if it has no other.",
    example: "@nuke Bob",
  },
  run({ game, executor, args, switch: confirmed, reply }) {
    const target = findSubject(game, executor, args);
    const label = labelOf(target);
    if (!confirmed) {
      return reply(`This cannot be undone. To delete ${label}, type: @nuke/confirm ${target.name}`);
    }
    deleteCharacter(game, executor, target);
    reply(`${label} has been deleted.`);
  },
});

export const users: Feature = { commands: [pcreate, newPassword, nuke] };

function passwordIn(args: string): string {
  const [, password] = splitAtEquals(args);
  if (password === undefined) throw new Refusal("Give a password, after an = sign.");
  return password;
}
