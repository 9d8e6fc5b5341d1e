import { messageOf } from "../../platform/errors.ts";
import { type Config, secretsIn } from "../files/config.ts";
import type { PluginSource } from "../files/source.ts";
import type { HeardEvent, Host, NamedHandler } from "../host.ts";
import type { Runtime, Task } from "../runtime.ts";
import { eventFilter, unreachableHandlers } from "./event-filter.ts";
import { Instance } from "./instance.ts";
import type { Invocation, Peers } from "./invocation.ts";
import type { PluginLog } from "./plugin-log.ts";
import { Workload } from "./workload.ts";

/** How long a plugin that is being replaced or stopped has to finish its work, and then to unload. */
const FINISH_MS = 300;
const UNLOAD_MS = 2000;
const MAX_FAILED_RESTARTS = 5;
const BACKOFF_STEP_MS = 100;
const MAX_BACKOFF_MS = 5000;
const HEALTHY_AFTER_MS = 3000;
/** It is given up on after this many crashes in a row, each this soon after it started. */
const MAX_CRASHES = 8;
const CRASH_WINDOW_MS = 60_000;

export interface Version {
  readonly source: PluginSource;
  readonly isBundled: boolean;
  readonly config: Config;
  readonly runtime: Runtime;
}

/** A load that ran out of time, and may succeed when the machine is less busy. */
export class TooSlow extends Error {}

export type PluginState = "starting" | "running" | "restarting" | "failed" | "stopped";

/**
 * An enabled plugin. It keeps one version running, feeds it, and restarts it when it dies. One that
 * is asleep counts as running: it keeps its commands and its place in the log, but has no process.
 */
export class Plugin {
  state: PluginState = "starting";
  version: Version | undefined;
  /** Those of `version`. */
  handlers: readonly NamedHandler[] = [];
  hasWrappers = false;
  restarts = 0;
  readonly workload: Workload;
  readonly #name: string;
  readonly #host: Host;
  readonly #log: PluginLog;
  readonly #peers: Peers;
  /** Every process that has not been stopped: the one that serves, and any that is being loaded. */
  readonly #instances = new Set<Instance>();
  #serving: Instance | undefined;
  #batch: Promise<void> | undefined;
  #isWaking = false;
  /** It was woken while the game was paused, so the next commit wakes it again. */
  #awaitsStore = false;
  /** Loads and restarts, one after another. */
  #changes: Promise<unknown> = Promise.resolve();
  #newest: Version | undefined;
  #restart: NodeJS.Timeout | undefined;
  /** Fires when a plugin that may sleep has been idle for long enough. */
  #idle: NodeJS.Timeout | undefined;
  #isAsleep = false;
  #startedMs = 0;
  #quickDeaths = 0;
  #crashes = 0;

  constructor(name: string, host: Host, log: PluginLog, peers: Peers) {
    this.#peers = peers;
    this.#name = name;
    this.#host = host;
    this.#log = log;
    this.workload = new Workload(name, host, log, () => this.wake());
    // Until it has loaded, its commands wait for it instead of being unknown.
    host.restoreCommands(name, this.workload);
  }

  get pid(): number | undefined {
    return this.#serving?.pid;
  }

  get requires(): readonly string[] {
    return this.version?.source.manifest.requires ?? [];
  }

