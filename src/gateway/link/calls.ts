// The Gateway's single calls to the Core. Each waits out an outage, and is safe to repeat.
import { randomUUID } from "node:crypto";
import { ulid } from "ulid";
import type { AuthResponse, RequestMeta } from "../../protocol/gen/holomush/core/v1/core.js";
import type {
  HistoryRequest,
  HistoryResponse,
} from "../../protocol/gen/holomush/gateway/v1/gateway.js";
import type { LoginRequest } from "../login-screen.ts";
import type { CoreConnection } from "./connection.ts";

const newMeta = (): RequestMeta => ({ requestId: ulid(), timestamp: new Date() });

export function logIn(
  connection: CoreConnection,
  { kind, name, password }: LoginRequest,
  address: string,
  signal: AbortSignal,
): Promise<AuthResponse> {
  const common = { password, address, retryKey: randomUUID() };
  return connection.call<AuthResponse>(
    ({ core, gateway }, ...rest) =>
      kind === "connect"
        ? core.authenticate({ ...common, meta: newMeta(), username: name }, ...rest)
        : gateway.createAccount({ ...common, name, guest: kind === "guest" }, ...rest),
    signal,
  );
}

export async function logOut(
  connection: CoreConnection,
  sessionId: string,
  signal: AbortSignal,
): Promise<void> {
  await connection.call(
    ({ core }, ...rest) => core.disconnect({ meta: newMeta(), sessionId }, ...rest),
    signal,
  );
}

export function readHistory(
  connection: CoreConnection,
  request: HistoryRequest,
  signal: AbortSignal,
): Promise<HistoryResponse> {
  return connection.call<HistoryResponse>(
    ({ gateway }, ...rest) => gateway.readHistory(request, ...rest),
    signal,
  );
}
