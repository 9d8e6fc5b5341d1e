// The Gateway's single calls to the Core. Each waits out an outage or a pause, and is safe to repeat.
import { randomUUID } from "node:crypto";
import { status } from "@grpc/grpc-js";
import { ulid } from "ulid";
import { codeOf, messageOf } from "../../platform/errors.ts";
import type { AuthResponse, RequestMeta } from "../../protocol/gen/holomush/core/v1/core.js";
import type {
  HistoryRequest,
  HistoryResponse,
  PasswordResetResponse,
} from "../../protocol/gen/holomush/gateway/v1/gateway.js";
import type { LoginRequest } from "../login-screen.ts";
import type { Call, CoreConnection } from "./connection.ts";

const CORE = "holomush.core.v1.Core";
const GATEWAY = "holomush.gateway.v1.Gateway";

const newMeta = (): RequestMeta => ({ requestId: ulid(), timestamp: new Date() });

/** Makes a call in a span of its own, and logs it if it fails. */
async function watched<T>(
  connection: CoreConnection,
  method: string,
  meta: RequestMeta | undefined,
  call: Call<T>,
  signal: AbortSignal,
): Promise<T> {
  const watch = connection.monitor?.watchCall(method, meta?.requestId);
  try {
    const response = await connection.call(method, call, signal, watch?.span?.traceparent);
    watch?.end("ok");
    return response;
  } catch (error) {
    // A session may end while a call about it is on its way.
    const isMoot = signal.aborted || codeOf(error) === status.UNAUTHENTICATED;
    watch?.end(isMoot ? "abandoned" : "failed");
    const entry = { request_id: meta?.requestId, ...watch?.span?.ids, request: method };
    if (!isMoot) connection.log.warn(entry, `A call to the Core failed: ${messageOf(error)}`);
    throw error;
  }
}

export function logIn(
  connection: CoreConnection,
  { kind, name, password, acceptedTerms }: LoginRequest,
  address: string,
  signal: AbortSignal,
): Promise<AuthResponse> {
  const common = { password, address, retryKey: randomUUID(), meta: newMeta() };
  return watched<AuthResponse>(
    connection,
    kind === "connect" ? `${CORE}/Authenticate` : `${GATEWAY}/CreateAccount`,
    common.meta,
    ({ core, gateway }, ...rest) =>
      kind === "connect"
        ? core.authenticate({ ...common, username: name }, ...rest)
        : gateway.createAccount(
            { ...common, name, guest: kind === "guest", acceptedTerms },
            ...rest,
          ),
    signal,
  );
}

export function requestPasswordReset(
  connection: CoreConnection,
  name: string,
  signal: AbortSignal,
): Promise<PasswordResetResponse> {
  return watched<PasswordResetResponse>(
    connection,
    `${GATEWAY}/RequestPasswordReset`,
    undefined,
    ({ gateway }, ...rest) => gateway.requestPasswordReset({ name }, ...rest),
    signal,
  );
}

export async function logOut(
  connection: CoreConnection,
  sessionId: string,
  signal: AbortSignal,
): Promise<void> {
  const meta = newMeta();
  await watched(
    connection,
    `${CORE}/Disconnect`,
    meta,
    ({ core }, ...rest) => core.disconnect({ meta, sessionId }, ...rest),
    signal,
  );
}

export function readHistory(
  connection: CoreConnection,
  request: HistoryRequest,
  signal: AbortSignal,
): Promise<HistoryResponse> {
  return watched<HistoryResponse>(
    connection,
    `${GATEWAY}/ReadHistory`,
    undefined,
    ({ gateway }, ...rest) => gateway.readHistory(request, ...rest),
    signal,
  );
}
