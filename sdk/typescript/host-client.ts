import { AsyncLocalStorage } from "node:async_hooks";
import { Client, credentials, Metadata, type MethodDefinition, status } from "@grpc/grpc-js";
import { HOST_API } from "../../src/plugins/api/functions.ts";
import type { HostFunction } from "../../src/plugins/api/types.ts";
import {
  camelCase,
  fromMessage,
  type Style,
  toMessage,
} from "../../src/plugins/binary/messages.ts";
import { CHANNEL_OPTIONS, REQUEST_ID_KEY } from "../../src/plugins/binary/protocol.ts";
import { HostService } from "../../src/protocol/gen/holomush/plugin/v1/host.ts";
import { Declined } from "./types.ts";

type Message = Readonly<Record<string, unknown>>;

const METHODS = HostService as unknown as Record<string, MethodDefinition<Message, Message>>;

export const STYLE: Style = {
  spell: camelCase,
  toBuffer: (value) => Buffer.from(value as Uint8Array | string),
  fromBuffer: (bytes) => bytes,
};

/** Carries an encoded request to a method of the Host service, and gives the encoded response. */
export type Transport = (path: string, request: Buffer) => Promise<Buffer>;

interface Request {
  /** Gone once its handler has ended. */
  transport: Transport | undefined;
  /** Its calls go one after another, so they keep their order even when nobody awaits them. */
  lastCall?: Promise<unknown>;
}

/** Calls the Host service, as part of whichever request the calling code is serving. */
export class HostClient {
  readonly #client: Client;
  readonly #requests = new AsyncLocalStorage<Request>();

  constructor(socket: string) {
    this.#client = new Client(`unix:${socket}`, credentials.createInsecure(), CHANNEL_OPTIONS);
  }

  /** For calls that belong to the request which came with this metadata, or else to none. */
  transport(incoming?: Metadata): Transport {
    const metadata = new Metadata();
    for (const id of incoming?.get(REQUEST_ID_KEY) ?? []) metadata.add(REQUEST_ID_KEY, id);
    const same = (bytes: Buffer): Buffer => bytes;
    return (path, request) =>
      new Promise((resolve, reject) => {
        this.#client.makeUnaryRequest(path, same, same, request, metadata, (error, response) =>
          error ? reject(hostError(error.code, error.details)) : resolve(response as Buffer),
        );
      });
  }

  /** Runs a handler, and waits for the calls that it made. */
  async during<T>(transport: Transport, handler: () => Promise<T>): Promise<T> {
    const request: Request = { transport };
    try {
      return await this.#requests.run(request, handler);
    } finally {
      request.transport = undefined;
      if (request.lastCall) await request.lastCall;
    }
  }

  /** Takes the arguments in their declared order. */
  call(name: string, values: readonly unknown[]): Promise<unknown> {
    const request = this.#requests.getStore();
    if (!request?.transport) return send(this.transport(), name, values);
    const { transport, lastCall = Promise.resolve() } = request;
    const sent = lastCall.then(() => send(transport, name, values));
    request.lastCall = sent.catch(() => {});
    return sent;
  }
}

async function send(
  transport: Transport,
  name: string,
  values: readonly unknown[],
): Promise<unknown> {
  const { params, result } = HOST_API.get(name) as HostFunction;
  const method = METHODS[camelCase(name)] as MethodDefinition<Message, Message>;
  const named = Object.keys(params).map((key, index) => [camelCase(key), values[index]]);
  const message = toMessage(params, Object.fromEntries(named), STYLE);
  const answer = await transport(method.path, method.requestSerialize(message));
  return result && fromMessage({ result }, method.responseDeserialize(answer), STYLE).result;
}

export function hostError(code: number, message: string): Error {
  return code === status.FAILED_PRECONDITION ? new Declined(message) : new Error(message);
}
