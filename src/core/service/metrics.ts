import type { Metrics } from "../../platform/telemetry/metrics.ts";
import type { Telemetry } from "../../platform/telemetry/telemetry.ts";
import type { PluginInfo } from "../../plugins/slot.ts";
import { EVERYONE } from "../../protocol/streams.ts";
import { Monitor } from "../game/commands/monitor.ts";
import type { Game } from "../game/game.ts";
import type { OpenGame } from "../game/open-game.ts";
import type { RunningPlugins } from "./plugins/index.ts";
import type { Links } from "./rpc/links.ts";

/** Connects a Core that has started to serve to whatever telemetry is on. */
export function monitorCore(
  telemetry: Telemetry,
  { game, dispatcher }: OpenGame,
  plugins: RunningPlugins,
  links: Links,
): void {
  const { tracer, metrics } = telemetry;
  telemetry.unready = () => game.journal.failure && "the game cannot be saved";
  if (tracer || metrics || game.log.isLevelEnabled("debug"))
    game.monitor = new Monitor(game, telemetry);
  if (!metrics) return;
  metrics.read("players", "Characters in the game.", () => game.presence.count(EVERYONE));
  metrics.read("gateways", "Gateways connected to the Core.", () => links.size);
  metrics.read("commands_queued", "Commands waiting in the Core.", () => dispatcher.queued);
  measureCommits(metrics, game);
  measurePlugins(metrics, plugins);
}

function measureCommits(metrics: Metrics, { journal }: Game): void {
  const time = metrics.timer("commit_duration_seconds", "Saving one batch, with any retries.");
  let sealedMs = performance.now();
  let events = 0;
  journal.on("sealing", () => {
    sealedMs = performance.now();
  });
  journal.on("saved", (batch) => {
    time(sealedMs);
    events += batch.events.length;
  });
  metrics.read("events_total", "Events saved.", () => events);
  metrics.read(
    "commit_queued",
    "Events and replies that are not yet durable.",
    () => journal.seq - journal.durableSeq,
  );
}

function measurePlugins(metrics: Metrics, plugins: RunningPlugins): void {
  const each = (name: string, help: string, value: (info: PluginInfo) => number): void =>
    metrics.read(
      `plugin_${name}`,
      help,
      () =>
        plugins
          .list()
          .filter(({ state }) => state !== "disabled")
          .map((info) => [{ plugin: info.name }, value(info)]),
      ["plugin"],
    );
  each("up", "1 if the plugin is running.", ({ state }) => (state === "running" ? 1 : 0));
  each("queued", "Events and commands waiting for the plugin.", (info) => info.queueDepth);
  each("handled_total", "Events, commands and timers handled.", (info) => info.handled);
  each("failures_total", "Handlers that failed.", (info) => info.failed);
  each("busy_seconds_total", "Time with work in the plugin's hands.", (info) => info.busyMs / 1000);
  each("restarts_total", "Restarts after the plugin's process died.", (info) => info.restarts);
}
