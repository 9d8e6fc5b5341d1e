import type { Logger } from "../../platform/log.ts";
import type { CoreSettings } from "../../platform/settings/index.ts";
import { Accounts } from "./accounts/accounts.ts";
import { Dispatcher } from "./commands/dispatcher.ts";
import { CommandRegistry } from "./commands/registry.ts";
import { EventBus } from "../engine/events/bus.ts";
import { Presence } from "../engine/events/presence.ts";
import { Views } from "../engine/events/views.ts";
import type { Feature } from "./feature.ts";
import type { Monitor } from "../service/monitor/monitor.ts";
import { SessionExpiry } from "./sessions/expiry.ts";
import { Sessions } from "./sessions/sessions.ts";
import { Journal } from "../engine/journal.ts";
import { type Row, Table, type TableSpec } from "../engine/table.ts";
import type { Snapshot, Store } from "../store/store.ts";
import { World } from "../world/world.ts";

export interface GameOptions {
  readonly store: Store;
  readonly settings: CoreSettings;
  readonly log: Logger;
  readonly features: readonly Feature[];
}

/** The engine: the whole game in memory, with no sockets. */
export class Game {
  readonly startedMs = Date.now();
  readonly store: Store;
  readonly settings: CoreSettings;
  readonly log: Logger;
  readonly features: readonly Feature[];
  /** The features' hooks that run for every line, gathered because few features have one. */
  readonly permits: readonly NonNullable<Feature["permit"]>[];
  readonly describers: readonly NonNullable<Feature["describeGame"]>[];
  readonly journal: Journal;
  readonly presence: Presence;
  readonly bus: EventBus;
  readonly views: Views;
  readonly world: World;
  readonly accounts: Accounts;
  readonly sessions: Sessions;
  readonly expiry: SessionExpiry;
  readonly commands = new CommandRegistry();
  readonly dispatcher = new Dispatcher(this);
  /** Only while telemetry or debug logging is on. */
  monitor: Monitor | undefined;

  readonly #unopened: Map<string, string[]>;
  readonly #tables = new Map<string, unknown>();

  constructor({ store, settings, log, features }: GameOptions, snapshot: Snapshot) {
    this.store = store;
    this.settings = settings;
    this.log = log;
    this.features = features;
    this.permits = features.flatMap(({ permit }) => permit ?? []);
    this.describers = features.flatMap(({ describeGame }) => describeGame ?? []);
    this.#unopened = snapshot.records;
    this.journal = new Journal(store, snapshot.head, log);
    this.presence = new Presence(this.journal, snapshot.openPresence);
    this.bus = new EventBus(this.journal, this.presence);
    this.views = new Views(this.journal, this.bus);
    this.world = new World(this);
    this.accounts = new Accounts(this);
    this.sessions = new Sessions(this);
    this.expiry = new SessionExpiry(this);
    for (const command of features.flatMap((feature) => feature.commands ?? [])) {
      this.commands.add(command);
    }
  }

  /** The game's rows of one kind. A new kind needs no migration. */
  table<T extends Row, Index extends string>(spec: TableSpec<T, Index>): Table<T, Index> {
    const opened = this.#tables.get(spec.kind);
    if (opened) return opened as Table<T, Index>;
    const table = new Table(spec, this.journal, this.#takeStored);
    this.#tables.set(spec.kind, table);
    return table;
  }

  /** Every change to the game happens inside this: whole, or if `work` throws, not at all. */
  transact<T>(work: () => T): T {
    return this.journal.transact(work);
  }

  readonly #takeStored = (kind: string): string[] => {
    const bodies = this.#unopened.get(kind) ?? [];
    this.#unopened.delete(kind);
    return bodies;
  };
}
