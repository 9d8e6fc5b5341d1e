import pg, { type Client } from "pg";
import { codeOf, ExplainedError, messageOf } from "../../../platform/errors.ts";
import { planTls } from "./tls.ts";

export const CONNECT_TIMEOUT_MS = 3000;
const KEEP_ALIVE_MS = 10_000;
/** A busy pooler can hand out the same process a few times by chance. */
const POOLER_PROBES = 4;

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

/** The URL without its user, password and parameters. */
export function nameOf(url: string): string {
  const { host, pathname } = new URL(url);
  return `postgres://${host}${pathname}`;
}

/** A connection whose failures show in its queries. */
export async function connect(url: string, { isPoolerChecked = false } = {}): Promise<Client> {
  const client = await dial(url);
  try {
    // First, because a pooler would pass the settings on to its other clients.
    if (!isPoolerChecked) await refuseTransactionPooler(url, client);
    await within(CONNECT_TIMEOUT_MS, client, () => client.query(SESSION_SETTINGS));
    return client;
  } catch (error) {
    hangUp(client);
    throw error;
  }
}

/** Tries with TLS and without, as far as the URL's `sslmode` allows. */
async function dial(url: string): Promise<Client> {
  const { url: connectionString, attempts } = planTls(url);
  const types = new pg.TypeOverrides();
  types.setTypeParser(pg.types.builtins.INT8, Number);
  const failures: unknown[] = [];
  for (const ssl of attempts) {
    const client = new pg.Client({
      connectionString,
      ssl,
      fallback_application_name: "holomush",
      connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
      keepAlive: true,
      keepAliveInitialDelayMillis: KEEP_ALIVE_MS,
      types,
    }).on("error", () => {});
    try {
      await client.connect();
      return client;
    } catch (error) {
      hangUp(client);
      if (isBeyondTls(error)) throw error;
      failures.push(error);
    }
  }
  throw failures.findLast((error) => error instanceof pg.DatabaseError) ?? failures.at(-1);
}

/** Whether a failure to connect would be the same with TLS and without. */
function isBeyondTls(error: unknown): boolean {
  const causes = /^(28P01|3D000|53...|57...|ECONNREFUSED|ENOTFOUND|EAI_AGAIN|E\w+UNREACH)$/;
  return causes.test(String(codeOf(error))) || messageOf(error) === "timeout expired";
}

/**
 * A server gives each client the id of its own process, and a pooler makes one up. Behind a pooler
 * in session mode, each of two clients still keeps to a process of its own.
 */
async function refuseTransactionPooler(url: string, first: Client): Promise<void> {
  const processOf = async (client: Client): Promise<unknown> => {
    const asking = () => client.query("SELECT pg_backend_pid() AS pid");
    return (await within(CONNECT_TIMEOUT_MS, client, asking)).rows[0]?.pid;
  };
  const own = await processOf(first);
  if ("processID" in first && first.processID === own) return;
  const second = await dial(url);
  try {
    for (let round = 0; round < POOLER_PROBES; round++) {
      if ((await processOf(first)) === own && (await processOf(second)) !== own) continue;
      throw new ExplainedError(
        `The database ${nameOf(url)} is behind a pooler in transaction or statement mode, such as PgBouncer, which cannot hold the leader's lock`,
        "Connect to PostgreSQL directly, or give this database pool_mode = session.",
      );
    }
  } finally {
    await within(CONNECT_TIMEOUT_MS, second, () => second.end());
  }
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

/** A session that has become read-only (25006) counts, since a new one may reach the primary. */
export function isSessionLost(error: unknown): boolean {
  return !(error instanceof pg.DatabaseError) || /^(08|57P|25006)/.test(error.code ?? "");
}

/** Bad data (22), a constraint or trigger (09, 23, 27, P0), a limit (54), or a damaged page (XX). */
export function isRefusal(error: unknown): boolean {
  return error instanceof pg.DatabaseError && /^(09|2[1237]|54|P0|XX)/.test(error.code ?? "");
}

/** A refusal from each of a host's addresses has a code, and no message. */
export function reasonOf(error: unknown): string {
  return messageOf(error) || String(codeOf(error));
}

export function cannotOpen(url: string, error: unknown): ExplainedError {
  if (error instanceof ExplainedError) return error;
  return new ExplainedError(
    `Cannot open the database ${nameOf(url)}: ${reasonOf(error)}`,
    /SSL|certificate|encryption/.test(reasonOf(error))
      ? "Check sslmode and sslrootcert in the URL, and the server's pg_hba.conf."
      : "Check the URL, that PostgreSQL is running, and that the user owns the database.",
  );
}
