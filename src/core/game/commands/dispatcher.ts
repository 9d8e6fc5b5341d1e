import { type Block, text } from "../../../protocol/blocks.ts";
import type { Game } from "../game.ts";
import type { CommandWatch } from "../../service/monitor/monitor.ts";
import { Refusal } from "../../engine/refusal.ts";
import type { Session } from "../sessions/sessions.ts";
import type { Call, Command, Invocation } from "./command.ts";
import { authorize, resolveLine, resolveSwitch } from "./resolve.ts";
import { WitnessedRefusal } from "../../world/witnessed-refusal.ts";

const MAX_QUEUED_PER_SESSION = 64;

export interface Outcome {
  readonly output: Block[];
  /** Why the command did nothing, as the API reports it. */
  readonly error?: string;
}

export interface Job {
  readonly line: string;
  /** Its place among the session's commands, if its sender numbers them. */
  readonly number?: number;
  /** For the log. */
  readonly requestId?: string | undefined;
  readonly watch?: CommandWatch | undefined;
  /** Called inside the command's transaction, or with nothing if the session ended first. */
  finish(outcome?: Outcome): void;
}

/** Runs each session's commands one at a time, in order. */
export class Dispatcher {
  readonly #game: Game;
  /** Only sessions with unfinished jobs. The first job of each is running, or waiting for the store. */
  readonly #queues = new Map<string, Job[]>();
  /** For each of those, a promise that its queue has emptied. */
  readonly #drains = new Map<string, Promise<void>>();

  constructor(game: Game) {
    this.#game = game;
  }

  /** How many jobs are unfinished, in all sessions. */
  get queued(): number {
    return [...this.#queues.values()].reduce((sum, queue) => sum + queue.length, 0);
  }

  /** Gives `false`, and does nothing, if the session has too many commands waiting. */
  submit(sessionId: string, job: Job): boolean {
    const queue = this.#queues.get(sessionId);
    if (queue) return queue.length < MAX_QUEUED_PER_SESSION && queue.push(job) > 0;
    const waiting = this.#run(sessionId, job);
    if (waiting) this.#drains.set(sessionId, this.#drain(sessionId, [job], waiting));
    return true;
  }

  /** The highest number among a session's unfinished jobs, or 0. */
  highestQueued(sessionId: string): number {
    return this.#queues.get(sessionId)?.findLast((job) => job.number)?.number ?? 0;
  }

  /** Calls back once a session has no unfinished jobs, which is usually at once. */
  whenIdle(sessionId: string, callback: () => void): void {
    const drain = this.#drains.get(sessionId);
    if (drain) void drain.then(callback);
    else callback();
  }

  async #drain(sessionId: string, queue: Job[], first: Promise<void>): Promise<void> {
    this.#queues.set(sessionId, queue);
    await first;
    for (queue.shift(); queue[0]; queue.shift()) await this.#run(sessionId, queue[0]);
    this.#queues.delete(sessionId);
    this.#drains.delete(sessionId);
  }

  /** Most commands finish at once. Only one that has to wait gives a promise. */
  #run(sessionId: string, job: Job): Promise<void> | void {
    const game = this.#game;
    if (game.journal.failure) return this.#resumed().then(() => this.#run(sessionId, job));
    const session = game.sessions.live(sessionId);
    if (!session) return this.#abandon(job);

    let invocation: Invocation | undefined;
    try {
      invocation = resolveLine(game, game.world.entities.require(session.characterId), job.line);
      if (!invocation) {
        game.transact(() => job.finish({ output: [] }));
        return job.watch?.end("ok", game.journal.seq);
      }
      if (job.watch) job.watch.name = invocation.command.name;
      if (invocation.command.prepare) return this.#prepareAndApply(session, invocation, job);
      this.#apply(session, invocation, undefined, job);
    } catch (error) {
      this.#fail(error, invocation?.command, job);
    }
  }

  async #prepareAndApply(session: Session, invocation: Invocation, job: Job): Promise<void> {
    try {
      const prepared = await invocation.command.prepare?.(
        this.#authorizedCall(session, invocation, job),
      );
      if (this.#game.journal.failure) await this.#resumed();
      if (this.#game.sessions.live(session.id)) this.#apply(session, invocation, prepared, job);
      else this.#abandon(job);
    } catch (error) {
      this.#fail(error, invocation.command, job);
    }
  }

  #apply(session: Session, invocation: Invocation, prepared: unknown, job: Job): void {
    const game = this.#game;
    const { command } = invocation;
    const output: Block[] = [];
    const reply = (...parts: (string | Block)[]): void => {
      for (const part of parts) output.push(typeof part === "string" ? text(part) : part);
    };
    const { seq } = game.journal;
    game.transact(() => {
      if (!command.passive) game.sessions.noteActivity(session.id);
      command.run(
        Object.assign(this.#authorizedCall(session, invocation, job), { reply }),
        prepared,
      );
      job.finish({ output });
    });
    job.watch?.end("ok", seq);
  }

  #authorizedCall(session: Session, invocation: Invocation, job: Job): Call {
    const game = this.#game;
    const actor = game.world.entities.require(session.characterId);
    authorize(game, actor, invocation.command);
    const { args } = invocation;
    return { game, session, actor, args, switch: resolveSwitch(invocation), span: job.watch?.span };
  }

  #fail(error: unknown, command: Command | undefined, job: Job): void {
    const game = this.#game;
    if (!(error instanceof Refusal)) {
      const ids = { request_id: job.requestId, ...job.watch?.span?.ids };
      game.log.error({ ...ids, err: error, command: command?.name }, "A command failed.");
    }
    const { message, code } =
      error instanceof Refusal
        ? error
        : new Refusal(
            "Something went wrong, and nothing was changed. The server's log has the details.",
            "Internal error",
          );
    const { seq } = game.journal;
    game.transact(() => {
      if (error instanceof WitnessedRefusal) error.witness();
      job.finish({ output: [text(message)], error: code });
    });
    job.watch?.end(error instanceof Refusal ? "refused" : "failed", seq);
  }

  #abandon(job: Job): void {
    job.finish();
    job.watch?.end("abandoned", this.#game.journal.seq);
  }

  #resumed(): Promise<void> {
    return new Promise((resolve) => this.#game.journal.afterCommit(resolve));
  }
}
