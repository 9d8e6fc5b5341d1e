import { AsyncLocalStorage } from "node:async_hooks";
import {
  Client,
  credentials,
  Metadata,
  type MethodDefinition,
  type ServiceError,
  status,
} from "@grpc/grpc-js";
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

interface Request {
  /** Gone once the request has been answered. */
  id: string | undefined;
  /** Its calls go one after another, so they keep their order even when nobody awaits them. */
  lastCall: Promise<unknown>;
}

/** Calls the Host service, as part of whichever request the calling code is serving. */
export class HostClient {
  readonly #client: Client;
  readonly #requests = new AsyncLocalStorage<Request>();

  constructor(socket: string) {
    this.#client = new Client(`unix:${socket}`, credentials.createInsecure(), CHANNEL_OPTIONS);
  }

  /** Runs a handler, and waits for the calls that it made. */
  async during<T>(metadata: Metadata, handler: () => Promise<T>): Promise<T> {
    const id = metadata.get(REQUEST_ID_KEY)[0]?.toString();
    const request: Request = { id, lastCall: Promise.resolve() };
    try {
      return await this.#requests.run(request, handler);
    } finally {
      request.id = undefined;
      await request.lastCall;
    }
  }

  /** Takes the arguments in their declared order. */
  call(name: string, values: readonly unknown[]): Promise<unknown> {
    const request = this.#requests.getStore();
    if (!request?.id) return this.#send(name, values);
    const { id } = request;
    const sent = request.lastCall.then(() => this.#send(name, values, id));
    request.lastCall = sent.catch(() => {});
    return sent;
  }

  async #send(name: string, values: readonly unknown[], requestId?: string): Promise<unknown> {
    const { params, result } = HOST_API.get(name) as HostFunction;
    const method = METHODS[camelCase(name)] as MethodDefinition<Message, Message>;
    const named = Object.keys(params).map((key, index) => [camelCase(key), values[index]]);
    const message = toMessage(params, Object.fromEntries(named), STYLE);
    const metadata = new Metadata();
    if (requestId) metadata.set(REQUEST_ID_KEY, requestId);
    const answer = await new Promise<Message>((resolve, reject) => {
      this.#client.makeUnaryRequest(
        method.path,
        method.requestSerialize,
        method.responseDeserialize,
        message,
        metadata,
        (error, response = {}) => (error ? reject(translate(error)) : resolve(response)),
      );
    });
    return result && fromMessage({ result }, answer, STYLE).result;
  }
}

function translate(error: ServiceError): Error {
  const Kind = error.code === status.FAILED_PRECONDITION ? Declined : Error;
  return new Kind(error.details);
}
