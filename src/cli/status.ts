import type { Command } from "commander";
import { messageOf } from "../platform/errors.ts";
import { packageInfo } from "../platform/home.ts";
import { ask, type SupervisorStatus } from "./supervisor/control.ts";
import { adminCommand, remoteAddressOf, withCore } from "./support/admin.ts";
import { homeOf } from "./support/options.ts";
import { counted, fieldsOf, formatBytes, formatSpan, note, show } from "./support/output.ts";

export function statusCommand(): Command {
  const command = adminCommand("status", "Show whether the game is running, and how it is.");
  return command.action(async () => {
    const supervisor = await supervisorStatus(command);
    const gateways = supervisor && { gateway: supervisor.gateway, draining: supervisor.draining };
    if (supervisor?.isGatewayOnly) {
      return show(command, gateways, fieldsOf(gatewayFields(supervisor)));
    }
    const status = await withCore(command, (admin) => admin.getStatus({}));
    const { version, paused, pluginsRunning, pluginsFailing, lastBackupMs } = status;
    const fields = fieldsOf({
      Game: status.gameName,
      State: paused
        ? `paused. ${paused}`
        : `running for ${formatSpan(Date.now() - status.startedMs)}`,
      Version: releaseOf(version),
      Players: status.players,
      Gateways: status.gateways || "none, so nobody can connect",
      World: `${counted(status.objects, "object")}, including ${counted(status.characters, "character")}`,
      Plugins: `${pluginsRunning} running${pluginsFailing ? `, ${pluginsFailing} failing` : ""}`,
      Core: `process ${status.pid}, ${formatBytes(status.memoryBytes)}`,
      ...(supervisor && gatewayFields(supervisor)),
      Database: status.database,
      "Scheduled backup": lastBackupMs
        ? `${formatSpan(Date.now() - lastBackupMs)} ago`
        : "none yet",
    });
    show(command, { ...status, ...gateways }, fields);
    if (paused) process.exitCode = 1;
  });
}

/** The Core's status is worth showing even if `holomush start` does not answer. */
async function supervisorStatus(command: Command): Promise<SupervisorStatus | undefined> {
  if (remoteAddressOf(command)) return undefined;
  return ask(homeOf(command), "status").catch((error: unknown) => void note(messageOf(error)));
}

function gatewayFields({ gateway, draining }: SupervisorStatus): Record<string, string> {
  const fields: Record<string, string> = {
    Gateway: gateway.pid
      ? `process ${gateway.pid}, ${gateway.version ? `version ${releaseOf(gateway.version)}` : "starting"}`
      : "down, and being started again",
  };
  for (const [index, { pid, version, connections, sinceMs }] of draining.entries()) {
    const left = connections === undefined ? "not answering" : counted(connections, "connection");
    fields[`Draining ${index + 1}`] =
      `process ${pid}, version ${version}, ${left}, replaced ${formatSpan(Date.now() - sinceMs)} ago`;
  }
  return fields;
}

function releaseOf(version: string): string {
  const installed = packageInfo().version;
  return version === installed ? version : `${version} (${installed} is installed)`;
}
