import { setTimeout as sleep } from "node:timers/promises";
import { messageOf } from "../src/platform/errors.ts";
import { check } from "./check.ts";
import { Dice } from "./dice.ts";
import { type Fault, FILL_DISK, planFaults } from "./faults.ts";
import { CAST, Crowd } from "./players/crowd.ts";
import { Stage, type StoreKind } from "./stage/stage.ts";
import { readStoredGame } from "./stored-game.ts";

export interface TrialOptions {
  readonly seed: number;
  readonly faults: number;
  readonly kinds: readonly Fault[];
  readonly store: StoreKind;
  readonly objects: number;
  onFault?(name: string, number: number): void;
}

export interface Report {
  /** For each fault that the game came back from, the longest that any player waited. */
  readonly pauses: { readonly fault: string; readonly ms: number }[];
  readonly storedLines: number;
  readonly seenLines: number;
  readonly findings: string[];
}

/** One run: a game, its players, the faults, and the verdict. It must be closed. */
export class Trial {
  readonly stage: Stage;
  /** Those that were asked for and can be done here. */
  readonly kinds: readonly Fault[];
  readonly #options: TrialOptions;
  readonly #crowd: Crowd;
  #keepsLogs = false;

  constructor(options: TrialOptions) {
    const { kinds, store } = options;
    const fillsDisk = ({ name }: Fault): boolean => name === FILL_DISK;
    this.#options = options;
    this.stage = new Stage(store, kinds.some(fillsDisk));
    this.#crowd = new Crowd(this.stage.gateways);
    const canFill = store === "sqlite" || this.stage.disk.isMounted;
    this.kinds = kinds.filter((kind) => canFill || !fillsDisk(kind));
  }

  async run(): Promise<Report> {
    const { stage } = this;
    const { players } = this.#crowd;
    const pauses: Report["pauses"] = [];
    if (this.kinds.length === 0) throw new Error("None of those faults can be done here.");
    await stage.start(CAST, this.#options.objects);
    const stall = await this.#play(pauses).then(
      () => [],
      (error: unknown) => [`After ${pauses.length} faults: ${messageOf(error)}`],
    );
    this.#crowd.leave();
    await stage.stopProcesses();

    const stored = await readStoredGame(stage.store);
    const crashes = stage.services.flatMap((service) => service.crashes);
    const findings = [
      ...stall,
      ...crashes.map((words) => `A process ended by itself:\n${words}`),
      ...check(players, stored),
    ];
    this.#keepsLogs = findings.length > 0;
    const connections = players.flatMap((player) => player.connections);
    const seenLines = connections.reduce((sum, { lines }) => sum + lines.length, 0);
    return { pauses, storedLines: stored.lines.length, seenLines, findings };
  }

  /** The logs are left in the stage's home if there were findings. */
  async close(): Promise<void> {
    this.#crowd.leave();
    await this.stage.remove(this.#keepsLogs);
  }

  async #play(pauses: Report["pauses"]): Promise<void> {
    const { stage } = this;
    const crowd = this.#crowd;
    const dice = new Dice(this.#options.seed);
    await crowd.arrive();
    await crowd.playsOn();
    await crowd.isAnswered();
    for (const fault of planFaults(this.kinds, this.#options.faults, dice)) {
      const leader = await stage.whole();
      await sleep(dice.between(0, 100));
      this.#options.onFault?.(fault.name, pauses.length + 1);
      crowd.takeLongestWaitMs();
      await fault.strike({ stage, crowd, dice, leader });
      await crowd.playsOn();
      pauses.push({ fault: fault.name, ms: crowd.takeLongestWaitMs() });
      await crowd.waitForPlugin();
    }
    await stage.whole();
    await crowd.playsOn();
    await crowd.finish();
  }
}
