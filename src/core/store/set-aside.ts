// A row that the database refuses is kept as a record of this kind, until it can be put in its place.
import { createHash } from "node:crypto";
import { deflateRawSync, inflateRawSync } from "node:zlib";
import type {
  Batch,
  Head,
  Interval,
  ItemChange,
  LoggedEvent,
  RecordChange,
  Snapshot,
} from "./store.ts";
import { STILL_OPEN } from "./store.ts";

export const SET_ASIDE = "set_aside";

/** One row of a batch. */
export type Change =
  | { readonly table: "records"; readonly row: RecordChange }
  | { readonly table: "items"; readonly row: ItemChange }
  | { readonly table: "events"; readonly row: LoggedEvent }
  | { readonly table: "presence"; readonly row: Interval };

/** By `idOf`. A later change to a row replaces an earlier one. */
export function changesIn({ records, items, events, presence }: Batch): Map<string, Change> {
  const changes: Change[] = [
    ...records.map((row) => ({ table: "records", row }) as const),
    ...items.map((row) => ({ table: "items", row }) as const),
    ...events.map((row) => ({ table: "events", row }) as const),
    ...presence.map((row) => ({ table: "presence", row }) as const),
  ];
  return new Map(changes.map((change) => [idOf(change), change]));
}

/** The batch that puts changes in their places, and deletes their stand-ins. */
export function puttingBack(head: Head, changes: readonly Change[]): Batch {
  return {
    head,
    records: [
      ...changes.flatMap(({ table, row }) => (table === "records" ? [row] : [])),
      ...changes.map((change) => noStandIn(idOf(change))),
    ],
    items: changes.flatMap(({ table, row }) => (table === "items" ? [row] : [])),
    events: changes.flatMap(({ table, row }) => (table === "events" ? [row] : [])),
    presence: changes.flatMap(({ table, row }) => (table === "presence" ? [row] : [])),
  };
}

/** It is compressed, so that neither the size nor the text that was refused is offered again. */
export function standIn(change: Change): RecordChange {
  const id = idOf(change);
  const packed = deflateRawSync(JSON.stringify(change)).toString("base64");
  return { kind: SET_ASIDE, id, body: JSON.stringify({ id, packed }) };
}

export const noStandIn = (id: string): RecordChange => ({ kind: SET_ASIDE, id, body: null });

export function unpack({ packed }: { packed: string }): Change {
  return JSON.parse(inflateRawSync(Buffer.from(packed, "base64")).toString()) as Change;
}

/** Makes a snapshot what it would have been had the changes been stored. */
export function applyTo({ records, openPresence }: Snapshot, changes: Map<string, Change>): void {
  const recordChanges = [...changes.values()].flatMap(({ table, row }) =>
    table === "records" ? [row] : [],
  );
  for (const kind of new Set(recordChanges.map(({ kind }) => kind))) {
    const own = recordChanges.filter((row) => row.kind === kind);
    const ids = new Set(own.map(({ id }) => id));
    const others = (records.get(kind) ?? []).filter((body) => !ids.has(JSON.parse(body).id));
    records.set(kind, [...others, ...own.flatMap(({ body }) => body ?? [])]);
  }
  if (![...changes.values()].some(({ table }) => table === "presence")) return;
  for (const row of openPresence.splice(0)) {
    if (!changes.has(idOf({ table: "presence", row }))) openPresence.push(row);
  }
  for (const { table, row } of changes.values()) {
    if (table === "presence" && row.throughSeq === STILL_OPEN) openPresence.push(row);
  }
}

/** The same for all changes to one row. */
export function idOf(change: Change): string {
  const key = JSON.stringify([change.table, ...keyOf(change)]);
  return createHash("sha256").update(key).digest("base64url");
}

function keyOf({ table, row }: Change): (string | number)[] {
  if (table === "records") return [row.kind, row.id];
  if (table === "items") return [row.collection, row.key];
  if (table === "events") return [row.seq];
  return [row.characterId, row.audience, row.afterSeq];
}
