import { setTimeout as sleep } from "node:timers/promises";

const TIMEOUT_MS = 10_000;
const MAX_REST_MS = 60 * 60 * 1000;
/** The URL has been deleted or revoked. Discord bans an address that keeps using one. */
const GONE = [401, 404, 410];

export interface Failure {
  /** Fit for the log. */
  readonly reason: string;
  /** Trying again will not help. */
  readonly isFinal: boolean;
  /** How long the other end asked to be left alone. */
  readonly retryAfterMs: number;
}

/** One URL. Targets that share it share its rate limit, so their posts go one at a time. */
export class Endpoint {
  /** Nothing more may be posted to it. */
  isGone = false;
  readonly #url: string;
  #lastPost: Promise<unknown> = Promise.resolve();
  #restMs = 0;

  constructor(url: string) {
    this.#url = url;
  }

  post(body: string): Promise<Failure | undefined> {
    const posted = this.#lastPost.then(() => this.#send(body));
    this.#lastPost = posted.then(() => sleep(this.#restMs));
    return posted;
  }

  async #send(body: string): Promise<Failure | undefined> {
    this.#restMs = 0;
    if (this.isGone)
      return { reason: "another target has its URL", isFinal: true, retryAfterMs: 0 };
    try {
      const response = await fetch(this.#url, {
        method: "POST",
        headers: { "content-type": "application/json" },
        body,
        redirect: "manual",
        signal: AbortSignal.timeout(TIMEOUT_MS),
      });
      await response.body?.cancel();
      const { ok, status, headers } = response;
      const retryAfterMs = ok ? 0 : readWaitMs(headers.get("retry-after"));
      const isSpent = headers.get("x-ratelimit-remaining") === "0";
      const resetMs = isSpent ? readWaitMs(headers.get("x-ratelimit-reset-after")) : 0;
      this.#restMs = Math.max(retryAfterMs, resetMs);
      this.isGone = GONE.includes(status);
      if (ok) return undefined;
      const isFinal = status < 500 && status !== 408 && status !== 429;
      return { reason: `HTTP ${status}`, isFinal, retryAfterMs };
    } catch (error) {
      // The message may have the URL in it.
      const { name, cause } = error as { name: string; cause?: { code?: string } };
      const reason = name === "TimeoutError" ? "no answer" : (cause?.code ?? "no connection");
      return { reason, isFinal: false, retryAfterMs: 0 };
    }
  }
}

/** The header has a number of seconds, or a date. */
function readWaitMs(header: string | null): number {
  const ms = Number(header) * 1000 || Date.parse(header ?? "") - Date.now() || 0;
  return Math.min(Math.max(Math.ceil(ms), 0), MAX_REST_MS);
}
