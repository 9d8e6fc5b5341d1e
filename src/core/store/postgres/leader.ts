import { randomUUID } from "node:crypto";
import type { Client } from "pg";
import { ExplainedError } from "../../../platform/errors.ts";
import { type Batch, BatchRefusedError, HEARTBEAT_MS } from "../store.ts";
import { hangUp, isRefusal, isSessionLost, nameOf, reasonOf, within } from "./connection.ts";
import { promiseHeartbeat, type Succession, tryLock, watchHolder, winLock } from "./election.ts";
import { migrate } from "./migrations.ts";
import { connectToPrimary, ReadOnlyError } from "./primary.ts";
import { batchValues, WRITE_BATCH } from "./write-batch.ts";

/** With the heartbeat, this pauses a leader that is cut off before a standby takes its place. */
const ANSWER_TIMEOUT_MS = 4000;
/** A large batch has a millisecond more for each this many characters. */
const CHARACTERS_PER_MS = 200;
/** The lead counts as confirmed for this long after asking a question that was then answered. */
const CONFIRMED_MS = HEARTBEAT_MS / 2;

/** One term of leadership. Every write goes through the session that holds the lock. */
export class Leader {
  readonly #url: string;
  readonly #succession: Succession | undefined;
  readonly #term = randomUUID();
  #client: Client | undefined;
  /** This term's batches in the database, and how many of those `commit` has reported. */
  #stored = 0;
  #reported = 0;
  #isServing = false;
  #askedMs = -Infinity;
  #queue: Promise<unknown> = Promise.resolve();
  #pinging: Promise<void> | undefined;
  #ended: ExplainedError | undefined;

  private constructor(url: string, client: Client, succession: Succession | undefined) {
    this.#url = url;
    this.#client = client;
    this.#succession = succession;
  }

  static async elect(url: string, succession: Succession | undefined): Promise<Leader> {
    const client = await winLock(url, succession);
    const leader = new Leader(url, client, succession);
    try {
      await migrate(client, nameOf(url));
      await client.query("UPDATE head SET term = $1, batches = 0", [leader.#term]);
      return leader;
    } catch (error) {
      hangUp(client);
      throw error;
    }
  }

  async commit(batch: Batch): Promise<void> {
    const values = batchValues(batch);
    const size = values.reduce<number>((sum, value) => sum + String(value).length, 0);
    // A new session reads back how many batches are stored, which settles a lost answer.
    if (!this.#client) await this.#ping();
    if (this.#stored === this.#reported) {
      await this.#ask(ANSWER_TIMEOUT_MS + size / CHARACTERS_PER_MS, (client) =>
        this.#write(client, values),
      );
    }
    await this.confirm(ANSWER_TIMEOUT_MS);
    this.#reported = this.#stored;
  }

  /** Rejects unless this Core led a moment ago. */
  async confirm(maxAgeMs = CONFIRMED_MS): Promise<void> {
    if (this.#ended) throw this.#ended;
    if (performance.now() - this.#askedMs < maxAgeMs) return;
    await this.#ping();
    // If this process was frozen while it waited, the answer is old news.
    await this.confirm(ANSWER_TIMEOUT_MS);
  }

  /** From the first call on, a standby holds this Core to its heartbeat. */
  async heartbeat(): Promise<void> {
    if (this.#isServing) return this.confirm();
    this.#isServing = true;
    await this.#ask(ANSWER_TIMEOUT_MS, promiseHeartbeat);
  }

  /** Returns once the lock is free, unless the database cannot be reached. */
  async resign(): Promise<void> {
    const client = this.#client;
    this.#ended ??= new ExplainedError("The store is closed", "Open it again.");
    if (client) await within(HEARTBEAT_MS, client, () => client.end());
  }

  async #write(client: Client, values: unknown[]): Promise<void> {
    const { rowCount } = await client
      .query({
        name: "write_batch",
        text: WRITE_BATCH,
        values: [this.#term, this.#stored, ...values],
      })
      .catch((error: unknown) => {
        // Its detail can quote the row, so it is not kept as the cause.
        throw isRefusal(error) ? new BatchRefusedError(reasonOf(error)) : error;
      });
    if (rowCount === 0) throw this.#depose("Something else has written to the database");
    this.#stored++;
  }

  /** All who wait at one time share one question. */
  #ping(): Promise<void> {
    this.#pinging ??= this.#ask(ANSWER_TIMEOUT_MS, (client) => client.query("SELECT")).finally(
      () => {
        this.#pinging = undefined;
      },
    );
    return this.#pinging;
  }

  /** Runs `work` on the session that holds the lock, after all earlier work. */
  #ask(timeoutMs: number, work: (client: Client) => Promise<unknown>): Promise<void> {
    const result = this.#queue.then(async () => {
      if (this.#ended) throw this.#ended;
      try {
        this.#client ??= await this.#reconnect();
        const client = this.#client;
        const askedMs = performance.now();
        await within(timeoutMs, client, () => work(client));
        this.#askedMs = askedMs;
      } catch (cause) {
        throw this.#ended ?? this.#failure(cause);
      }
    });
    this.#queue = result.catch(() => {});
    return result;
  }

  #failure(cause: unknown): Error {
    if (cause instanceof BatchRefusedError) return cause;
    // A statement that the server refused, as on a full disk, leaves the session and its lock.
    if (this.#client && isSessionLost(cause)) {
      hangUp(this.#client);
      this.#client = undefined;
    }
    this.#askedMs = -Infinity;
    const state = cause instanceof ReadOnlyError ? cause.state : `failed: ${reasonOf(cause)}`;
    return new Error(`the database ${nameOf(this.#url)} ${state}`);
  }

  /** Carries on with the same term, if no other Core has begun one meanwhile. */
  async #reconnect(): Promise<Client> {
    const client = await connectToPrimary(this.#url);
    try {
      await within(ANSWER_TIMEOUT_MS, client, () => this.#resume(client));
      if (this.#ended) throw this.#ended;
      return client;
    } catch (error) {
      hangUp(client);
      throw error;
    }
  }

  async #resume(client: Client): Promise<void> {
    // Having the lock proves that the old session is over, so what is read next is final.
    const hasLock = await tryLock(client);
    const { rows } = await client.query<{ batches: number }>(
      "SELECT batches FROM head WHERE term = $1",
      [this.#term],
    );
    if (!rows[0]) throw this.#depose("Another Core has taken over");
    if (!hasLock) {
      await watchHolder(client);
      throw new Error("an earlier session still holds the leader's lock");
    }
    if (rows[0].batches < this.#stored) throw this.#depose("The database has gone back in time");
    this.#stored = rows[0].batches;
    if (this.#isServing) await promiseHeartbeat(client);
  }

  #depose(reason: string): Error {
    this.#ended = new ExplainedError(reason, "Start again.");
    this.#succession?.onDeposed(reason);
    return this.#ended;
  }
}
