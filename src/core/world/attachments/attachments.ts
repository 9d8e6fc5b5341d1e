import type { Engine } from "../../engine/engine.ts";
import { Refusal } from "../../engine/refusal.ts";
import type { Table } from "../../engine/table.ts";

const MIB = 1024 * 1024;
/** For one plugin and one kind of attachment, across the whole world. All are in memory. */
const MAX_ROWS = 100_000;
const MAX_BYTES = 16 * MIB;

/** Where an attachment is. A key is the plugin's own, so two plugins can use the same one. */
export interface Address {
  readonly entityId: string;
  readonly plugin: string;
  readonly key: string;
}

export interface Attachment<T> extends Address {
  readonly id: string;
  readonly value: T;
}

export interface AttachmentKind {
  /** The name that its rows are stored under. */
  readonly kind: string;
  /** As in "at most 8 look sections". */
  readonly plural: string;
  /** For one plugin. */
  readonly maxPerEntity: number;
}

/** By the plugin's name. */
interface Usage {
  readonly id: string;
  readonly rows: number;
  readonly bytes: number;
  readonly hasLapsed?: boolean;
}

/** Data of one kind that plugins attach to entities. It goes with its entity. */
export class Attachments<T> {
  readonly rows: Table<Attachment<T>, "entity" | "name">;
  readonly usage: Table<Usage>;
  readonly #kind: AttachmentKind;

  constructor(engine: Engine, kind: AttachmentKind) {
    this.#kind = kind;
    this.rows = engine.table<Attachment<T>, "entity" | "name">({
      kind: kind.kind,
      indexes: { entity: (row) => row.entityId, name: nameOf },
    });
    this.usage = engine.table({ kind: `${kind.kind}_usage` });
  }

  /** By full name, as in `bank.coins`. */
  get(entityId: string, name: string): T | undefined {
    return this.rows.get(`${entityId} ${name}`)?.value;
  }

  /** In order of full name, with those that have lapsed. */
  on(entityId: string): Attachment<T>[] {
    return this.rows.where("entity", entityId).sort(byId);
  }

  inForceOn(entityId: string): Attachment<T>[] {
    return this.on(entityId).filter(({ plugin }) => !this.hasLapsed(plugin));
  }

  hasLapsed(plugin: string): boolean {
    return this.usage.get(plugin)?.hasLapsed === true;
  }

  /** A plugin's attachments are kept while they have lapsed. */
  setLapsed(plugin: string, hasLapsed: boolean): void {
    if (this.usage.get(plugin) && this.hasLapsed(plugin) !== hasLapsed) {
      this.usage.update(plugin, { hasLapsed });
    }
  }

  /** With no value, it removes. It refuses to pass a limit. */
  set({ entityId, plugin, key }: Address, value: T | undefined): void {
    const id = `${entityId} ${nameOf({ plugin, key })}`;
    const before = this.rows.get(id);
    const after = value === undefined ? undefined : { id, entityId, plugin, key, value };
    if (!before && !after) return;
    const used = this.usage.get(plugin) ?? { id: plugin, rows: 0, bytes: 0 };
    const rows = used.rows + Number(!before) - Number(!after);
    const bytes = used.bytes + sizeOf(after) - sizeOf(before);
    const { plural, maxPerEntity } = this.#kind;
    if (rows > MAX_ROWS || bytes > MAX_BYTES) {
      throw new Refusal(
        `A plugin can have ${MAX_ROWS} ${plural}, of ${MAX_BYTES / MIB} MiB in all.`,
      );
    }
    const isOwn = (row: Address): boolean => row.plugin === plugin;
    if (!before && this.rows.where("entity", entityId).filter(isOwn).length >= maxPerEntity) {
      throw new Refusal(`A plugin can give one entity at most ${maxPerEntity} ${plural}.`);
    }
    if (rows !== used.rows || bytes !== used.bytes) this.usage.put({ ...used, rows, bytes });
    if (after) this.rows.put(after);
    else this.rows.delete(id);
  }

  clear(entityId: string): void {
    for (const row of this.rows.where("entity", entityId)) this.set(row, undefined);
  }
}

/** The full name, as in `bank.coins`. A plugin's name has no dot. */
export function nameOf({ plugin, key }: Pick<Address, "plugin" | "key">): string {
  return `${plugin}.${key}`;
}

function byId(a: { id: string }, b: { id: string }): number {
  return a.id < b.id ? -1 : 1;
}

function sizeOf(row: Attachment<unknown> | undefined): number {
  return row ? Buffer.byteLength(row.key + JSON.stringify(row.value)) : 0;
}
