import { setTimeout as sleep } from "node:timers/promises";
import type { Doors } from "../servers/server.ts";
import { type Client, MARK, type Transport, WORDS } from "./client.ts";

const LOGINS_AT_ONCE = 50;
const SETTLE_TIMEOUT_MS = 20_000;
/** More than the lines that are ever in flight, and a power of two. */
const SLOTS = 2 ** 17;

export interface CrowdOptions {
  readonly players: number;
  /** How many players hear each line, its speaker included. */
  readonly audience: number;
  readonly transport: Transport;
  /** The command that speaks. */
  readonly verb: string;
}

/** Simulated players. A line is complete when all of its audience have it; none may be lost or repeated. */
export class Crowd {
  completed = 0;
  /** Called for each complete line, with the time since it was sent. */
  onComplete: (speaker: number, latencyMs: number) => void = () => {};

  readonly #options: CrowdOptions;
  readonly #clients: Client[] = [];
  readonly #unheard = new Int32Array(SLOTS);
  readonly #speakers = new Int32Array(SLOTS);
  readonly #sentMs = new Float64Array(SLOTS);
  #sent = 0;

  constructor(options: CrowdOptions) {
    this.#options = options;
  }

  async logIn(doors: Doors): Promise<void> {
    const { players, transport } = this.#options;
    const logInNext = async (): Promise<void> => {
      while (this.#clients.length < players) {
        await new Promise<void>((ready) => {
          const onHeard = (number: number): void => (number === 0 ? ready() : this.#heard(number));
          this.#clients.push(transport(doors, this.#clients.length, onHeard));
        });
      }
    };
    await Promise.all(Array.from({ length: LOGINS_AT_ONCE }, logInNext));
  }

  speak(speaker: number): void {
    const number = ++this.#sent;
    const slot = number & (SLOTS - 1);
    if (this.#unheard[slot] !== 0) throw new Error(`Line ${number - SLOTS} was lost.`);
    this.#unheard[slot] = this.#options.audience;
    this.#speakers[slot] = speaker;
    this.#sentMs[slot] = performance.now();
    this.#clients[speaker]?.send(`${this.#options.verb} ${MARK}${number} ${WORDS}`);
  }

  /** Stops speaking, and fails unless every line that was sent then arrives. */
  async settle(): Promise<void> {
    this.onComplete = () => {};
    const deadlineMs = performance.now() + SETTLE_TIMEOUT_MS;
    while (this.completed < this.#sent) {
      if (performance.now() > deadlineMs)
        throw new Error(`${this.#sent - this.completed} lines were lost.`);
      await sleep(10);
    }
  }

  close(): void {
    for (const client of this.#clients) client.close();
  }

  #heard(number: number): void {
    const slot = number & (SLOTS - 1);
    const unheard = (this.#unheard[slot] as number) - 1;
    if (unheard < 0) throw new Error(`Line ${number} was repeated.`);
    this.#unheard[slot] = unheard;
    if (unheard > 0) return;
    this.completed++;
    this.onComplete(
      this.#speakers[slot] as number,
      performance.now() - (this.#sentMs[slot] as number),
    );
  }
}