  /** Replaces the running version. If this one does not load, it rejects and the other runs on. */
  load(version: Version): Promise<void> {
    this.#newest = version;
    this.#crashes = 0;
    this.#log.hide(secretsIn(version.source.manifest.config, version.config));
    this.#stopLoading();
    return this.#change(async () => {
      try {
        if (this.#newest === version) await this.#start(version);
      } catch (error) {
        if (this.#newest !== version) return;
        if (!this.#serving && this.version) this.#restartLater(1);
        throw error;
      }
    });
  }

  /** Unloads it. With `keepPlace`, it goes on from the same event when the game next starts. */
  async stop(keepPlace: boolean): Promise<void> {
    this.state = "stopped";
    this.#newest = undefined;
    this.#stopLoading();
    await this.#changes;
    clearTimeout(this.#restart);
    await this.#retire();
    if (keepPlace) return this.workload.savePosition();
    this.#host.withdraw(this.#name);
    this.workload.abandonCommands("all");
    this.workload.abandonErrands();
  }

  /** Takes the events of a commit. Most commits have nothing for most plugins. */
  offer(events: readonly HeardEvent[]): void {
    const { window } = this.workload;
    window.offer(events);
    if (window.depth > 0 || this.#awaitsStore) this.wake();
  }

  /** There may be work. Waiting for the end of this turn lets it gather into a batch. */
  wake(): void {
    if (this.#isWaking || this.#batch) return;
    this.#isWaking = true;
    queueMicrotask(() => {
      this.#isWaking = false;
      this.#serve();
    });
  }

  get #isWanted(): boolean {
    return this.workload.depth > 0 || this.#peers.servesWrapper(this.#name);
  }

  #serve(): void {
    if (this.#isAsleep && this.#isWanted) this.#rouse();
    const instance = this.#serving;
    if (!instance || this.#batch || this.state !== "running") return;
    if (instance.ending) this.#lost(instance);
    this.#awaitsStore = this.#host.isPaused;
    if (instance.ending || this.#awaitsStore) return;
    const jobs = this.workload.take(instance.surroundings.timers);
    if (jobs.length === 0) return;
    const startedMs = performance.now();
    this.#batch = instance.run(jobs).then((unfinished) => {
      this.workload.ended(unfinished, performance.now() - startedMs);
      this.#batch = undefined;
      this.#idle?.refresh();
      this.wake();
    });
  }

  async #sleep(): Promise<void> {
    // Files that did not load have replaced this version's, so it might not start again.
    if (!this.#serving || this.#newest !== this.version) return;
    // A timer's function lives in the process.
    const isNeeded = this.#isWanted || !this.#serving.surroundings.timers.isEmpty;
    if (isNeeded || this.#batch || this.#host.isPaused) return void this.#idle?.refresh();
    await this.#retire();
    this.#isAsleep = true;
    this.wake();
  }

  #rouse(): void {
    this.#isAsleep = false;
    void this.#change(async () => {
      if (this.#serving || !this.version || this.state !== "running") return;
      const newest = this.#newest;
      await this.#start(this.version, this.workload.hasCommands).catch((error) => {
        // A stop or a reload ends a process that is still loading.
        if (this.#newest !== newest) return;
        this.#log.announce("error", `It did not wake: ${messageOf(error)}`);
        this.#restartLater(1);
      });
    });
  }

  #change(work: () => Promise<void>): Promise<void> {
    const done = this.#changes.then(work);
    this.#changes = done.catch(() => {});
    return done;
  }

