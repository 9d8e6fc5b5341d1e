import { messageOf } from "../platform/errors.ts";
import { isBundled } from "./files/bundled.ts";
import type { Found } from "./files/catalogue.ts";
import { type Config, resolveConfig } from "./files/config.ts";
import type { Manifest } from "./files/manifest.ts";
import type { Host } from "./host.ts";
import { runtimeFor } from "./runtimes.ts";
import type { Peers } from "./supervisor/invocation.ts";
import { Plugin, type PluginState, TooSlow } from "./supervisor/plugin.ts";
import { type LogLine, PluginLog } from "./supervisor/plugin-log.ts";
import type { Timings } from "./supervisor/workload.ts";

/** How long to wait before each new try at a load that ran out of time. */
const RETRY_SECONDS = [1, 10, 60];

export interface PluginInfo extends Readonly<Timings> {
  readonly name: string;
  readonly path: string | undefined;
  readonly state: Exclude<PluginState, "stopped"> | "disabled";
  /** Of the version that is running, or else of the files, if they can be read. */
  readonly manifest: Manifest | undefined;
  /** With secrets hidden. */
  readonly config: Config;
  readonly pid: number | undefined;
  readonly queueDepth: number;
  readonly restarts: number;
  /** Why the files as they are now do not load. An earlier version may still be running. */
  readonly loadError: string | undefined;
  readonly lastError: LogLine | undefined;
}

export type Settings = Readonly<Record<string, unknown>> | undefined;

interface Wanted {
  readonly found: Found;
  /** As JSON. */
  readonly settings: string;
  /** Why it cannot have all that it requires. */
  readonly unmet: string | undefined;
}

export function isEnabled(host: Host, found: Found): boolean {
  return host.saved(found.name).enabled ?? found.enabledByDefault;
}

/** One plugin's name, and whatever is under it: its files, its log and, if enabled, its supervisor. */
export class Slot {
  readonly log: PluginLog;
  found: Found | undefined;
  plugin: Plugin | undefined;
  /** Settles when the latest change has taken effect, or failed. */
  settled: Promise<void> = Promise.resolve();
  readonly #name: string;
  readonly #host: Host;
  readonly #peers: Peers;
  #wanted: Wanted | undefined;
  #stopping: Promise<void> | undefined;
  #loadError: string | undefined;

  constructor(name: string, host: Host, peers: Peers) {
    this.#peers = peers;
    this.#name = name;
    this.#host = host;
    this.log = new PluginLog(host.log, name, host.clock);
    if (host.saved(name).position !== undefined)
      this.plugin = new Plugin(name, host, this.log, peers);
  }

  /** Starts, replaces or stops the plugin, if that is what its files and settings now call for. */
  update(found: Found | undefined, settings: Settings, unmet: string | undefined): void {
    this.found = found;
    if (!found || !isEnabled(this.#host, found)) {
      if (this.plugin) this.log.announce("info", `Unloading the plugin ${this.#name}.`);
      this.#wanted = this.#loadError = undefined;
      this.settled = this.stop(false);
      return;
    }
    const wanted = { found, settings: JSON.stringify(settings ?? {}), unmet };
    const last = this.#wanted;
    if (last?.found === found && last.settings === wanted.settings && last.unmet === unmet) return;
    this.#wanted = wanted;
    this.settled = this.#load(wanted, settings);
  }

  stop(keepPlace: boolean): Promise<void> {
    if (keepPlace) this.#wanted = undefined;
    if (this.plugin) this.#stopping = this.plugin.stop(keepPlace);
    this.plugin = undefined;
    return this.#stopping ?? Promise.resolve();
  }

  /** Clears away a plugin that its supervisor has given up on. */
  sweep(): void {
    if (this.plugin?.state !== "failed") return;
    this.#report(this.log.lastError?.message ?? "", "keeps failing, and has been stopped");
    this.settled = this.stop(false);
  }

  info(): PluginInfo {
    const { plugin, found } = this;
    const source = plugin?.version?.source ?? found?.source;
    const manifest = source instanceof Error ? undefined : source?.manifest;
    const config = Object.entries(plugin?.version?.config ?? {}).map(([key, value]) => [
      key,
      manifest?.config[key]?.secret ? "[secret]" : value,
    ]);
    const idle = this.#loadError === undefined ? "disabled" : "failed";
    return {
      name: this.#name,
      path: found?.path,
      state: plugin && plugin.state !== "stopped" ? plugin.state : idle,
      manifest,
      config: Object.fromEntries(config),
      pid: plugin?.pid,
      queueDepth: plugin?.workload.depth ?? 0,
      restarts: plugin?.restarts ?? 0,
      loadError: this.#loadError,
      lastError: this.log.lastError,
      ...(plugin?.workload.timings ?? { handled: 0, failed: 0, busyMs: 0 }),
    };
  }

  async #load(wanted: Wanted, settings: Settings, retries = 0): Promise<void> {
    await this.#stopping;
    if (this.#wanted !== wanted) return;
    const retry = (): void => {
      if (this.#wanted === wanted) this.settled = this.#load(wanted, settings, retries + 1);
    };
    try {
      const { source, path } = wanted.found;
      if (source instanceof Error) throw source;
      if (wanted.unmet) throw new Error(wanted.unmet);
      for (const warning of source.warnings) this.log.announce("warn", warning);
      const config = resolveConfig(this.#name, source.manifest.config, settings);
      this.plugin ??= new Plugin(this.#name, this.#host, this.log, this.#peers);
      await this.plugin.load({
        source,
        isBundled: isBundled(path),
        config,
        runtime: runtimeFor(source),
      });
      if (this.#wanted !== wanted) return;
      this.#loadError = undefined;
      this.log.announce("info", `Loaded the plugin ${this.#name}.`);
    } catch (error) {
      if (this.#wanted !== wanted) return;
      const hasFallback = this.plugin?.version !== undefined;
      const seconds = error instanceof TooSlow ? RETRY_SECONDS[retries] : undefined;
      const fate = [
        "did not load",
        hasFallback && "so its last version runs on",
        seconds && `and will be tried again in ${seconds} s`,
      ];
      this.#report(messageOf(error), fate.filter(Boolean).join(", "));
      // Until the last try it keeps its place in the log, and so misses no event.
      if (seconds) setTimeout(retry, seconds * 1000).unref();
      else if (!hasFallback) await this.stop(false);
    }
  }

  #report(error: string, fate: string): void {
    this.#loadError = this.log.clean(error);
    const message = `The plugin ${this.#name} ${fate}: ${this.#loadError}`;
    this.log.announce("error", message);
    this.#host.tellWizards(message);
  }
}
