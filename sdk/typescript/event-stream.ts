import { openSync, writeSync } from "node:fs";
import type { ServerDuplexStream } from "@grpc/grpc-js";
import { FLUSH_AFTER_MS, FLUSH_BYTES, MAX_PART_BYTES } from "../../src/plugins/binary/protocol.ts";
import type { Event } from "../../src/protocol/gen/holomush/plugin/v1/host.ts";
import type {
  EventResult,
  HandleEventsRequest,
  HandleEventsResponse,
  HostCall,
} from "../../src/protocol/gen/holomush/plugin/v1/plugin.ts";
import { describeError } from "./describe-error.ts";
import { hostError, type Transport } from "./host-client.ts";

type Stream = ServerDuplexStream<HandleEventsRequest, HandleEventsResponse>;
/** Runs an event's handlers, and gives the encoded `HandleEventResponse`. */
type Hear = (event: Event, transport: Transport) => Promise<Buffer>;

const NO_BYTES = Buffer.alloc(0);

/** The plugin's end of `HandleEvents`, whose contract is in plugin.proto. */
export class EventStream {
  readonly #stream: Stream;
  readonly #requests: AsyncIterator<HandleEventsRequest>;
  readonly #hear: Hear;
  readonly #begun = Buffer.alloc(8);
  #runs = 0n;
  #progress = -1;
  #unsent: EventResult[] = [];
  #unsentBytes = 0;
  #sentAtMs = 0;
  #awaitsVerdict = false;

  constructor(stream: Stream, hear: Hear) {
    this.#stream = stream;
    this.#requests = stream[Symbol.asyncIterator]();
    this.#hear = hear;
  }

  /** Rejects when the server closes the stream. */
  async serve(): Promise<never> {
    for (;;) {
      const { events, progressFile } = await this.#receive();
      if (progressFile) this.#progress = openSync(progressFile, "r+");
      this.#sentAtMs = performance.now();
      for (const event of events) while (await this.#run(event));
      if (this.#unsent.length > 0) await this.#send();
    }
  }

  /** Gives whether the event must be handled again. */
  async #run(event: Event): Promise<boolean> {
    writeSync(this.#progress, this.#begun, 0, this.#begun.writeBigUInt64LE(++this.#runs), 0);
    let result: EventResult;
    try {
      result = { response: checked(await this.#hear(event, this.#call)) };
    } catch (error) {
      result = { response: NO_BYTES, error: describeError(error) };
    }
    this.#unsent.push(result);
    this.#unsentBytes += result.error?.length ?? result.response.length;
    const awaitsVerdict = this.#awaitsVerdict;
    this.#awaitsVerdict = false;
    const isOverdue = performance.now() - this.#sentAtMs > FLUSH_AFTER_MS;
    if (awaitsVerdict || isOverdue || this.#unsentBytes > FLUSH_BYTES) await this.#send();
    return awaitsVerdict && (await this.#receive()).again;
  }

  readonly #call: Transport = async (path, request) => {
    await this.#send({ method: path.slice(path.lastIndexOf("/") + 1), request: checked(request) });
    const { answer } = await this.#receive();
    if (!answer) throw new Error("the server did not answer the call");
    this.#awaitsVerdict = answer.awaitVerdict;
    if (answer.code) throw hostError(answer.code, answer.error);
    return answer.response;
  };

  /** Waits for the write, since handlers that never yield would otherwise keep it from leaving. */
  #send(call?: HostCall): Promise<unknown> {
    const results = this.#unsent;
    this.#unsent = [];
    this.#unsentBytes = 0;
    this.#sentAtMs = performance.now();
    return new Promise((resolve) => this.#stream.write({ results, call }, resolve));
  }

  async #receive(): Promise<HandleEventsRequest> {
    const next = await this.#requests.next();
    if (next.done) throw new Error("the server has closed the event stream");
    return next.value;
  }
}

function checked(part: Buffer): Buffer {
  if (part.length > MAX_PART_BYTES) throw new Error("that is too much for one message of 4 MiB");
  return part;
}
