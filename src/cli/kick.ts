import type { Command } from "commander";
import { adminCommand, withCore } from "./support/admin.ts";
import { show } from "./support/output.ts";

export function kickCommand(): Command {
  const command = adminCommand("kick", "Disconnect a character. To keep them out, use user lock.")
    .argument("<name>", "The character's full name.")
    .argument("[reason...]", "What they are told.");
  return command.action(async (name: string, words: string[]) => {
    const user = await withCore(command, (admin) => admin.kick({ name, reason: words.join(" ") }));
    show(command, user, `${user.name} has been disconnected.`);
  });
}
