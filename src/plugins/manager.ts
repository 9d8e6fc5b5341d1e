import { dirname } from "node:path";
import { ExplainedError, messageOf } from "../platform/errors.ts";
import { didYouMean } from "../platform/suggest.ts";
import { clearTemporaryFiles } from "./data/data-folder.ts";
import { Catalogue, type Found } from "./files/catalogue.ts";
import type { Host } from "./host.ts";
import { type RequirementsOf, unmetRequirement } from "./requirements.ts";
import { isEnabled, type PluginInfo, type Settings, Slot } from "./slot.ts";
import { peersAmong } from "./supervisor/calls.ts";
import type { LogLine } from "./supervisor/plugin-log.ts";

const LOOK_EVERY_MS = 150;
const SAVE_POSITIONS_EVERY_MS = 5000;

/** The admin's values, by plugin. */
export type PluginSettings = Readonly<Record<string, Settings>>;

/** Keeps the running plugins in step with their folders, and is the admin's handle on them. */
export class PluginManager {
  /** Settles when the plugins that were there at the start have each loaded or failed. */
  readonly started: Promise<void>;
  readonly #host: Host;
  readonly #catalogue: Catalogue;
  readonly #slots = new Map<string, Slot>();
  readonly #peers = peersAmong(this.#slots);
  readonly #shadowed = new WeakSet<Found>();
  readonly #saver: NodeJS.Timeout;
  #settings: PluginSettings;
  #looking: Promise<void> = Promise.resolve();
  #nextLook: NodeJS.Timeout | undefined;
  #lookError: string | undefined;
  #isStopped = false;

  /** A plugin in an earlier folder replaces one of the same name in a later folder. */
  constructor(host: Host, folders: readonly string[], settings: PluginSettings) {
    this.#host = host;
    this.#catalogue = new Catalogue(folders);
    this.#settings = settings;
    try {
      clearTemporaryFiles(host.dataFolders);
    } catch (error) {
      host.log.warn(`Cannot clear plugins' temporary files: ${messageOf(error)}`);
    }
    for (const name of host.running()) this.#slots.set(name, new Slot(name, host, this.#peers));
    host.onCommit((events) => {
      for (const { plugin } of this.#slots.values()) plugin?.offer(events);
    });
    this.#saver = setInterval(() => {
      for (const { plugin } of this.#slots.values()) plugin?.workload.savePosition();
    }, SAVE_POSITIONS_EVERY_MS);
    this.started = this.refresh();
  }

  /** In order of name. */
  list(): PluginInfo[] {
    return [...this.#slots.values()]
      .filter(({ found }) => found)
      .map((slot) => slot.info())
      .sort((a, b) => (a.name < b.name ? -1 : 1));
  }

  info(name: string): PluginInfo {
    return this.#slot(name).info();
  }

  /** Its latest lines, oldest first. */
  logs(name: string): readonly LogLine[] {
    return this.#slot(name).log.recent;
  }

  /** The choice is stored, and from then on a leading `_` does not count. */
  async setEnabled(name: string, enabled: boolean): Promise<PluginInfo> {
    const slot = this.#slot(name);
    this.#host.save(name, { enabled });
    if (enabled && !slot.plugin) return this.reload(name);
    this.#reconcile();
    await slot.settled;
    return slot.info();
  }

  /** Loads it again, changed or not. See `loadError` in the result. */
  async reload(name: string): Promise<PluginInfo> {
    const slot = this.#slot(name);
    this.#catalogue.forget(slot.found?.path ?? "");
    await this.#look(true);
    await slot.settled;
    return slot.info();
  }

  /** Takes up changed files and settings at once, and tries again whatever did not load. */
  async refresh(settings = this.#settings): Promise<void> {
    this.#settings = settings;
    for (const { path, loadError } of this.list())
      if (loadError) this.#catalogue.forget(path ?? "");
    await this.#look(true);
    await Promise.all([...this.#slots.values()].map(({ settled }) => settled));
  }

  async stop(): Promise<void> {
    this.#isStopped = true;
    clearInterval(this.#saver);
    await this.#looking;
    clearTimeout(this.#nextLook);
    this.#host.close();
    await Promise.all([...this.#slots.values()].map((slot) => slot.stop(true)));
  }

  #slot(name: string): Slot {
    const slot = this.#slots.get(name);
    if (slot?.found) return slot;
    const hint = didYouMean(
      name,
      this.list().map((info) => info.name),
    );
    throw new ExplainedError(
      `There is no plugin called "${name}"`,
      hint.trim() || "Check its name.",
    );
  }

  #look(atOnce: boolean): Promise<void> {
    this.#looking = this.#looking.then(async () => {
      clearTimeout(this.#nextLook);
      if (this.#isStopped) return;
      try {
        const hasChanged = await this.#catalogue.look(atOnce);
        if (hasChanged || atOnce || this.#lookError) this.#reconcile();
        this.#lookError = undefined;
      } catch (error) {
        if (!this.#lookError) this.#host.log.warn(`Cannot look for plugins: ${messageOf(error)}`);
        this.#lookError = messageOf(error);
      }
      for (const slot of this.#slots.values()) {
        slot.plugin?.workload.abandonCommands("overdue");
        slot.sweep();
      }
      this.#host.tick();
      this.#nextLook = setTimeout(() => this.#look(false), LOOK_EVERY_MS);
    });
    return this.#looking;
  }

  #reconcile(): void {
    if (this.#isStopped) return;
    const chosen = new Map<string, Found>();
    for (const found of this.#catalogue.all()) {
      const first = chosen.get(found.name);
      if (first) this.#noteShadowed(found, first);
      else chosen.set(found.name, found);
    }
    const requirementsOf: RequirementsOf = (name) => {
      const found = chosen.get(name);
      if (!found) return "not installed";
      if (!isEnabled(this.#host, found)) return "disabled";
      return found.source instanceof Error ? [] : found.source.manifest.requires;
    };
    for (const name of new Set([...this.#slots.keys(), ...chosen.keys()])) {
      const slot = this.#slots.get(name) ?? new Slot(name, this.#host, this.#peers);
      this.#slots.set(name, slot);
      slot.update(
        chosen.get(name),
        Object.hasOwn(this.#settings, name) ? this.#settings[name] : undefined,
        unmetRequirement(name, requirementsOf),
      );
    }
  }

  #noteShadowed(found: Found, first: Found): void {
    const isRival = found.enabledByDefault && dirname(found.path) === dirname(first.path);
    if (!isRival || this.#shadowed.has(found)) return;
    this.#shadowed.add(found);
    const message = `${found.path} is skipped, since ${first.path} is also called ${found.name}.`;
    this.#host.log.error(message);
    this.#host.tellWizards(message);
  }
}
