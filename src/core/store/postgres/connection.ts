import pg, { type Client, type ClientBase, type ClientConfig, type Pool } from "pg";
import { codeOf, ExplainedError, messageOf } from "../../../platform/errors.ts";

const CONNECT_TIMEOUT_MS = 3000;
const READERS = 4;
/** A read that takes longer is taken to be on a dead connection. */
const READ_TIMEOUT_MS = 10_000;

/**
 * What the code relies on, whatever the server's defaults are. With sequential scans, a plan that
 * was made for a new and empty table would read all of it at every commit.
 */
const SESSION_SETTINGS = `
  SET search_path = holomush;
  SET default_transaction_isolation = 'read committed';
  SET statement_timeout = 0;
  SET enable_seqscan = off;
  SET jit = off;
  SELECT set_config('synchronous_commit', 'on', false)
    WHERE current_setting('synchronous_commit') = 'off'`;

function configOf(url: string): ClientConfig {
  const types = new pg.TypeOverrides();
  types.setTypeParser(pg.types.builtins.INT8, Number);
  return {
    connectionString: url,
    fallback_application_name: "holomush",
    connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    keepAlive: true,
    keepAliveInitialDelayMillis: READ_TIMEOUT_MS,
    types,
  };
}

/** The URL without its user, password and parameters. */
export function nameOf(url: string): string {
  const { host, pathname } = new URL(url);
  return `postgres://${host}${pathname}`;
}

/** A connection whose failures show in its queries. */
export async function connect(url: string): Promise<Client> {
  const client = new pg.Client(configOf(url)).on("error", () => {});
  await client.connect();
  await within(CONNECT_TIMEOUT_MS, client, () => client.query(SESSION_SETTINGS)).catch((error) => {
    hangUp(client);
    throw error;
  });
  return client;
}

export function createPool(url: string): Pool {
  const pool = new pg.Pool({
    ...configOf(url),
    max: READERS,
    query_timeout: READ_TIMEOUT_MS,
    onConnect: (client: ClientBase) => client.query(SESSION_SETTINGS),
  });
  return pool.on("error", () => {});
}

/** Closes at once, because a polite goodbye can wait for ever on a network that is cut. */
export function hangUp(client: Client, reason?: Error): void {
  client.connection.stream.destroy(reason);
}

/** Fails `work`, by hanging up on it, if it takes too long. */
export async function within<T>(ms: number, client: Client, work: () => Promise<T>): Promise<T> {
  let isDone = false;
  // After a stall in this process, an answer that has already arrived gets its turn first.
  const giveUp = (): void => {
    if (!isDone) hangUp(client, new Error("it does not answer"));
  };
  const timer = setTimeout(() => setImmediate(giveUp), ms);
  try {
    return await work();
  } finally {
    isDone = true;
    clearTimeout(timer);
  }
}

/** Whether waiting could help: the network has failed, or the server is restarting or overloaded. */
export function isOutage(error: unknown): boolean {
  if (error instanceof pg.DatabaseError) return /^(08|53|57)/.test(error.code ?? "");
  return !(error instanceof ExplainedError);
}

export function isSessionLost(error: unknown): boolean {
  return !(error instanceof pg.DatabaseError) || /^(08|57P)/.test(error.code ?? "");
}

/** A refusal from each of a host's addresses has a code, and no message. */
export function reasonOf(error: unknown): string {
  return messageOf(error) || String(codeOf(error));
}

export function cannotOpen(url: string, error: unknown): ExplainedError {
  if (error instanceof ExplainedError) return error;
  return new ExplainedError(
    `Cannot open the database ${nameOf(url)}: ${reasonOf(error)}`,
    "Check the URL, that PostgreSQL is running, and that the user owns the database.",
  );
}
