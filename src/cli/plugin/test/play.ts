import { FalseClock } from "../../../platform/false-clock.ts";
import { settle } from "../settle.ts";
import { type ThrowawayGame, type TrialPlugin, withThrowawayGame } from "../throwaway-game.ts";
import { Cast } from "./cast.ts";
import { MockWeb } from "./mock-web.ts";
import {
  type Action,
  HTTP,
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
  let isLoading = true;
  const onLog = (level: string, message: string): void => {
    // Warnings at a load are for an admin, such as the hosts that a plugin may now reach.
    if (level === "error" || (level === "warn" && !isLoading)) show(LOG, message);
    else notes.push(`[${level}] ${message}`);
  };

  const web = new MockWeb(clock, (request) => show(HTTP, request));

  const restoreDate = clock.replaceDate();
  const trial = {
    plugins,
    clock,
    overrides: { seed: transcript.seed, keepsAwake: true },
    sendHttp: web.send,
    onLog,
    loadFailure: Error,
  };
  await withThrowawayGame(trial, async (game) => {
    const stage = new Stage(game, new Cast(game, show), clock, web);
    try {
      for (const step of transcript.steps) {
        isLoading = ["start", "reload", "enable"].includes(step.action.kind);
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
  readonly #web: MockWeb;
  readonly #clock: FalseClock;

  constructor(game: ThrowawayGame, cast: Cast, clock: FalseClock, web: MockWeb) {
    this.cast = cast;
    this.#game = game;
    this.#web = web;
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
        return this.#web.answer(action.status, action.body);
      case "reload":
        return this.#game.plugins.reload(action.plugin);
      default:
        return this.#game.plugins.setEnabled(action.plugin, action.kind === "enable");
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