  async #start(version: Version, isAwaited = false): Promise<void> {
    this.#isAsleep = false;
    if (this.#serving?.hasFixedAddress) {
      await this.#retire();
      if (this.#newest === undefined) return;
    }
    const { source, isBundled, runtime, config } = version;
    const shared = {
      plugin: this.#name,
      isBundled,
      host: this.#host,
      log: this.#log,
      peers: this.#peers,
      isAwaited,
    };
    const instance = new Instance({ ...shared, source, runtime, wake: () => this.wake() });
    this.#instances.add(instance);
    try {
      if (this.#serving) {
        // A rehearsal shows that it loads. The real load must wait to see what `on_unload` saves.
        instance.quiet = true;
        await perform(instance, { kind: "load", config }, () => {});
        instance.quiet = false;
        await this.#retire();
      }
      await perform(instance, { kind: "load", config }, (invocation) =>
        this.#adopt(version, invocation),
      );
    } catch (error) {
      await this.#discard(instance);
      throw error;
    }
    clearTimeout(this.#restart);
    this.#serving = instance;
    this.#startedMs = performance.now();
    clearTimeout(this.#idle);
    const seconds = !this.#host.keepsAwake && source.manifest.sleep_after_seconds;
    const sleep = (): void => void this.#change(() => this.#sleep());
    this.#idle = seconds ? setTimeout(sleep, seconds * 1000).unref() : undefined;
    if (this.state !== "stopped") this.state = "running";
    this.wake();
  }

  #adopt(version: Version, invocation: Invocation): void {
    const { manifest } = version.source;
    const { commands, eventTypes, handlers, topics } = invocation.declarations;
    const clashes = this.#host.adopt(this.#name, this.workload, {
      isBundled: version.isBundled,
      commands,
      handlers,
      hosts: manifest.hosts,
      powers: manifest.powers,
      topics,
      may: invocation.surroundings.may,
      commit: () => invocation.commit(),
    });
    this.workload.window.wants = eventFilter(manifest, eventTypes);
    this.hasWrappers = commands.some(({ wraps }) => wraps);
    const isRestart = this.version === version;
    this.version = version;
    this.handlers = handlers;
    if (isRestart) return;
    this.#peers.wakeAll();
    const warnings = [...clashes, ...unreachableHandlers(manifest, eventTypes)];
    for (const warning of warnings) {
      this.#log.announce("warn", warning);
      this.#host.tellWizards(`The plugin ${this.#name}: ${this.#log.clean(warning)}`);
    }
  }

  /** Work that the process does not finish in time is kept for the next. */
  async #retire(): Promise<void> {
    const instance = this.#serving;
    if (!instance) return;
    this.#serving = undefined;
    this.#instances.delete(instance);
    let overdue = setTimeout(() => instance.stop("was busy"), FINISH_MS);
    await this.#batch;
    clearTimeout(overdue);
    overdue = setTimeout(() => instance.stop(`took over ${UNLOAD_MS / 1000} seconds`), UNLOAD_MS);
    await perform(instance, { kind: "unload" }, (invocation) => invocation.commit()).catch(
      (error) => this.#log.announce("warn", `It did not unload cleanly: ${messageOf(error)}`),
    );
    clearTimeout(overdue);
    await instance.stop();
  }

  #stopLoading(): void {
    for (const instance of this.#instances) if (instance !== this.#serving) void instance.stop();
  }

  #discard(instance: Instance): Promise<void> {
    this.#instances.delete(instance);
    return instance.stop();
  }

  #lost(instance: Instance): void {
    this.#serving = undefined;
    // Neither a restart nor a stop goes ahead until it has let go of all that it held.
    void this.#change(() => this.#discard(instance));
    const { ending, lastWords } = instance;
    const lifeMs = performance.now() - this.#startedMs;
    if (lifeMs > HEALTHY_AFTER_MS) this.#quickDeaths = 0;
    if (lifeMs > CRASH_WINDOW_MS) this.#crashes = 0;
    if (lastWords !== undefined && ++this.#crashes >= MAX_CRASHES) {
      this.#log.announce(
        "error",
        `It crashed ${MAX_CRASHES} times, and last ${ending}.${lastWords}`,
      );
      this.state = "failed";
      return;
    }
    const when = this.#backOffMs > 0 ? ` in ${this.#backOffMs / 1000} s` : "";
    this.#log.announce("warn", `It ${ending}, and is being restarted${when}.${lastWords ?? ""}`);
    this.#restartLater(1);
  }

  get #backOffMs(): number {
    return Math.min(BACKOFF_STEP_MS * this.#quickDeaths ** 2, MAX_BACKOFF_MS);
  }

  #restartLater(attempt: number): void {
    if (this.state === "stopped") return;
    this.state = "restarting";
    const restart = async (): Promise<void> => {
      if (this.#serving || !this.version || this.state === "stopped") return;
      this.restarts++;
      await this.#start(this.version).catch((error) => {
        if (this.state === "stopped") return;
        this.#log.announce("error", `It did not restart: ${messageOf(error)}`);
        if (attempt < MAX_FAILED_RESTARTS) this.#restartLater(attempt + 1);
        else this.state = "failed";
      });
    };
    clearTimeout(this.#restart);
    this.#restart = setTimeout(() => this.#change(restart), this.#backOffMs);
    this.#quickDeaths++;
  }
}

/** Runs one task, and hands over what it did. Rejects if either fails. */
async function perform(
  instance: Instance,
  task: Task,
  accept: (invocation: Invocation) => void,
): Promise<void> {
  let failure: string | undefined;
  const [unfinished] = await instance.run([
    {
      task,
      depth: 1,
      settle(result) {
        try {
          if (typeof result === "string") failure = result;
          else accept(result);
        } catch (error) {
          failure = messageOf(error);
        }
      },
    },
  ]);
  if (unfinished) {
    const Kind = instance.wasSlow ? TooSlow : Error;
    throw new Kind(`it ${instance.ending}${instance.lastWords ?? ""}`);
  }
  if (failure !== undefined) throw new Error(failure);
}
