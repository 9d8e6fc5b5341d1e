import type { Logger } from "../../platform/log.ts";
import { Quarantine } from "../store/quarantine.ts";
import type { Snapshot, Store } from "../store/store.ts";
import { Background } from "./background.ts";
import { Collection, type CollectionSpec } from "./collection.ts";
import { EventBus } from "./events/bus.ts";
import { Presence } from "./events/presence.ts";
import { Views } from "./events/views.ts";
import { GroupedTable, type GroupedTableSpec } from "./grouped-table.ts";
import { Journal } from "./journal.ts";
import type { Row } from "./row.ts";
import { Table, type TableSpec } from "./table.ts";

/** Tables, collections and an event log that change in transactions. It knows no game. */
export class Engine {
  readonly store: Quarantine;
  readonly log: Logger;
  readonly journal: Journal;
  readonly presence: Presence;
  readonly bus: EventBus;
  readonly views: Views;
  readonly background: Background;

  readonly #unopened: Map<string, string[]>;
  readonly #tables = new Map<string, unknown>();
  readonly #collections = new Map<string, unknown>();

  constructor(store: Store, snapshot: Snapshot, log: Logger) {
    this.store = new Quarantine(store, snapshot);
    this.log = log;
    this.#unopened = snapshot.records;
    this.journal = new Journal(this.store, snapshot.head, log);
    this.presence = new Presence(this.journal, snapshot.openPresence);
    this.bus = new EventBus(this.journal, this.presence);
    this.views = new Views(this.journal, this.bus);
    this.background = new Background(this.journal, log);
  }

  /** The rows of one kind. A new kind needs no migration. */
  table<T extends Row, Index extends string>(spec: TableSpec<T, Index>): Table<T, Index> {
    const opened = this.#tables.get(spec.kind);
    if (opened) return opened as Table<T, Index>;
    const table = new Table(spec, this.journal, this.#takeStored);
    this.#tables.set(spec.kind, table);
    return table;
  }

  /** Items that stay on disk. A new collection needs no migration. */
  collection<T>(spec: CollectionSpec<T>): Collection<T> {
    const opened = this.#collections.get(spec.name);
    if (opened) return opened as Collection<T>;
    const collection = new Collection(spec, this.journal, this.store);
    this.#collections.set(spec.name, collection);
    return collection;
  }

  /** Like `table`, for many small rows that each belong to something. */
  groupedTable<T extends object>(spec: GroupedTableSpec<T>): GroupedTable<T> {
    const { kind } = spec;
    const table =
      this.#tables.get(kind) ?? new GroupedTable(spec, this.journal, this.#takeStored(kind));
    this.#tables.set(kind, table);
    return table as GroupedTable<T>;
  }

  /** Every change happens inside this: whole, or if `work` throws, not at all. */
  transact<T>(work: () => T): T {
    return this.journal.transact(work);
  }

  readonly #takeStored = (kind: string): string[] => {
    const bodies = this.#unopened.get(kind) ?? [];
    this.#unopened.delete(kind);
    return bodies;
  };
}
