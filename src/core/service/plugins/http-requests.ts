import { setMaxListeners } from "node:events";
import { monotonicFactory } from "ulid";
import type { Clock } from "../../../platform/clock.ts";
import { messageOf } from "../../../platform/errors.ts";
import { Allowance } from "../../../plugins/allowance.ts";
import type { TaskQueue } from "../../../plugins/host.ts";
import type { HttpAnswer, HttpRequest, SendHttp } from "../../../plugins/http/request.ts";
import { HTTP_REQUESTS_PER_SECOND, MAX_HTTP_REQUESTS } from "../../../plugins/limits.ts";
import type { Engine } from "../../engine/engine.ts";
import { Refusal } from "../../engine/refusal.ts";
import type { Table, TableSpec } from "../../engine/table.ts";

const RESTARTED = "the game restarted before the answer was handled";

/** A request whose answer has yet to be handled. Its address and headers may be secret, and are not stored. */
interface Unanswered {
  readonly id: string;
  readonly plugin: string;
  readonly handler: string;
  /** JSON text. */
  readonly state: string;
}

const UNANSWERED: TableSpec<Unanswered, "plugin"> = {
  kind: "plugin_request",
  indexes: { plugin: (row) => row.plugin },
};

/** What one plugin has under way. */
interface Traffic {
  readonly queue: TaskQueue;
  readonly allowance: Allowance;
  readonly ended: AbortController;
  /** For each handler, the end of its last request. */
  readonly lanes: Map<string, Promise<void>>;
}

/** Plugins' HTTP requests. Each is sent at most once, and its handler is called exactly once. */
export class HttpRequests {
  readonly #engine: Engine;
  readonly #clock: Clock;
  readonly #send: SendHttp;
  readonly #rows: Table<Unanswered, "plugin">;
  /** Those that the last Core left. */
  readonly #orphans: Set<Unanswered>;
  readonly #traffic = new Map<string, Traffic>();
  readonly #nextId = monotonicFactory();
  #isClosed = false;

  constructor(engine: Engine, clock: Clock, send: SendHttp) {
    this.#engine = engine;
    this.#clock = clock;
    this.#send = send;
    this.#rows = engine.table(UNANSWERED);
    this.#orphans = new Set([...this.#rows.all()].sort((a, b) => (a.id < b.id ? -1 : 1)));
  }

  /** A plugin has loaded. */
  open(plugin: string, queue: TaskQueue): void {
    if (this.#traffic.has(plugin)) return;
    const allowance = new Allowance(MAX_HTTP_REQUESTS, HTTP_REQUESTS_PER_SECOND, this.#clock);
    const traffic = { queue, allowance, ended: new AbortController(), lanes: new Map() };
    setMaxListeners(MAX_HTTP_REQUESTS, traffic.ended.signal);
    this.#traffic.set(plugin, traffic);
    for (const row of this.#orphans) {
      if (row.plugin !== plugin) continue;
      this.#orphans.delete(row);
      if (this.#rows.get(row.id)) this.#deliver(traffic, row, { error: RESTARTED });
    }
  }

  /** Call it in a transaction. The request leaves once that is durable. */
  add(plugin: string, handler: string, state: string, request: HttpRequest): void {
    if (this.#rows.count("plugin", plugin) >= MAX_HTTP_REQUESTS) {
      throw new Refusal(`The plugin has ${MAX_HTTP_REQUESTS} unanswered requests.`);
    }
    const row = this.#rows.put({ id: this.#nextId(), plugin, handler, state });
    this.#engine.journal.afterCommit(() => {
      const traffic = this.#traffic.get(plugin);
      if (!traffic || this.#isClosed || !this.#rows.get(row.id)) return;
      const before = traffic.lanes.get(handler) ?? Promise.resolve();
      traffic.lanes.set(
        handler,
        before.then(() => this.#exchange(traffic, row, request)),
      );
    });
  }

  /** Drops all that a plugin has under way. Call it in a transaction. */
  remove(plugin: string): void {
    this.#traffic.get(plugin)?.ended.abort();
    this.#traffic.delete(plugin);
    for (const { id } of this.#rows.where("plugin", plugin)) this.#rows.delete(id);
  }

  /** What is under way is answered with an error at the next start. */
  close(): void {
    this.#isClosed = true;
    for (const { ended } of this.#traffic.values()) ended.abort();
  }

  async #exchange(traffic: Traffic, row: Unanswered, request: HttpRequest): Promise<void> {
    const { signal } = traffic.ended;
    while (!signal.aborted && !traffic.allowance.spend(1)) {
      await new Promise<void>((wake) => this.#clock.after(1000 / HTTP_REQUESTS_PER_SECOND, wake));
    }
    if (signal.aborted) return;
    const outcome = await this.#send(request, signal).catch((error) => ({
      error: messageOf(error),
    }));
    if (!signal.aborted) this.#deliver(traffic, row, outcome);
  }

  #deliver({ queue }: Traffic, row: Unanswered, outcome: HttpAnswer | { error: string }): void {
    const input = { status: 0, headers: {}, body: "", ...outcome, state: row.state };
    queue.enqueue({
      task: { kind: "named", handler: "on_http_response", name: row.handler, input },
      title: `The response handler ${row.handler}`,
      ended: () => this.#engine.transact(() => this.#rows.delete(row.id)),
    });
  }
}
