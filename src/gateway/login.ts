import { logIn, requestPasswordReset } from "./link/calls.ts";
import type { LoginRequest } from "./login-screen.ts";
import type { SharedParts } from "./shared-parts.ts";

export type LoginResult = { readonly sessionId: string } | { readonly refusal: string };

/** Tries a login or a new account, within the address's limits. It waits for the Core if need be. */
export async function attemptLogin(
  { limits, link }: SharedParts,
  request: LoginRequest,
  address: string,
  signal: AbortSignal,
): Promise<LoginResult> {
  const isNew = request.kind !== "connect";
  const limited = limits.takeLogin(address) ?? (isNew ? limits.takeAccount(address) : undefined);
  if (limited) return { refusal: limited };

  let refusal: string;
  try {
    const { success, sessionId, error, errorDetail } = await logIn(
      link.connection,
      request,
      address,
      signal,
    );
    if (success) return { sessionId };
    refusal = errorDetail ?? error;
  } catch {
    refusal = "The game cannot take logins just now. Please try again in a moment.";
  }
  if (isNew) limits.releaseAccount(address);
  return { refusal };
}

/** Asks for a code for a new password, which counts as a login attempt. Gives what to tell the player. */
export async function attemptReset(
  { limits, link }: SharedParts,
  name: string,
  address: string,
  signal: AbortSignal,
): Promise<string> {
  return (
    limits.takeLogin(address) ??
    requestPasswordReset(link.connection, name, signal).then(
      ({ message }) => message,
      () => "The game cannot send a code just now. Please try again in a moment.",
    )
  );
}
