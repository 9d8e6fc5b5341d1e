import type { Clock } from "../../../platform/clock.ts";
import type { HttpAnswer, SendHttp } from "../../../plugins/http/request.ts";

/** Takes plugins' requests and sends none. Each waits until the transcript answers it. */
export class MockWeb {
  readonly #clock: Clock;
  readonly #show: (request: string) => void;
  /** Oldest first. Each function ends one request. */
  readonly #waiting = new Set<(outcome: HttpAnswer | Error) => void>();

  constructor(clock: Clock, show: (request: string) => void) {
    this.#clock = clock;
    this.#show = show;
  }

  readonly send: SendHttp = ({ method, url, body = "", timeoutMs }, signal) =>
    new Promise((resolve, reject) => {
      this.#show(`${method} ${url} ${body}`);
      const end = (outcome: HttpAnswer | Error): void => {
        this.#waiting.delete(end);
        cancelTimeout();
        signal.removeEventListener("abort", giveUp);
        if (outcome instanceof Error) reject(outcome);
        else resolve(outcome);
      };
      const giveUp = (): void => end(new Error(`no answer came in ${timeoutMs / 1000} seconds`));
      const cancelTimeout = this.#clock.after(timeoutMs, giveUp);
      signal.addEventListener("abort", giveUp);
      this.#waiting.add(end);
    });

  /** Answers the oldest request, or with no status fails it. */
  answer(status: number | undefined, body: string): void {
    const [end] = this.#waiting;
    if (!end) throw new Error("No request is waiting for an answer.");
    end(status ? { status, headers: {}, body } : new Error(body || "the connection failed"));
  }
}
