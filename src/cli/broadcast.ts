import type { Command } from "commander";
import { adminCommand, withCore } from "./support/admin.ts";
import { show } from "./support/output.ts";

export function broadcastCommand(): Command {
  const command = adminCommand("broadcast", "Tell everyone who is connected.");
  return command.argument("<message...>").action(async (words: string[]) => {
    await withCore(command, (admin) => admin.broadcast({ message: words.join(" ") }));
    show(command, { sent: true }, "Sent.");
  });
}
