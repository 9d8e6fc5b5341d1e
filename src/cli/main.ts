#!/usr/bin/env node
import { Command } from "commander";
import { ExplainedError } from "../platform/errors.ts";
import { packageInfo } from "../platform/home.ts";
import { escapeControls } from "../platform/log.ts";
import { CommandError } from "./support/command-error.ts";
import { isSupervised, report } from "./support/lifecycle.ts";

// Only the command that is run is loaded, and each imports its heavy code in its action, so that
// neither a start nor the help waits for code that it does not use.
const COMMANDS = new Map<string, () => Promise<Command>>([
  ["start", async () => (await import("./start.ts")).startCommand()],
  ["stop", async () => (await import("./stop.ts")).stopCommand()],
  ["restart", async () => (await import("./restart.ts")).restartCommand()],
  ["status", async () => (await import("./status.ts")).statusCommand()],
  ["who", async () => (await import("./who.ts")).whoCommand()],
  ["broadcast", async () => (await import("./broadcast.ts")).broadcastCommand()],
  ["kick", async () => (await import("./kick.ts")).kickCommand()],
  ["user", async () => (await import("./user.ts")).userCommand()],
  ["plugin", async () => (await import("./plugin/index.ts")).pluginCommand()],
  ["events", async () => (await import("./events.ts")).eventsCommand()],
  ["backup", async () => (await import("./backup.ts")).backupCommand()],
  ["restore", async () => (await import("./restore.ts")).restoreCommand()],
  ["doctor", async () => (await import("./doctor.ts")).doctorCommand()],
  ["certs", async () => (await import("./certs.ts")).certsCommand()],
  ["db", async () => (await import("./db.ts")).dbCommand()],
  ["core", async () => (await import("./core.ts")).coreCommand()],
  ["gateway", async () => (await import("./gateway.ts")).gatewayCommand()],
]);

if (process.platform === "win32") {
  console.error(
    'holomush: It does not run on Windows itself. Use WSL: run "wsl --install", and install Node and HoloMUSH inside it.',
  );
  process.exit(1);
}

const { description, version } = packageInfo();
const program = new Command("holomush").description(description).version(version);
const chosen = COMMANDS.get(process.argv[2] ?? "");

try {
  for (const load of chosen ? [chosen] : COMMANDS.values()) program.addCommand(await load());
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof ExplainedError || error instanceof CommandError)) console.error(error);
  else if (isSupervised()) await report({ failure: error.message });
  else console.error(`holomush: ${escapeControls(error.message)}`);
  process.exit(error instanceof CommandError ? error.exitCode : 1);
}
