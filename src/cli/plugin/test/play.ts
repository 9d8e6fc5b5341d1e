import { FalseClock } from "../../../platform/false-clock.ts";
import type { PluginManager } from "../../../plugins/manager.ts";
import { settle } from "../settle.ts";
import { type ThrowawayGame, type TrialPlugin, withThrowawayGame } from "../throwaway-game.ts";
import { Cast } from "./cast.ts";
import {
  type Action,
  LOG,
  type Step,
  type Transcript,
  TranscriptError,
  WIZARD,
} from "./transcript.ts";

const MAX_TIMERS_PER_WAIT = 20_000;
const MAX_SETTLE_MS = 60_000;

/** What came of a step. */
export interface Played {
  readonly step: Step;
  /** By viewer, with no blank lines. */
  readonly seen: ReadonlyMap<string, readonly string[]>;
  /** The plugins' `info` and `debug` lines, which are not compared. */
  readonly notes: readonly string[];
}

/** Plays a transcript in a new game. It replaces `Date`, so only one can play at a time. */
export async function play(transcript: Transcript, plugins: TrialPlugin[]): Promise<Played[]> {
  const clock = new FalseClock(transcript.startMs);
  const played: Played[] = [];
  let seen = new Map<string, string[]>();
  let notes: string[] = [];
  const show = (viewer: string, text: string): void => {
    const lines = seen.get(viewer) ?? [];
    for (const line of text.split("\n")) if (line.trim()) lines.push(line.trimEnd());
    seen.set(viewer, lines);
  };
  const onLog = (level: string, message: string): void => {
    if (level === "warn" || level === "error") show(LOG, message);
    else notes.push(`[${level}] ${message}`);
  };

  const restoreDate = clock.replaceDate();
  const trial = {
    plugins,
    clock,
    overrides: { seed: transcript.seed, keepsAwake: true },
    onLog,
    loadFailure: Error,
  };
  await withThrowawayGame(trial, async (game) => {
    const stage = new Stage(game, new Cast(game, show), clock);
    try {
      for (const step of transcript.steps) {
        await stage.perform(step);
        played.push({ step, seen, notes });
        [seen, notes] = [new Map(), []];
      }
    } finally {
      stage.cast.leave();
    }
  }).finally(restoreDate);
  return played;
}

class Stage {
  readonly cast: Cast;
  readonly #game: ThrowawayGame;
  readonly #plugins: PluginManager;
  readonly #clock: FalseClock;

  constructor(game: ThrowawayGame, cast: Cast, clock: FalseClock) {
    this.cast = cast;
    this.#game = game;
    this.#plugins = game.plugins;
    this.#clock = clock;
  }

  /** Resolves when the step and all that it set off are over. */
  async perform({ action, lineNumber }: Step): Promise<void> {
    try {
      await this.#act(action);
      await this.#settle();
    } catch (error) {
      throw new TranscriptError(lineNumber, error);
    }
  }

  async #act(action: Action): Promise<unknown> {
    switch (action.kind) {
      case "start":
        return this.cast.connect(WIZARD, this.#game.game.world.startRoom.ownerId);
      case "type":
        return this.cast.type(action.name, action.line);
      case "connect":
        return this.cast.connect(action.name);
      case "create":
        for (const name of action.names) {
          this.cast.create(name, action.role);
          await this.#settle();
        }
        return;
      case "wait":
        return this.#wait(action.ms);
      case "http":
        throw new Error("No request is waiting for an answer.");
      case "reload":
        return this.#plugins.reload(action.plugin);
      default:
        return this.#plugins.setEnabled(action.plugin, action.kind === "enable");
    }
  }

  async #wait(ms: number): Promise<void> {
    const untilMs = this.#clock.now() + ms;
    for (let count = 1; this.#clock.step(untilMs); count++) {
      await this.#settle();
      if (count > MAX_TIMERS_PER_WAIT)
        throw new Error(`Over ${MAX_TIMERS_PER_WAIT} timers came due. Wait for less time.`);
    }
  }

  async #settle(): Promise<void> {
    if (!(await settle(this.#game, MAX_SETTLE_MS)))
      throw new Error(`The plugins were still busy after ${MAX_SETTLE_MS / 1000} seconds.`);
    await this.cast.caughtUp();
  }
}
