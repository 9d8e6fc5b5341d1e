import { setTimeout as sleep } from "node:timers/promises";
import type { QueryResultRow } from "pg";
import { EVERYONE } from "../../../protocol/streams.ts";
import { boundsOf, firstPage, type ItemRow, itemOf, storedKey } from "../items.ts";
import { fillPage, presenceClauses } from "../pages.ts";
import {
  type BodyRow,
  type EventRow,
  eventsOf,
  type HeadRow,
  intervalOf,
  type PresenceRow,
  snapshotOf,
} from "../rows.ts";
import {
  type Batch,
  type EventQuery,
  type Interval,
  type Item,
  type ItemPage,
  type ItemQuery,
  type LoggedEvent,
  type PresenceQuery,
  type Snapshot,
  STILL_OPEN,
  type Store,
} from "../store.ts";
import { cannotOpen, isOutage } from "./connection.ts";
import type { Succession } from "./election.ts";
import { Leader } from "./leader.ts";
import { Readers } from "./readers.ts";
import { indexKey } from "./write-batch.ts";

const RETRY_MS = 250;
const RECORDS_PER_READ = 5000;

export async function openPostgresStore(url: string, succession?: Succession): Promise<Store> {
  try {
    return new PostgresStore(await Leader.elect(url, succession), new Readers(url));
  } catch (error) {
    throw cannotOpen(url, error);
  }
}

class PostgresStore implements Store {
  readonly #leader: Leader;
  readonly #readers: Readers;

  constructor(leader: Leader, readers: Readers) {
    this.#leader = leader;
    this.#readers = readers;
  }

  /** Only this Core writes, so its several reads agree. */
  async load(): Promise<Snapshot> {
    const [head] = await this.#read<HeadRow>("SELECT seq, id_ms FROM head");
    const open = await this.#read<PresenceRow>(
      `SELECT * FROM presence WHERE through_seq = ${STILL_OPEN}`,
    );
    const records: (BodyRow & { id_key: string })[] = [];
    for (;;) {
      const last = records.at(-1);
      const page = await this.#read<(typeof records)[number]>(
        `SELECT kind, id_key, body FROM records WHERE (kind, id_key) > ($1, $2)
         ORDER BY kind, id_key LIMIT ${RECORDS_PER_READ}`,
        [last?.kind ?? "", last?.id_key ?? ""],
      );
      records.push(...page);
      if (page.length < RECORDS_PER_READ) return snapshotOf(head as HeadRow, records, open);
    }
  }

  commit(batch: Batch): Promise<void> {
    return this.#leader.commit(batch);
  }

  confirmLead(): Promise<void> {
    return this.#leader.heartbeat();
  }

  async readEvents(query: EventQuery): Promise<LoggedEvent[]> {
    const { audience, listenerId } = query;
    const values: unknown[] = [query.afterSeq, query.throughSeq, query.limit];
    const conditions = ["seq > $1", "seq <= $2"];
    const bind = (value: string): string => `$${values.push(value)}`;
    if (audience === EVERYONE) conditions.push("stream LIKE 'global:%'");
    else if (audience !== undefined) conditions.push(`stream_key = ${bind(indexKey(audience))}`);
    if (listenerId !== undefined) conditions.push(`strpos(excluded, ${bind(listenerId)}) = 0`);
    const order = query.newestFirst ? "seq DESC" : "seq";
    const page = `SELECT * FROM whole_events WHERE ${conditions.join(" AND ")} ORDER BY ${order} LIMIT $3`;
    // `octet_length` does not fetch the text, so the rows that are left out cost little.
    const before = `sum(octet_length(payload)) OVER (ORDER BY ${order}) - octet_length(payload)`;
    const sql =
      query.maxBytes === undefined
        ? page
        : `SELECT * FROM (SELECT *, ${before} AS bytes_before FROM (${page}) page) sized
           WHERE bytes_before < $${values.push(query.maxBytes)} ORDER BY ${order}`;
    // A payload can be larger than it is stored, so the page may end sooner still.
    return fillPage(eventsOf(await this.#read<EventRow>(sql, values)), query).events;
  }

  async readPresence(characterId: string, query: PresenceQuery): Promise<Interval[]> {
    const values = [characterId, query.afterSeq, query.throughSeq, query.limit];
    const ofAudience =
      query.audience === undefined
        ? ""
        : `AND audience_key = $${values.push(indexKey(query.audience))}`;
    const sql = `SELECT * FROM presence WHERE character_id = $1 ${ofAudience}
      AND ${presenceClauses(query, "$2", "$3")} LIMIT $4`;
    return (await this.#read<PresenceRow>(sql, values)).map(intervalOf);
  }

  async readItems(collection: string, keys: readonly string[]): Promise<Item[]> {
    const sql = "SELECT key, value FROM items WHERE collection = $1 AND key = ANY ($2)";
    return (await this.#read<ItemRow>(sql, [collection, keys.map(storedKey)])).map(itemOf);
  }

  async scanItems(query: ItemQuery): Promise<ItemPage> {
    const { low, high } = boundsOf(query);
    const order = `ORDER BY key ${query.reverse ? "DESC" : ""}`;
    const rows = await this.#read<ItemRow>(
      `SELECT key, value FROM (
         SELECT *, sum(octet_length(value)) OVER (${order}) - octet_length(value) AS bytes_before
         FROM (
           SELECT key, ${query.keysOnly ? "''::text AS" : ""} value FROM items
           WHERE collection = $1 AND key >= $2 AND key < $3 ${order} LIMIT $4
         ) counted
       ) measured WHERE bytes_before < $5 ${order}`,
      [query.collection, low, high, query.limit, query.maxBytes],
    );
    return firstPage(rows.map(itemOf), query);
  }

  async close(): Promise<void> {
    await this.#leader.resign();
    await this.#readers.end();
  }

  /** Waits out an outage, for as long as the store is open and this Core may still be the leader. */
  async #read<Row extends QueryResultRow>(sql: string, values: unknown[] = []): Promise<Row[]> {
    for (;;) {
      try {
        await this.#leader.confirm();
        const { rows } = await this.#readers.query<Row>(sql, values);
        await this.#leader.confirm();
        return rows;
      } catch (error) {
        if (!isOutage(error)) throw error;
        await sleep(RETRY_MS);
      }
    }
  }
}
