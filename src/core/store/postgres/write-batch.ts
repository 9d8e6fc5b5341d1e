import { createHash } from "node:crypto";
import { itemRow } from "../items.ts";
import { eventRows, originalText, storedText } from "../rows.ts";
import type { Batch, RecordChange } from "../store.ts";

/** At three bytes a character, this is well within what an index entry can hold. */
const MAX_KEY_LENGTH = 400;

/** The parts of a `WITH` that apply `recordRows`, given as JSON, if its part `fence` has a row. */
export function changeRecords(parameter: string): string {
  return `changes AS (
    SELECT changed.* FROM fence, json_populate_recordset(NULL::records, ${parameter}) changed
  ), deleted AS (
    DELETE FROM records WHERE ctid = ANY (ARRAY(
      SELECT (SELECT ctid FROM records WHERE kind = changes.kind AND id_key = changes.id_key)
      FROM changes WHERE body IS NULL
    ))
  ), put AS (
    INSERT INTO records SELECT * FROM changes WHERE body IS NOT NULL
    ON CONFLICT (kind, id_key) DO UPDATE SET body = excluded.body
  )`;
}

/** The same for `itemRow`s. */
export function changeItems(parameter: string): string {
  return `item_changes AS (
    SELECT changed.* FROM fence, json_populate_recordset(NULL::items, ${parameter}) changed
  ), deleted_items AS (
    DELETE FROM items WHERE ctid = ANY (ARRAY(
      SELECT (SELECT ctid FROM items WHERE collection = gone.collection AND key = gone.key)
      FROM item_changes gone WHERE value IS NULL
    ))
  ), put_items AS (
    INSERT INTO items SELECT * FROM item_changes WHERE value IS NOT NULL
    ON CONFLICT (collection, key) DO UPDATE SET value = excluded.value
  )`;
}

/**
 * One statement, and so one transaction and one round trip. It changes nothing unless the database
 * is still in the writer's term, and has just the batches before this one.
 */
export const WRITE_BATCH = `
  WITH fence AS (
    UPDATE head SET seq = $3, id_ms = $4, batches = batches + 1
    WHERE term = $1 AND batches = $2 RETURNING 1
  ), ${changeRecords("$5")}, ${changeItems("$8")},
  logged AS (
    INSERT INTO events SELECT added.* FROM fence, json_populate_recordset(NULL::events, $6) added
  ), shared AS (
    INSERT INTO shared_payloads
    SELECT added.* FROM fence, json_populate_recordset(NULL::shared_payloads, $9) added
  ), heard AS (
    INSERT INTO presence SELECT added.* FROM fence, json_populate_recordset(NULL::presence, $7) added
    ON CONFLICT (character_id, audience_key, after_seq) DO UPDATE SET through_seq = excluded.through_seq
  )
  SELECT 1 FROM fence`;

/** The values of `WRITE_BATCH` from `$3` on. */
export function batchValues(batch: Batch): (string | number)[] {
  const { head, records, items, events, presence } = batch;
  const presenceRows = presence.map(({ characterId, audience, afterSeq, throughSeq }) => ({
    character_id: characterId,
    audience: storedText(audience),
    after_seq: afterSeq,
    through_seq: throughSeq,
    audience_key: indexKey(audience),
  }));
  const { rows, shared } = eventRows(events);
  const tables = [
    recordRows(records),
    rows.map((row) => ({ ...row, stream_key: indexKey(originalText(row.stream)) })),
    lastOfEach(presenceRows, (row) => `${row.character_id}\0${row.audience_key}\0${row.after_seq}`),
    items.map(itemRow),
    shared,
  ];
  return [head.seq, head.idMs, ...tables.map((table) => JSON.stringify(table))];
}

export function recordRows(records: readonly RecordChange[]): object[] {
  const rows = records.map(({ kind, id, body }) => ({
    kind,
    id: storedText(id),
    body: body && storedText(body),
    id_key: indexKey(id),
  }));
  return lastOfEach(rows, (row) => `${row.kind}\0${row.id_key}`);
}

/** Text that is too long to index is found by its hash, behind a prefix that no stored text has. */
export function indexKey(text: string): string {
  const stored = storedText(text);
  if (stored.length <= MAX_KEY_LENGTH) return stored;
  return `\x01#${createHash("sha256").update(stored).digest("hex")}`;
}

/** One statement may not change a row twice. */
function lastOfEach<Row>(rows: Row[], keyOf: (row: Row) => string): Row[] {
  return [...new Map(rows.map((row) => [keyOf(row), row])).values()];
}
