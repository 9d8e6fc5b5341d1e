#!/usr/bin/env node
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Command } from "commander";
import { ExplainedError } from "../platform/errors.ts";
import { PACKAGE_ROOT } from "../platform/home.ts";
import { escapeControls } from "../platform/log.ts";
import { coreCommand } from "./core.ts";
import { dbCommand } from "./db.ts";
import { gatewayCommand } from "./gateway.ts";
import { pluginCommand } from "./plugin/index.ts";
import { startCommand } from "./start.ts";

const manifest = JSON.parse(readFileSync(join(PACKAGE_ROOT, "package.json"), "utf8")) as {
  version: string;
  description: string;
};

// Each command imports what it needs when it runs, so that none waits for the others' code.
const program = new Command("holomush").description(manifest.description).version(manifest.version);
for (const command of [startCommand, coreCommand, gatewayCommand, pluginCommand, dbCommand])
  program.addCommand(command());

try {
  await program.parseAsync();
} catch (error) {
  console.error(
    error instanceof ExplainedError ? `holomush: ${escapeControls(error.message)}` : error,
  );
  process.exit(1);
}
