import type { Clock } from "../../../platform/clock.ts";
import { nextRunMs } from "../../../plugins/cron.ts";
import type { NamedHandler, TaskQueue } from "../../../plugins/host.ts";
import type { TableSpec } from "../../engine/table.ts";
import { TIME_ZONE, timeZoneOf } from "../../features/community/time-zone.ts";
import type { Game } from "../../game/game.ts";

/** A clock that goes back by less than this is waited for, so that nothing runs twice. */
const MAX_SETBACK_MS = 24 * 3_600_000;
const MAX_ALARM_MS = 24 * 3_600_000;

interface Schedule {
  readonly id: string;
  readonly plugin: string;
  readonly name: string;
  readonly cron: string;
  /** `dueMs` is the first time after `plannedMs` that `cron` names in this zone. */
  readonly zone: string;
  readonly plannedMs: number;
  readonly dueMs: number;
}

const SCHEDULES: TableSpec<Schedule, "plugin"> = {
  kind: "plugin_schedule",
  indexes: { plugin: (row) => row.plugin },
};

/** Plugins' schedules. Each stores when it is next due, and moves on in its handler's own commit. */
export class Schedules {
  readonly #game: Game;
  readonly #clock: Clock;
  /** Only for the plugins that have loaded. */
  readonly #queues = new Map<string, TaskQueue>();
  /** The ids of those that are waiting or running. */
  readonly #begun = new Set<string>();
  #alarm: { readonly dueMs: number; cancel(): void } | undefined;

  constructor(game: Game, clock: Clock) {
    this.#game = game;
    this.#clock = clock;
    game.table(TIME_ZONE).observe(() => queueMicrotask(() => this.runDue()));
  }

  /** One that keeps its name and expression keeps its next time. Call it in a transaction. */
  set(plugin: string, queue: TaskQueue, handlers: readonly NamedHandler[]): void {
    const rows = this.#game.table(SCHEDULES);
    const wanted = handlers.flatMap(({ name, cron }) => (cron ? { name, cron } : []));
    for (const { id, name, cron } of rows.where("plugin", plugin)) {
      if (!wanted.some((one) => one.name === name && one.cron === cron)) rows.delete(id);
    }
    for (const { name, cron } of wanted) {
      const id = `${plugin}/${name}`;
      if (!rows.get(id)) this.#plan({ id, plugin, name, cron });
    }
    this.#queues.set(plugin, queue);
    queueMicrotask(() => this.runDue());
  }

  remove(plugin: string): void {
    const rows = this.#game.table(SCHEDULES);
    for (const { id } of rows.where("plugin", plugin)) rows.delete(id);
    this.#queues.delete(plugin);
  }

  close(): void {
    this.#queues.clear();
    this.runDue();
  }

  runDue(): void {
    const nowMs = this.#clock.now();
    const zone = timeZoneOf(this.#game);
    for (const row of this.#waiting()) {
      if (row.dueMs <= nowMs) this.#begin(row);
      else if (row.zone !== zone || row.plannedMs > nowMs + MAX_SETBACK_MS) this.#plan(row);
    }
    const dueMs = this.#waiting().reduce((first, row) => Math.min(first, row.dueMs), Infinity);
    if (dueMs !== this.#alarm?.dueMs) this.#setAlarm(dueMs, nowMs);
  }

  #waiting(): Schedule[] {
    const rows = [...this.#game.table(SCHEDULES).all()];
    return rows.filter(({ id, plugin }) => this.#queues.has(plugin) && !this.#begun.has(id));
  }

  #setAlarm(dueMs: number, nowMs: number): void {
    this.#alarm?.cancel();
    this.#alarm = undefined;
    if (dueMs === Infinity) return;
    const cancel = this.#clock.after(Math.min(dueMs - nowMs, MAX_ALARM_MS), () => {
      this.#alarm = undefined;
      this.runDue();
    });
    this.#alarm = { dueMs, cancel };
  }

  #begin({ id, plugin, name, dueMs }: Schedule): void {
    this.#begun.add(id);
    this.#queues.get(plugin)?.enqueue({
      task: { kind: "named", handler: "schedule", name, input: { name, due: dueMs } },
      title: `The schedule ${name}`,
      ended: () => {
        this.#begun.delete(id);
        const row = this.#game.table(SCHEDULES).get(id);
        if (row) this.#plan(row, Math.max(dueMs, this.#clock.now()));
        this.runDue();
      },
    });
  }

  #plan(row: Omit<Schedule, "zone" | "plannedMs" | "dueMs">, plannedMs = this.#clock.now()): void {
    const game = this.#game;
    const zone = timeZoneOf(game);
    const dueMs = nextRunMs(row.cron, zone, plannedMs);
    game.transact(() => game.table(SCHEDULES).put({ ...row, zone, plannedMs, dueMs }));
  }
}
