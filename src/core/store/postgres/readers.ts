import type { Client, QueryResult, QueryResultRow } from "pg";
import { ExplainedError } from "../../../platform/errors.ts";
import { Semaphore } from "../../../platform/semaphore.ts";
import { CONNECT_TIMEOUT_MS, connect, hangUp, isSessionLost, within } from "./connection.ts";
import { HOT_STANDBY, readOnlyState } from "./primary.ts";

const READERS = 4;
/** A read that takes longer is taken to be on a dead connection. */
const READ_TIMEOUT_MS = 10_000;
/** A connection that is unused for this long is closed. */
const IDLE_MS = 10_000;

/** A pool of connections for reads. The driver's own cannot fall back from TLS, as `prefer` must. */
export class Readers {
  readonly #url: string;
  readonly #turns = new Semaphore(READERS);
  /** Each with the timer that closes it. */
  readonly #idle = new Map<Client, NodeJS.Timeout>();
  #isEnded = false;

  constructor(url: string) {
    this.#url = url;
  }

  query<Row extends QueryResultRow>(sql: string, values: unknown[]): Promise<QueryResult<Row>> {
    return this.#turns.take(async () => {
      if (this.#isEnded) throw new ExplainedError("The store is closed", "Open it again.");
      const client = this.#takeIdle() ?? (await this.#connect());
      try {
        const result = await within(READ_TIMEOUT_MS, client, () => client.query<Row>(sql, values));
        this.#rest(client);
        return result;
      } catch (error) {
        if (isSessionLost(error)) hangUp(client);
        else this.#rest(client);
        throw error;
      }
    });
  }

  async end(): Promise<void> {
    this.#isEnded = true;
    await Promise.all([...this.#idle.keys()].map((client) => this.#close(client)));
  }

  /** A replica lags, and would leave lines out of a replay. The plain error is waited out. */
  async #connect(): Promise<Client> {
    const client = await connect(this.#url, { isPoolerChecked: true });
    try {
      const state = await within(READ_TIMEOUT_MS, client, () => readOnlyState(client));
      if (state === HOT_STANDBY) throw new Error(`it ${state}`);
      return client.on("end", () => this.#forget(client));
    } catch (error) {
      hangUp(client);
      throw error;
    }
  }

  #takeIdle(): Client | undefined {
    const client = [...this.#idle.keys()].at(-1);
    if (client) this.#forget(client);
    return client;
  }

  #rest(client: Client): void {
    if (this.#isEnded) void this.#close(client);
    else this.#idle.set(client, setTimeout(() => void this.#close(client), IDLE_MS).unref());
  }

  #close(client: Client): Promise<void> {
    this.#forget(client);
    return within(CONNECT_TIMEOUT_MS, client, () => client.end());
  }

  #forget(client: Client): void {
    clearTimeout(this.#idle.get(client));
    this.#idle.delete(client);
  }
}
