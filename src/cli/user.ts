import { Argument, Command, Option } from "commander";
import type { User } from "../protocol/gen/holomush/admin/v1/admin.js";
import { adminCommand, withRecords } from "./support/admin.ts";
import { formatDate, formatMoment, show, tableOf } from "./support/output.ts";
import { askPassword, confirm } from "./support/prompts.ts";

const ROLES = ["player", "builder", "wizard"];
const PASSWORDS = "The password comes from a prompt, or from standard input.";

export function userCommand(): Command {
  const user = new Command("user").description(
    "Manage characters and their accounts, whether or not the game is running.",
  );
  for (const make of [list, create, password, role, lock, unlock, remove]) user.addCommand(make());
  return user;
}

function aboutOne(name: string, description: string): Command {
  return adminCommand(name, description).argument("<name>", "The character's full name.");
}

function list(): Command {
  const command = adminCommand("list", "List every character.");
  return command.action(async () => {
    const { users } = await withRecords(command, (admin) => admin.listUsers({}));
    const rows = users.map((user) => [
      `#${user.number}`,
      user.name,
      user.role,
      formatDate(user.createdMs),
      user.connected ? "connected" : lockOf(user),
    ]);
    show(command, users, tableOf(["Number", "Name", "Role", "Created", "State"], rows));
  });
}

function create(): Command {
  const command = aboutOne("create", `Make an account with one character. ${PASSWORDS}`).addOption(
    new Option("--role <role>", "Default: player.").choices(ROLES),
  );
  return command.action(async (name: string, { role }: { role?: string }) => {
    const request = { name, role, password: await askPassword() };
    const user = await withRecords(command, (admin) => admin.createUser(request));
    show(command, user, `Created ${user.name} (#${user.number}), a ${user.role}.`);
  });
}

function password(): Command {
  const command = aboutOne(
    "password",
    `Set an account's password, and disconnect it. ${PASSWORDS}`,
  );
  return command.action(async (name: string) => {
    const request = { name, password: await askPassword() };
    const user = await withRecords(command, (admin) => admin.setPassword(request));
    const caveat = user.lock ? ` The account is still ${lockOf(user)}` : "";
    show(command, user, `The password of ${user.name} has been changed.${caveat}`);
  });
}

function role(): Command {
  const command = aboutOne("role", "Give a character a role.").addArgument(
    new Argument("<role>").choices(ROLES),
  );
  return command.action(async (name: string, role: string) => {
    const user = await withRecords(command, (admin) => admin.setRole({ name, role }));
    show(command, user, `${user.name} is now a ${user.role}.`);
  });
}

function lock(): Command {
  const command = aboutOne("lock", "Disconnect an account and keep it out, as @ban does.")
    .argument("[reason...]", "What they are told.")
    .option("--for <time>", "Such as 30m, 12h, 3d or 2w. Default: until it is unlocked.");
  return command.action(async (name: string, words: string[], options: { for?: string }) => {
    const request = { name, reason: words.join(" "), duration: options.for };
    const user = await withRecords(command, (admin) => admin.lockUser(request));
    show(command, user, `${user.name} is ${lockOf(user)}`);
  });
}

function unlock(): Command {
  const command = aboutOne("unlock", "Lift a lock, or a lockout for wrong passwords.");
  return command.action(async (name: string) => {
    const user = await withRecords(command, (admin) => admin.unlockUser({ name }));
    show(command, user, `${user.name} may log in again.`);
  });
}

function remove(): Command {
  const command = aboutOne("delete", "Delete a character, and its account if it has no other.");
  return command.option("--yes", "Do not ask.").action(async (typed: string) => {
    const { name, number } = await withRecords(command, (admin) => admin.getUser({ name: typed }));
    await confirm(command, `Delete ${name} (#${number})? This cannot be undone.`);
    // By number, since the name could have passed to another while the question was open.
    const user = await withRecords(command, (admin) => admin.deleteUser({ name: `#${number}` }));
    show(command, user, `${user.name} has been deleted.`);
  });
}

function lockOf({ lock }: User): string {
  if (!lock) return "";
  return `locked${lock.untilMs ? ` until ${formatMoment(lock.untilMs)} UTC` : ""}: ${lock.reason}`;
}
