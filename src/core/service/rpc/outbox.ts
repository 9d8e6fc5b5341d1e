import type { ServerDuplexStream } from "@grpc/grpc-js";
import { Semaphore } from "../../../platform/semaphore.ts";
import { bytesOfBlocks } from "../../../protocol/blocks.ts";
import { DITTOS_KEY, withDittos } from "../../../protocol/dittos.ts";
import type {
  Attached,
  CoreBatch,
  Detached,
  GameInfo,
  GatewayBatch,
  Reply,
} from "../../../protocol/gen/holomush/gateway/v1/gateway.js";
import type { ViewValue } from "../../engine/events/reader.ts";
import type { LoggedEvent } from "../../store/store.ts";

export type LinkCall = ServerDuplexStream<GatewayBatch, CoreBatch>;

/** Sizes count characters of text, which is close enough to bytes for these purposes. */
const BATCH_SIZE = 1024 * 1024;
/** A replay waits while this much is unsent. */
const BUSY_SIZE = 4 * BATCH_SIZE;
/** Past this, each session that is sent more leaves live delivery, and reads on from the log. */
const FULL_SIZE = 16 * BATCH_SIZE;
/** A Gateway that takes nothing from a full outbox for this long is cut off, and replays later. */
const STALL_MS = 30_000;
const REPLAYS_AT_ONCE = 8;
const SIZE_PER_ITEM = 100;

/** Gathers one turn's output for a Gateway into one message, with each event in it once. */
export class Outbox {
  /** Set from when `FULL_SIZE` is passed until a replay would no longer wait. */
  isFull = false;
  readonly #call: LinkCall;
  readonly #onStall: () => void;
  readonly #sendsDittos: boolean;
  /** At most one waits for each session. */
  readonly #replays = new Semaphore(REPLAYS_AT_ONCE);
  /** The latest of each session's views, while the outbox is full. */
  readonly #heldViews = new Map<string, [handle: number, view: ViewValue]>();
  #stall: NodeJS.Timeout | undefined;
  #batch: CoreBatch | undefined;
  #batchSize = 0;
  #unsentSize = 0;
  #lastView: ViewValue | undefined;
  #lastEvents: readonly LoggedEvent[] | undefined;
  /** Of the last event in the open batch. */
  #lastPayload = "";
  #waiting: (() => void)[] = [];
  #closed = false;

  constructor(call: LinkCall, onStall: () => void) {
    this.#call = call;
    this.#onStall = onStall;
    this.#sendsDittos = call.metadata.get(DITTOS_KEY).length > 0;
  }

  game(info: GameInfo): void {
    this.#open(info.connectScreen.length + (info.terms?.length ?? 0)).game = info;
  }

  attached(attached: Attached): void {
    this.#open(0).attached.push(attached);
  }

  view(handle: number, view: ViewValue): void {
    if (this.isFull) {
      this.#heldViews.set(`${handle} ${view.name}`, [handle, view]);
      return;
    }
    const last = this.#batch?.views.at(-1);
    if (last && view === this.#lastView) last.handles.push(handle);
    else this.#open(view.json.length).views.push({ handles: [handle], ...view });
    this.#lastView = view;
  }

  events(handle: number, events: readonly LoggedEvent[]): void {
    const last = this.#batch?.deliveries.at(-1);
    if (last && events === this.#lastEvents) {
      last.handles.push(handle);
      return;
    }
    this.#lastEvents = events;
    // This may begin a new batch, whose first payload must be whole.
    const { deliveries } = this.#open(0);
    const sent = this.#sendsDittos ? withDittos(events, this.#lastPayload) : [...events];
    this.#lastPayload = events.at(-1)?.payload ?? this.#lastPayload;
    for (const { payload } of sent) this.#batchSize += payload.length + SIZE_PER_ITEM;
    deliveries.push({ handles: [handle], events: sent, reply: undefined });
  }

  reply(handle: number, reply: Reply): void {
    const size = bytesOfBlocks(reply.blocks);
    this.#lastEvents = undefined;
    this.#open(size).deliveries.push({ handles: [handle], events: [], reply });
  }

  done(handle: number, number: number): void {
    this.#open(0).done.push({ handle, number });
  }

  detached(detached: Detached): void {
    this.#open(0).detached.push(detached);
  }

  waiting(handle: number): void {
    this.#open(0).waiting.push(handle);
  }

  /** Runs the reading of a page once there is room for it, and only a few at a time. */
  inTurn<T>(read: () => Promise<T>): Promise<T> {
    return this.#replays.take(() => this.drained().then(read));
  }

  async drained(): Promise<void> {
    while (this.#unsentSize > BUSY_SIZE && !this.#closed) {
      await new Promise<void>((resolve) => this.#waiting.push(resolve));
    }
  }

  close(): void {
    this.#closed = true;
    clearTimeout(this.#stall);
    this.#wake();
  }

  /** The batch to add something of this size to. */
  #open(size: number): CoreBatch {
    if (this.#batchSize > BATCH_SIZE) this.#send();
    if (!this.#batch) {
      this.#batch = {
        game: undefined,
        attached: [],
        views: [],
        deliveries: [],
        done: [],
        detached: [],
        waiting: [],
      };
      process.nextTick(() => this.#send());
    }
    this.#batchSize += size + SIZE_PER_ITEM;
    return this.#batch;
  }

  #send(): void {
    const batch = this.#batch;
    const size = this.#batchSize;
    this.#batch = undefined;
    this.#batchSize = 0;
    this.#lastPayload = "";
    if (!batch || this.#closed) return;
    this.#unsentSize += size;
    if (this.#unsentSize > FULL_SIZE && !this.isFull) {
      this.isFull = true;
      this.#stall = setTimeout(this.#onStall, STALL_MS).unref();
    }
    this.#call.write(batch, () => this.#onWritten(size));
  }

  #onWritten(size: number): void {
    this.#unsentSize -= size;
    if (this.#unsentSize > BUSY_SIZE) {
      this.#stall?.refresh();
      return;
    }
    if (this.isFull) {
      this.isFull = false;
      clearTimeout(this.#stall);
      this.#stall = undefined;
      const views = [...this.#heldViews.values()];
      this.#heldViews.clear();
      for (const [handle, view] of views) this.view(handle, view);
    }
    this.#wake();
  }

  #wake(): void {
    for (const resolve of this.#waiting.splice(0)) resolve();
  }
}
