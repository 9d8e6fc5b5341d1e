import {
  type handleUnaryCall,
  Server,
  type ServerCredentials,
  type StatusObject,
  status,
} from "@grpc/grpc-js";
import { messageOf } from "../../platform/errors.ts";
import { HostService } from "../../protocol/gen/holomush/plugin/v1/host.ts";
import { type Arguments, HOST_API } from "../api/functions.ts";
import { Declined } from "../api/types.ts";
import { CapabilityDenied } from "../supervisor/invocation.ts";
import { camelCase, fromMessage, toMessage } from "./messages.ts";
import { MAX_MESSAGE_BYTES, REQUEST_ID_KEY } from "./protocol.ts";

const MAX_CALLS_AT_ONCE = 32;
/** A status travels in a header, and clients hang up on large ones. */
const MAX_DETAILS_LENGTH = 600;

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
  const methods = [...HOST_API].map(([name, { params, result }]) => {
    const method: handleUnaryCall<Arguments, Arguments> = async ({ request, metadata }, answer) => {
      try {
        const requestId = metadata.get(REQUEST_ID_KEY)[0]?.toString() || undefined;
        const value = await call(name, fromMessage(params, request), requestId);
        answer(null, result ? toMessage({ result }, { result: value }) : {});
      } catch (error) {
        answer(statusOf(name, error));
      }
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

function statusOf(name: string, error: unknown): Partial<StatusObject> {
  const message = Buffer.from(messageOf(error).slice(0, MAX_DETAILS_LENGTH)).toString();
  if (error instanceof Declined) return { code: status.FAILED_PRECONDITION, details: message };
  const details = `${name}: ${message}`;
  if (error instanceof RequestEnded) return { code: status.ABORTED, details };
  if (error instanceof CapabilityDenied) return { code: status.PERMISSION_DENIED, details };
  return { code: status.INVALID_ARGUMENT, details };
}
