// The leader is whichever session holds one advisory lock. PostgreSQL frees it when that session
// ends, and a Core that wants it ends the session of a holder that has fallen silent.
import { setTimeout as sleep } from "node:timers/promises";
import type { Client } from "pg";
import { ExplainedError } from "../../../platform/errors.ts";
import { hangUp, isOutage, nameOf, reasonOf, within } from "./connection.ts";
import { requireUsable } from "./migrations.ts";
import { connectToPrimary, ReadOnlyError } from "./primary.ts";

/** "holo" in ASCII. */
const LOCK = 0x686f6c6f;
/** The `application_name` of a holder once it is serving, and so has promised a heartbeat. */
const SERVING = "holomush leader";
const SERVING_SILENCE = "5 seconds";
/** A holder that is still loading a large world has longer. */
const STARTING_SILENCE = "5 minutes";

const POLL_MS = 100;
const POLL_TIMEOUT_MS = 4000;
/** How long a free lock is left for its last holder, which may only be reconnecting. */
const GRACE_MS = 600;
/** The same, after an outage that the leader has probably had too. */
const OUTAGE_GRACE_MS = 3000;

const HOLDER = `FROM pg_locks JOIN pg_stat_activity USING (pid)
  WHERE locktype = 'advisory' AND granted AND (classid, objid, objsubid) = (0, ${LOCK}, 1)
    AND database = (SELECT oid FROM pg_database WHERE datname = current_database())`;
/** True when the server is waiting for the holder, even within a transaction or a message. */
const IS_SILENT = `wait_event_type = 'Client' AND clock_timestamp() - state_change >
  (CASE application_name WHEN '${SERVING}' THEN '${SERVING_SILENCE}' ELSE '${STARTING_SILENCE}' END)::interval`;

/** How a Core takes part in the passing of the lead. */
export interface Succession {
  /** Called once for each new reason to wait. */
  onStandby(reason: string): void;
  /** This Core's memory is out of date, and its store will never work again. */
  onDeposed(reason: string): void;
}

export async function tryLock(client: Client): Promise<boolean> {
  return (await client.query(`SELECT 1 WHERE pg_try_advisory_lock(${LOCK})`)).rowCount === 1;
}

export async function promiseHeartbeat(client: Client): Promise<void> {
  await client.query(`SET application_name = '${SERVING}'`);
}

/** Ends the holder's session if it is silent, and says whether there was a holder. */
export async function watchHolder(client: Client): Promise<boolean> {
  const sql = `SELECT CASE WHEN ${IS_SILENT} THEN pg_terminate_backend(pid) END ${HOLDER}`;
  return (await client.query(sql)).rowCount !== 0;
}

/** Gives a connection that holds the lock, after waiting as a standby if need be. */
export async function winLock(url: string, succession: Succession | undefined): Promise<Client> {
  let client: Client | undefined;
  try {
    client = await connectToPrimary(url);
    await requireUsable(client, nameOf(url));
    if (await tryLock(client)) return client;
    if (succession) return await standBy(url, client, succession);
    const fix = "Stop the game first, with its standbys.";
    throw new ExplainedError(`A Core is already running on the database ${nameOf(url)}`, fix);
  } catch (error) {
    if (client) hangUp(client);
    if (succession && error instanceof ReadOnlyError) return standBy(url, undefined, succession);
    throw error;
  }
}

async function standBy(
  url: string,
  first: Client | undefined,
  { onStandby }: Succession,
): Promise<Client> {
  let client = first;
  let lastReason = "";
  const say = (reason: string): void => {
    if (reason !== lastReason) onStandby(reason);
    lastReason = reason;
  };
  for (let graceMs = GRACE_MS; ; graceMs = OUTAGE_GRACE_MS) {
    try {
      client ??= await connectToPrimary(url);
      await awaitVacancy(client, graceMs, () => say(`another Core leads ${nameOf(url)}`));
      return client;
    } catch (error) {
      if (client) hangUp(client);
      client = undefined;
      if (error instanceof ReadOnlyError) say(`${nameOf(url)} ${error.state}`);
      else if (isOutage(error)) say(`${nameOf(url)} cannot be reached: ${reasonOf(error)}`);
      else throw error;
      await sleep(GRACE_MS);
    }
  }
}

/** Takes the lock once nobody has held it for a time: `firstGraceMs`, until a holder is seen. */
async function awaitVacancy(
  client: Client,
  firstGraceMs: number,
  onHeld: () => void,
): Promise<void> {
  const ask = (question: (client: Client) => Promise<boolean>): Promise<boolean> =>
    within(POLL_TIMEOUT_MS, client, () => question(client));
  for (let vacantAtMs = performance.now() + firstGraceMs; ; await sleep(POLL_MS)) {
    if (await ask(watchHolder)) {
      vacantAtMs = performance.now() + GRACE_MS;
      onHeld();
    } else if (performance.now() >= vacantAtMs && (await ask(tryLock))) {
      return;
    }
  }
}
