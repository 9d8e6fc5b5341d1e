import { closeSync, openSync, readSync } from "node:fs";
import type { ClientDuplexStream } from "@grpc/grpc-js";
import type {
  HandleEventsRequest,
  HandleEventsResponse,
  HostCall,
} from "../../protocol/gen/holomush/plugin/v1/plugin.ts";
import type { PluginEvent } from "../api/records.ts";
import { KIB } from "../limits.ts";
import type { Supervisor } from "../runtime.ts";
import { writesToStore } from "../supervisor/store-use.ts";
import { emitReturned, eventMessage } from "./event-messages.ts";
import { answerEncoded } from "./host-service.ts";

/** At three bytes a character, this and one more event fit in the 4 MiB that gRPC servers take. */
const MAX_BATCH_LENGTH = 512 * KIB;

type Stream = ClientDuplexStream<HandleEventsRequest, HandleEventsResponse>;

/** The Core's end of `HandleEvents`, whose contract is in plugin.proto. */
export class EventStream {
  readonly #stream: Stream;
  readonly #messages: AsyncIterator<HandleEventsResponse>;
  readonly #supervisor: Supervisor;
  readonly #progress: number;
  /** Until it has been sent. */
  #progressFile: string;
  #reported = 0;
  #hasWrittenToStore = false;
  #awaitsVerdict = false;

  constructor(stream: Stream, supervisor: Supervisor, progressFile: string) {
    // The next read throws the same error.
    this.#stream = stream.on("error", () => {});
    this.#messages = stream[Symbol.asyncIterator]();
    this.#supervisor = supervisor;
    this.#progress = openSync(progressFile, "w+", 0o600);
    this.#progressFile = progressFile;
  }

  /** The runs of a handler that the plugin has begun, and the supervisor has no result for. */
  get unreported(): number {
    const begun = Buffer.alloc(8);
    readSync(this.#progress, begun, 0, begun.length, 0);
    return Math.max(0, Number(begun.readBigUInt64LE()) - this.#reported);
  }

  /** Rejects if the stream breaks. */
  async run(events: readonly PluginEvent[]): Promise<void> {
    for (const batch of batchesOf(events)) {
      this.#send({ events: batch.map(eventMessage), progressFile: this.#progressFile });
      this.#progressFile = "";
      await this.#collect(batch.length);
    }
  }

  close(): void {
    this.#stream.cancel();
    closeSync(this.#progress);
  }

  async #collect(count: number): Promise<void> {
    for (let left = count; left > 0; ) {
      const next = await this.#messages.next();
      if (next.done) throw new Error("it ended its event stream");
      const { results, call } = next.value;
      if (results.length + (call ? 1 : 0) > left)
        throw new Error("it answered more events than it was sent");
      for (const { response, error } of results) {
        const failure = error ?? emitReturned(response, this.#supervisor);
        this.#reported++;
        const settling = this.#supervisor.finished(failure);
        const again = settling !== undefined && (await settling) === "again";
        if (this.#awaitsVerdict) this.#send({ again });
        this.#awaitsVerdict = this.#hasWrittenToStore = false;
        if (!again) left--;
      }
      if (call) await this.#answer(call);
    }
  }

  async #answer(call: HostCall): Promise<void> {
    const answer = await answerEncoded(call, (name, args) => {
      // The plugin's background work can overtake such a write, and then the handler runs again.
      this.#hasWrittenToStore ||= writesToStore(name);
      return this.#supervisor.call(name, args);
    });
    this.#awaitsVerdict = this.#hasWrittenToStore || this.#supervisor.mayRunAgain();
    this.#send({ answer: { ...answer, awaitVerdict: this.#awaitsVerdict } });
  }

  #send(message: Partial<HandleEventsRequest>): void {
    this.#stream.write({
      events: [],
      progressFile: "",
      answer: undefined,
      again: false,
      ...message,
    });
  }
}

function* batchesOf(events: readonly PluginEvent[]): Generator<PluginEvent[]> {
  let batch: PluginEvent[] = [];
  let length = 0;
  for (const event of events) {
    if (length > MAX_BATCH_LENGTH) {
      yield batch;
      batch = [];
      length = 0;
    }
    batch.push(event);
    length += event.payload.length;
  }
  yield batch;
}
