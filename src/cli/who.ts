import type { Command } from "commander";
import { adminCommand, withCore } from "./support/admin.ts";
import { counted, formatSpan, show, tableOf } from "./support/output.ts";

export function whoCommand(): Command {
  const command = adminCommand("who", "List who is connected, and from where.");
  return command.action(async () => {
    const { players } = await withCore(command, (admin) => admin.listPlayers({}));
    const rows = players.map((player) => [
      player.name,
      player.role,
      formatSpan(Date.now() - player.connectedMs),
      player.dropped ? "dropped" : formatSpan(Date.now() - player.activeMs),
      player.addresses.join(" "),
      player.location,
    ]);
    const lines = [
      ...tableOf(["Name", "Role", "On for", "Idle", "From", "Location"], rows),
      `${counted(rows.length, "player")} connected.`,
    ];
    show(command, players, rows.length > 0 ? lines : "Nobody is connected.");
  });
}
