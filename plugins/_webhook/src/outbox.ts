import { setTimeout as sleep } from "node:timers/promises";
import { Declined, type HeardEvent, type Host } from "holomush/plugin";
import type { Endpoint } from "./endpoint.ts";
import type { Target } from "./target.ts";

const MAX_WAITING = 1000;
const FIRST_RETRY_MS = 1000;
const MAX_RETRY_MS = 5 * 60 * 1000;

/** One target's posts. They wait in the store, so that none is lost in a restart, and go in order. */
export class Outbox {
  readonly target: Target;
  readonly #endpoint: Endpoint;
  readonly #host: Host;
  readonly #keys: string[];
  #isSending = false;
  #isDropping = false;

  /** `storedKeys` is all that the plugin has in the store. */
  constructor(target: Target, endpoint: Endpoint, host: Host, storedKeys: readonly string[]) {
    this.target = target;
    this.#endpoint = endpoint;
    this.#host = host;
    this.#keys = storedKeys.filter((key) => this.owns(key));
  }

  owns(key: string): boolean {
    return key.startsWith(`${this.target.id}/`);
  }

  async add(event: HeardEvent, text: string): Promise<void> {
    if (this.#endpoint.isGone) return;
    for (const [part, body] of this.target.format(event, text).entries()) {
      const key = `${this.target.id}/${event.id}/${String(part).padStart(3, "0")}`;
      try {
        if (this.#keys.length >= MAX_WAITING) throw new Declined(`${MAX_WAITING} are waiting`);
        await this.#host.kvSet(key, JSON.stringify(body));
        this.#keys.push(key);
        this.#isDropping = false;
      } catch (error) {
        if (!(error instanceof Declined)) throw error;
        if (!this.#isDropping) await this.#log("error", `is missing posts: ${error.message}.`);
        this.#isDropping = true;
      }
    }
  }

  /** Call it only between event handlers, when what they stored has taken effect. */
  async send(): Promise<void> {
    if (this.#isSending) return;
    this.#isSending = true;
    for (const key of [...this.#keys]) {
      const body = await this.#host.kvGet(key);
      if (body !== undefined && !this.#endpoint.isGone) await this.#deliver(body);
      await this.#host.kvDelete(key);
      this.#keys.shift();
    }
    this.#isSending = false;
  }

  async #deliver(body: string): Promise<void> {
    for (let backOffMs = FIRST_RETRY_MS; ; backOffMs = Math.min(backOffMs * 2, MAX_RETRY_MS)) {
      const failure = await this.#endpoint.post(body);
      if (!failure) return;
      const { reason, isFinal, retryAfterMs } = failure;
      if (this.#endpoint.isGone) {
        const fix = "Correct its URL, or run: holomush plugin reload webhook";
        return this.#log("error", `is gone (${reason}), and gets no more posts. ${fix}`);
      }
      if (isFinal) return this.#log("error", `refused a post (${reason}). Check its URL.`);
      const waitMs = Math.max(backOffMs, retryAfterMs);
      await this.#log("warn", `failed (${reason}). Trying again in ${Math.ceil(waitMs / 1000)} s.`);
      await sleep(waitMs);
    }
  }

  #log(level: "warn" | "error", text: string): Promise<void> {
    return this.#host.log(level, `${this.target.name} ${text}`);
  }
}
