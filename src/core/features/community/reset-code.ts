import { ONE_CHARACTER } from "../../../protocol/characters/profiles.ts";
import { defineCommand } from "../../game/commands/command.ts";
import { bySwitch, doing } from "../../game/commands/wording.ts";
import type { Feature } from "../../game/feature.ts";
import { defineMutation } from "../../game/operation.ts";
import { findPlayer } from "../characters/subjects.ts";
import { audit, STAFF_TOPIC } from "./staff.ts";

/** A code opens the whole account, so no power stands in for being a wizard. */
const issueCode = defineMutation({
  name: "accounts.issueCode",
  input: ONE_CHARACTER,
  role: "wizard",
  run(asker, { character }) {
    const { game, executor } = asker;
    const { id, name } = findPlayer(asker, character);
    audit(game, executor, "resetcode", name);
    return { name, code: game.accounts.codes.issue(game.accounts.accountOf(id).id, "staff") };
  },
});

const command = defineCommand({
  name: "@resetcode",
  role: "wizard",
  help: {
    topic: STAFF_TOPIC,
    usage: ["@resetcode <character>"],
    summary: "Make a code with which a player chooses a new password. It works once, within a day.",
    details:
      "Unlike with @newpassword, you never know the password, and the old one works until the code is used.",
    example: "@resetcode Bob",
  },
  ...bySwitch({
    "": doing(
      issueCode,
      ({ args }) => ({ character: args }),
      ({ name, code }) =>
        `Make sure that it is ${name}'s player who asks. Then have them type this at the login screen, within a day:\nconnect "${name}" ${code} <new password>\nIn a browser, the code, a space and the new password go in the password box.`,
    ),
  }),
});

export const resetCodes: Feature = { commands: [command], operations: [issueCode] };
