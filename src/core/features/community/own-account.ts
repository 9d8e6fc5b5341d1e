import { type Block, table } from "../../../protocol/blocks.ts";
import { Refusal } from "../../engine/refusal.ts";
import { admit } from "../../game/accounts/login.ts";
import { type Call, defineCommand, sessionOf } from "../../game/commands/command.ts";
import type { Feature } from "../../game/feature.ts";
import type { Game } from "../../game/game.ts";
import { checkAvailable } from "../../world/editing.ts";
import { isWizard } from "../../world/rank.ts";
import { policyOf } from "./policy.ts";

/** Each costs a hash. */
const MAX_READINGS = 4;
const WRONG_PASSWORD = "The old password that you entered was incorrect.";

const password = defineCommand({
  name: "@password",
  role: "player",
  secret: true,
  help: {
    topic: "Your account",
    usage: ["@password <old>=<new>"],
    summary: "Change the password of all your characters, and end your other connections.",
    example: "@password plum-tree-42=quiet harbour lantern",
  },
  async prepare(call) {
    const { accounts } = call.game;
    const oldHash = accounts.accountOf(call.executor.id).passwordHash;
    return { oldHash, newHash: await accounts.passwords.hash(await newPasswordIn(call, oldHash)) };
  },
  run(context, { oldHash, newHash }) {
    const { game, executor, reply } = context;
    const account = game.accounts.accountOf(executor.id);
    if (account.passwordHash !== oldHash) throw new Refusal(WRONG_PASSWORD);
    game.accounts.setPassword(account.id, newHash, sessionOf(context).id);
    reply("You have changed your password.");
  },
});

const alts = defineCommand({
  name: "@alts",
  aliases: ["@alt"],
  role: "player",
  switches: { create: "Make another character." },
  help: {
    topic: "Your account",
    usage: ["@alts", "@alts/create <name>"],
    summary: "List the characters on your account, or add one.",
    details: "They share one password. Other players cannot find out that they are all yours.",
    example: "@alts/create Morgan",
  },
  run(context) {
    const { game, executor, args, switch: creating, reply } = context;
    const account = game.accounts.accountOf(executor.id);
    if (!creating) {
      if (args)
        throw new Refusal('Type "@alts" for your own characters, or "@alts/create <name>".');
      return reply(characterTable(game, account.id));
    }
    admit(game, sessionOf(context).address);
    if (!isWizard(game.world, executor))
      game.hooks.run("admitName", checkAvailable(game.world, args));
    const limit = policyOf(game).max_characters;
    if (game.accounts.charactersOf(account.id).length >= limit) {
      throw new Refusal(`You have as many characters as an account may: ${limit}.`);
    }
    const { name } = game.accounts.addCharacter(account, args, "player");
    reply(`${name} is yours. To play, log in with: connect "${name}" <your password>`);
  },
});

export const ownAccount: Feature = { commands: [password, alts] };

function characterTable(game: Game, accountId: string): Block {
  const rows = game.accounts
    .charactersOf(accountId)
    .map(({ id, name }) => [
      name,
      game.accounts.roleOf(id),
      game.world.isConnected(id) ? "yes" : "no",
    ]);
  return table(["Character", "Role", "Connected"], rows);
}

/** Checks the old half of `old=new`. Either may contain "=", so each way to split them is tried. */
async function newPasswordIn(call: Call, oldHash: string | undefined): Promise<string> {
  const { args, executor } = call;
  const session = sessionOf(call);
  const { passwords, lockouts } = call.game.accounts;
  const splits = [...args.matchAll(/=/g)].slice(0, MAX_READINGS);
  if (splits.length === 0) throw new Refusal("Type it as: @password <old>=<new>");
  lockouts.refuseIfLocked(executor.name, session.address);
  for (const { index } of splits) {
    const isOld = await passwords.matches(args.slice(0, index).trim(), oldHash);
    if (isOld) return args.slice(index + 1).trim();
  }
  lockouts.recordFailure(executor.name, session.address);
  throw new Refusal(WRONG_PASSWORD);
}
