import { basename } from "node:path/posix";
import {
  type handleUnaryCall,
  type MethodDefinition,
  Server,
  type ServerCredentials,
  type StatusObject,
  status,
} from "@grpc/grpc-js";
import { messageOf } from "../../platform/errors.ts";
import { HostService } from "../../protocol/gen/holomush/plugin/v1/host.ts";
import type {
  HostCall as EncodedCall,
  HostAnswer,
} from "../../protocol/gen/holomush/plugin/v1/plugin.ts";
import { type Arguments, HOST_API } from "../api/functions.ts";
import { Declined, type HostFunction } from "../api/types.ts";
import { CapabilityDenied } from "../supervisor/invocation.ts";
import { camelCase, fromMessage, toMessage } from "./messages.ts";
import { MAX_MESSAGE_BYTES, REQUEST_ID_KEY } from "./protocol.ts";

const MAX_CALLS_AT_ONCE = 32;
/** A status travels in a header, and clients hang up on large ones. */
const MAX_DETAILS_LENGTH = 600;
const NO_BYTES = Buffer.alloc(0);

const DEFINITIONS = HostService as unknown as Record<
  string,
  MethodDefinition<Arguments, Arguments>
>;
const BY_METHOD = new Map(
  [...HOST_API.keys()].map((name) => {
    const definition = DEFINITIONS[camelCase(name)] as MethodDefinition<Arguments, Arguments>;
    return [basename(definition.path), { name, ...definition }];
  }),
);

export type HostCall = (name: string, args: Arguments, requestId: string | undefined) => unknown;

/** A call that names a request which is not the running one. */
export class RequestEnded extends Error {}

/** Serves every function of the host API to one plugin, on a socket of its own. */
export function serveHost(
  path: string,
  security: ServerCredentials,
  call: HostCall,
): Promise<Server> {
  const server = new Server({
    "grpc.enable_channelz": 0,
    "grpc.max_concurrent_streams": MAX_CALLS_AT_ONCE,
    "grpc.max_receive_message_length": MAX_MESSAGE_BYTES,
  });
  const methods = [...HOST_API.keys()].map((name) => {
    const method: handleUnaryCall<Arguments, Arguments> = ({ request, metadata }, answer) => {
      const requestId = metadata.get(REQUEST_ID_KEY)[0]?.toString() || undefined;
      respond(name, request, (args) => call(name, args, requestId)).then(
        (response) => answer(null, response),
        (error) => answer(statusOf(name, error)),
      );
    };
    return [camelCase(name), method];
  });
  server.addService(HostService, Object.fromEntries(methods));
  return new Promise((resolve, reject) =>
    server.bindAsync(`unix:${path}`, security, (error) =>
      error ? reject(error) : resolve(server),
    ),
  );
}

/** Answers a call that came on the event stream, as the Host service would have. */
export async function answerEncoded(
  { method, request }: EncodedCall,
  call: (name: string, args: Arguments) => unknown,
): Promise<Omit<HostAnswer, "awaitVerdict">> {
  const known = BY_METHOD.get(method);
  if (!known)
    return {
      response: NO_BYTES,
      code: status.UNIMPLEMENTED,
      error: `there is no method ${method}`,
    };
  const { name, requestDeserialize, responseSerialize } = known;
  try {
    const response = await respond(name, requestDeserialize(request), (args) => call(name, args));
    return { response: responseSerialize(response), code: status.OK, error: "" };
  } catch (error) {
    const { code, details } = statusOf(name, error);
    return { response: NO_BYTES, code, error: details };
  }
}

async function respond(
  name: string,
  request: Arguments,
  call: (args: Arguments) => unknown,
): Promise<Arguments> {
  const { params, result } = HOST_API.get(name) as HostFunction;
  const value = await call(fromMessage(params, request));
  return result ? toMessage({ result }, { result: value }) : {};
}

function statusOf(name: string, error: unknown): Pick<StatusObject, "code" | "details"> {
  const message = Buffer.from(messageOf(error).slice(0, MAX_DETAILS_LENGTH)).toString();
  if (error instanceof Declined) return { code: status.FAILED_PRECONDITION, details: message };
  const details = `${name}: ${message}`;
  if (error instanceof RequestEnded) return { code: status.ABORTED, details };
  if (error instanceof CapabilityDenied) return { code: status.PERMISSION_DENIED, details };
  return { code: status.INVALID_ARGUMENT, details };
}
