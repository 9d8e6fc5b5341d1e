import type { Command } from "commander";
import { packageInfo } from "../platform/home.ts";
import { adminCommand, withCore } from "./support/admin.ts";
import { counted, fieldsOf, formatBytes, formatSpan, show } from "./support/output.ts";

export function statusCommand(): Command {
  const command = adminCommand("status", "Show whether the game is running, and how it is.");
  return command.action(async () => {
    const status = await withCore(command, (admin) => admin.getStatus({}));
    const { version, paused, pluginsRunning, pluginsFailing, lastBackupMs } = status;
    const installed = packageInfo().version;
    const fields = fieldsOf({
      Game: status.gameName,
      State: paused
        ? `paused. ${paused}`
        : `running for ${formatSpan(Date.now() - status.startedMs)}`,
      Version: version === installed ? version : `${version} (${installed} is installed)`,
      Players: status.players,
      Gateways: status.gateways || "none, so nobody can connect",
      World: `${counted(status.objects, "object")}, including ${counted(status.characters, "character")}`,
      Plugins: `${pluginsRunning} running${pluginsFailing ? `, ${pluginsFailing} failing` : ""}`,
      Core: `process ${status.pid}, ${formatBytes(status.memoryBytes)}`,
      Database: status.database,
      "Scheduled backup": lastBackupMs
        ? `${formatSpan(Date.now() - lastBackupMs)} ago`
        : "none yet",
    });
    show(command, status, fields);
    if (paused) process.exitCode = 1;
  });
}
