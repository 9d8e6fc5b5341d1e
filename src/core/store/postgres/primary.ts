// Not everything that answers at a PostgreSQL address can hold a game.
import type { Client } from "pg";
import { ExplainedError } from "../../../platform/errors.ts";
import { CONNECT_TIMEOUT_MS, connect, hangUp, nameOf, within } from "./connection.ts";

/** Waiting can cure this: the server may be promoted, or the address may come to mean another. */
export class ReadOnlyError extends ExplainedError {
  /** What follows the database's name. */
  readonly state: string;

  constructor(url: string, state: string) {
    const fix = "Name the primary in database_url, or promote this server and let it take writes.";
    super(`The database ${nameOf(url)} ${state}`, fix);
    this.state = state;
  }
}

export const HOT_STANDBY = "is a hot standby, which takes no writes";

/** Why a session cannot write, if it cannot. */
export async function readOnlyState(client: Client): Promise<string | undefined> {
  const { rows } = await client.query<{ is_standby: boolean; read_only: string }>(
    "SELECT pg_is_in_recovery() AS is_standby, current_setting('transaction_read_only') AS read_only",
  );
  if (rows[0]?.is_standby) return HOT_STANDBY;
  if (rows[0]?.read_only === "on") return "is read-only (default_transaction_read_only is on)";
  return undefined;
}

/** A hot standby has advisory locks of its own and lags behind, so a Core must never settle on one. */
export async function connectToPrimary(url: string): Promise<Client> {
  const client = await connect(url);
  try {
    const state = await within(CONNECT_TIMEOUT_MS, client, () => readOnlyState(client));
    if (state) throw new ReadOnlyError(url, state);
    return client;
  } catch (error) {
    hangUp(client);
    throw error;
  }
}
