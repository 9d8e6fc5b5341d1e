// The commands for plugins that are in a game.
import { setTimeout as sleep } from "node:timers/promises";
import type { Command } from "commander";
import type { LogLine, Plugin } from "../../protocol/gen/holomush/admin/v1/admin.js";
import { adminCommand, homeCommand, withCore } from "../support/admin.ts";
import { CommandError } from "../support/command-error.ts";
import { fieldsOf, formatMoment, note, show, tableOf, wantsJson } from "../support/output.ts";

const FOLLOW_MS = 500;
const MAX_ERROR_SHOWN = 60;

export function manageCommands(): Command[] {
  return [
    list(),
    info(),
    change("enable", "Turn a plugin on. The choice outlasts restarts."),
    change("disable", "Turn a plugin off. Its data is kept."),
    change("reload", "Load a plugin again, changed or not."),
    logs(),
    remove(),
  ];
}

function list(): Command {
  const command = adminCommand("list", "List the game's plugins, and how each is doing.");
  return command.action(async () => {
    const { plugins } = await withCore(command, (admin) => admin.listPlugins({}));
    const rows = plugins.map((plugin) => [
      plugin.name,
      plugin.version,
      plugin.type,
      stateOf(plugin),
      plugin.queueDepth,
      plugin.handled,
      plugin.failed,
      meanTimeOf(plugin),
      shortened(plugin.loadError ?? plugin.lastError?.message ?? ""),
    ]);
    const columns = ["Name", "Version", "Type", "State", "Queue", "Handled", "Failed", "Mean"];
    const lines = tableOf([...columns, "Last error"], rows);
    show(command, plugins, rows.length > 0 ? lines : "There are no plugins.");
  });
}

function info(): Command {
  const command = adminCommand("info", "Show all that is known about a plugin.").argument("<name>");
  return command.action(async (name: string) => {
    const plugin = await withCore(command, (admin) => admin.getPlugin({ name }));
    const { lastError, pid, handled } = plugin;
    const settings = Object.entries(plugin.config).map(([key, value]) => `${key}=${value}`);
    const fields = fieldsOf({
      Name: plugin.name,
      Version: plugin.version,
      Type: plugin.type,
      Description: plugin.description,
      Path: plugin.path,
      State: pid ? `${plugin.state}, as process ${pid}` : stateOf(plugin),
      Capabilities: plugin.capabilities.join(", ") || "none",
      Hosts: plugin.hosts.join(", "),
      Requires: plugin.requires.join(", "),
      Streams: plugin.streams.join(", "),
      Settings: settings.join(", "),
      Queue: plugin.queueDepth,
      Handled: handled > 0 ? `${handled}, in a mean of ${meanTimeOf(plugin)}` : 0,
      Failed: plugin.failed,
      Restarts: plugin.restarts,
      "Does not load": plugin.loadError,
      "Last error": lastError && `${formatMoment(lastError.timeMs)} UTC  ${lastError.message}`,
    });
    show(command, plugin, fields);
  });
}

function change(verb: "enable" | "disable" | "reload", description: string): Command {
  const command = adminCommand(verb, description).argument("<name>");
  return command.action(async (name: string) => {
    const plugin = await withCore(command, (admin) => admin[`${verb}Plugin`]({ name }));
    if (plugin.loadError) {
      const fallback = plugin.state === "running" ? ", so its last version runs on" : "";
      throw new CommandError(`${plugin.name} does not load${fallback}: ${plugin.loadError}`);
    }
    show(command, plugin, `${plugin.name} is ${plugin.state}.`);
  });
}

function logs(): Command {
  const command = adminCommand("logs", "Show a plugin's latest log lines. JSON is one to a line.")
    .argument("<name>")
    .option("-f, --follow", "Go on showing new lines, until Ctrl-C.");
  return command.action(async (name: string, { follow }: { follow?: boolean }) => {
    let shown: LogLine[] = [];
    do {
      const { lines } = await withCore(command, (admin) => admin.getPluginLog({ name }));
      for (const line of linesAfter(shown, lines)) {
        const level = line.level.toUpperCase().padEnd(5);
        show(command, line, `${formatMoment(line.timeMs)} ${level} ${line.message}`);
      }
      shown = lines;
    } while (follow && (await sleep(FOLLOW_MS, true)));
    if (shown.length === 0 && !wantsJson(command))
      note("It has logged nothing since the Core started.");
  });
}

/** Several lines can share a millisecond, so those of the last one shown are counted. */
function linesAfter(shown: LogLine[], lines: LogLine[]): LogLine[] {
  const lastMs = shown.at(-1)?.timeMs ?? 0;
  let repeats = shown.filter(({ timeMs }) => timeMs === lastMs).length;
  return lines.filter(({ timeMs }) => timeMs > lastMs || (timeMs === lastMs && repeats-- <= 0));
}

function remove(): Command {
  const command = homeCommand("remove", "Delete a plugin's code. Its data is kept.")
    .argument("<name>")
    .option("--yes", "Do not ask.");
  return command.action(async (name: string) =>
    (await import("./remove.ts")).removePlugin(command, name),
  );
}

function stateOf({ state, pid }: Plugin): string {
  return state === "running" && !pid ? "running (asleep)" : state;
}

function meanTimeOf({ handled, busyMs }: Plugin): string {
  return handled > 0 ? `${(busyMs / handled).toFixed(2)} ms` : "";
}

function shortened(text: string): string {
  const letters = [...text];
  return letters.length > MAX_ERROR_SHOWN
    ? `${letters.slice(0, MAX_ERROR_SHOWN).join("")}...`
    : text;
}
