import { type Block, text } from "../../../protocol/blocks.ts";
import { Refusal } from "../../engine/refusal.ts";
import { WitnessedRefusal } from "../../world/witnessed-refusal.ts";
import type { Game } from "../game.ts";
import type { Session } from "../sessions/sessions.ts";
import type { Call, Command, CommandLine, Resolver } from "./command.ts";
import type { CommandWatch } from "./monitor.ts";
import { authorize, resolveSwitch } from "./resolve.ts";
import { UnknownCommand } from "./unknown-command.ts";

const MAX_QUEUED_PER_SESSION = 64;

export interface Answer {
  readonly output: Block[];
  /** Why the command did nothing, as the API reports it. */
  readonly error?: string;
}

/** Lets whoever sends commands hold them back, and measure what they cost. */
export interface Pace {
  /** Gives a promise if the next command must wait. It is then asked again. */
  wait(): Promise<void> | undefined;
  /** The command is about to run, or to go on after waiting or after a search. */
  begin(after?: "search"): void;
}

/** A line that a session has sent. */
export interface Submission {
  readonly line: string;
  /** Its place among the session's commands, if its sender numbers them. */
  readonly number?: number;
  /** For the log. */
  readonly requestId?: string | undefined;
  readonly watch?: CommandWatch | undefined;
  readonly pace?: Pace;
  /** Called inside the command's transaction, or with nothing if the session ended first. */
  finish(answer?: Answer): void;
}

/** Runs each session's commands one at a time, in order. */
export class Dispatcher {
  readonly #game: Game;
  readonly #resolve: Resolver;
  /** Only sessions with unfinished submissions. The first submission of each is running, or waiting for the store. */
  readonly #queues = new Map<string, Submission[]>();
  /** For each of those, a promise that its queue has emptied. */
  readonly #drains = new Map<string, Promise<void>>();

  constructor(game: Game, resolve: Resolver) {
    this.#game = game;
    this.#resolve = resolve;
  }

  /** How many submissions are unfinished, in all sessions. */
  get queued(): number {
    return [...this.#queues.values()].reduce((sum, queue) => sum + queue.length, 0);
  }

  /** Gives `false`, and does nothing, if the session has too many commands waiting. */
  submit(sessionId: string, submission: Submission): boolean {
    const queue = this.#queues.get(sessionId);
    if (queue) return queue.length < MAX_QUEUED_PER_SESSION && queue.push(submission) > 0;
    const waiting = this.#run(sessionId, submission);
    if (waiting) this.#drains.set(sessionId, this.#drain(sessionId, [submission], waiting));
    return true;
  }

  /** The highest number among a session's unfinished submissions, or 0. */
  highestQueued(sessionId: string): number {
    return this.#queues.get(sessionId)?.findLast((submission) => submission.number)?.number ?? 0;
  }

  /** Calls back once a session has no unfinished submissions, which is usually at once. */
  whenIdle(sessionId: string, callback: () => void): void {
    const drain = this.#drains.get(sessionId);
    if (drain) void drain.then(callback);
    else callback();
  }

  async #drain(sessionId: string, queue: Submission[], first: Promise<void>): Promise<void> {
    this.#queues.set(sessionId, queue);
    await first;
    for (queue.shift(); queue[0]; queue.shift()) await this.#run(sessionId, queue[0]);
    this.#queues.delete(sessionId);
    this.#drains.delete(sessionId);
  }

  /** Most commands finish at once. Only one that has to wait gives a promise. */
  #run(sessionId: string, submission: Submission): Promise<void> | void {
    const game = this.#game;
    if (game.journal.failure) return this.#resumed().then(() => this.#run(sessionId, submission));
    const session = game.sessions.live(sessionId);
    if (!session) return this.#abandon(submission);
    const held = submission.pace?.wait();
    if (held) return held.then(() => this.#run(sessionId, submission));
    submission.pace?.begin();

    let line: CommandLine | undefined;
    try {
      line = this.#resolve(game.world.entities.require(session.characterId), submission.line);
      if (!line) {
        game.transact(() => submission.finish({ output: [] }));
        return submission.watch?.end("ok", game.journal.seq);
      }
      if (submission.watch) submission.watch.name = line.command.name;
      if (line.command.prepare) return this.#prepareAndApply(session, line, submission);
      this.#apply(session, line, undefined, submission);
    } catch (error) {
      if (error instanceof UnknownCommand && error.mayBeKnown) {
        return error.mayBeKnown.then(() => this.#run(sessionId, submission));
      }
      this.#fail(error, line?.command, submission);
    }
  }

  async #prepareAndApply(
    session: Session,
    line: CommandLine,
    submission: Submission,
  ): Promise<void> {
    try {
      const prepared = await line.command.prepare?.(
        this.#authorizedCall(session, line, submission),
      );
      if (this.#game.journal.failure) await this.#resumed();
      submission.pace?.begin(line.command.searches ? "search" : undefined);
      if (this.#game.sessions.live(session.id)) this.#apply(session, line, prepared, submission);
      else this.#abandon(submission);
    } catch (error) {
      submission.pace?.begin();
      this.#fail(error, line.command, submission);
    }
  }

  #apply(session: Session, line: CommandLine, prepared: unknown, submission: Submission): void {
    const game = this.#game;
    const { command } = line;
    const output: Block[] = [];
    const reply = (...parts: (string | Block)[]): void => {
      for (const part of parts) output.push(typeof part === "string" ? text(part) : part);
    };
    const { seq } = game.journal;
    game.transact(() => {
      if (!command.passive) game.sessions.noteActivity(session.id);
      command.run(
        Object.assign(this.#authorizedCall(session, line, submission), { reply }),
        prepared,
      );
      submission.finish({ output });
    });
    submission.watch?.end("ok", seq);
  }

  #authorizedCall(session: Session, line: CommandLine, submission: Submission): Call {
    const game = this.#game;
    const executor = game.world.entities.require(session.characterId);
    authorize(game.world, executor, line.command);
    const { args } = line;
    return {
      game,
      world: game.world,
      resolve: this.#resolve,
      executor,
      enactor: executor,
      session,
      args,
      switch: resolveSwitch(line),
      span: submission.watch?.span,
    };
  }

  #fail(error: unknown, command: Command | undefined, submission: Submission): void {
    const game = this.#game;
    if (!(error instanceof Refusal)) {
      const ids = { request_id: submission.requestId, ...submission.watch?.span?.ids };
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
      submission.finish({ output: [text(message)], error: code });
    });
    submission.watch?.end(error instanceof Refusal ? "refused" : "failed", seq);
  }

  #abandon(submission: Submission): void {
    submission.finish();
    submission.watch?.end("abandoned", this.#game.journal.seq);
  }

  #resumed(): Promise<void> {
    return new Promise((resolve) => this.#game.journal.afterCommit(resolve));
  }
}
