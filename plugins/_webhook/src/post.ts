const TIMEOUT_MS = 10_000;
const MAX_RETRY_AFTER_MS = 60 * 60 * 1000;

export interface Failure {
  /** Fit for the log. */
  readonly reason: string;
  /** Trying again will not help. */
  readonly isFinal: boolean;
  /** How long the other end asked to be left alone. */
  readonly retryAfterMs: number;
}

export async function post(url: string, body: string): Promise<Failure | undefined> {
  try {
    const response = await fetch(url, {
      method: "POST",
      headers: { "content-type": "application/json" },
      body,
      redirect: "manual",
      signal: AbortSignal.timeout(TIMEOUT_MS),
    });
    await response.body?.cancel();
    const { ok, status, headers } = response;
    if (ok) return undefined;
    return {
      reason: `HTTP ${status}`,
      isFinal: status < 500 && status !== 408 && status !== 429,
      retryAfterMs: readRetryAfter(headers.get("retry-after") ?? ""),
    };
  } catch (error) {
    // The message may have the URL in it.
    const { name, cause } = error as { name: string; cause?: { code?: string } };
    const reason = name === "TimeoutError" ? "no answer" : (cause?.code ?? "no connection");
    return { reason, isFinal: false, retryAfterMs: 0 };
  }
}

/** It is a number of seconds, or a date. */
function readRetryAfter(header: string): number {
  const ms = Number(header) * 1000 || Date.parse(header) - Date.now() || 0;
  return Math.min(ms, MAX_RETRY_AFTER_MS);
}
