import type { ServerDuplexStream } from "@grpc/grpc-js";
import type { Block } from "../../../protocol/blocks.ts";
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
/** Past this the Gateway has stalled. It is cut off, and replays what it missed when it is back. */
const MAX_UNSENT_SIZE = 64 * BATCH_SIZE;
const SIZE_PER_ITEM = 100;

/** Gathers one turn's output for a Gateway into one message, with each event in it once. */
export class Outbox {
  readonly #call: LinkCall;
  readonly #onStall: () => void;
  #batch: CoreBatch | undefined;
  #batchSize = 0;
  #unsentSize = 0;
  #lastView: ViewValue | undefined;
  #lastEvents: readonly LoggedEvent[] | undefined;
  #waiting: (() => void)[] = [];
  #closed = false;

  constructor(call: LinkCall, onStall: () => void) {
    this.#call = call;
    this.#onStall = onStall;
  }

  game(info: GameInfo): void {
    this.#open(info.connectScreen.length).game = info;
  }

  attached(attached: Attached): void {
    this.#open(0).attached.push(attached);
  }

  view(handle: number, view: ViewValue): void {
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
    const size = events.reduce((sum, { payload }) => sum + payload.length + SIZE_PER_ITEM, 0);
    this.#open(size).deliveries.push({ handles: [handle], events: [...events], reply: undefined });
  }

  reply(handle: number, reply: Reply): void {
    const size = reply.blocks.reduce((sum, block) => sum + sizeOf(block), 0);
    this.#lastEvents = undefined;
    this.#open(size).deliveries.push({ handles: [handle], events: [], reply });
  }

  done(handle: number, number: number): void {
    this.#open(0).done.push({ handle, number });
  }

  detached(detached: Detached): void {
    this.#open(0).detached.push(detached);
  }

  async drained(): Promise<void> {
    while (this.#unsentSize > BUSY_SIZE && !this.#closed) {
      await new Promise<void>((resolve) => this.#waiting.push(resolve));
    }
  }

  close(): void {
    this.#closed = true;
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
    if (!batch || this.#closed) return;
    this.#unsentSize += size;
    if (this.#unsentSize > MAX_UNSENT_SIZE) {
      this.#onStall();
      return;
    }
    this.#call.write(batch, () => {
      this.#unsentSize -= size;
      this.#wake();
    });
  }

  #wake(): void {
    for (const resolve of this.#waiting.splice(0)) resolve();
  }
}

function sizeOf({ text, heading, table }: Block): number {
  const cells = table?.rows.flatMap((row) => row.cells) ?? [text ?? heading ?? ""];
  return cells.reduce((sum, cell) => sum + cell.length, 0);
}
