import { join, sep } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { ExplainedError, messageOf } from "../../platform/errors.ts";
import { PluginService } from "../../protocol/gen/holomush/plugin/v1/plugin.ts";
import type { Arguments } from "../api/functions.ts";
import type { PluginEvent } from "../api/records.ts";
import type { BinarySource } from "../files/source.ts";
import type { PluginProcess, Supervisor, Task, Verdict } from "../runtime.ts";
import { hostCertificate } from "./certificate.ts";
import { Connection, detailsOf } from "./connection.ts";
import { EventCalls } from "./event-calls.ts";
import { EventStream } from "./event-stream.ts";
import { parseHandshake } from "./handshake.ts";
import { RequestEnded } from "./host-service.ts";
import { Output } from "./output.ts";
import { Program } from "./program.ts";
import { mayBeDisconnection, perform } from "./tasks.ts";

const HANDSHAKE_TIMEOUT_MS = 20_000;
const CONNECT_TIMEOUT_MS = 5000;
const CONNECT_RETRY_MS = 100;
const HEALTH_EVERY_MS = 2000;
const SHUTDOWN_MS = 2000;
/** A process that has dropped its connection is usually about to exit, which says more. */
const DYING_MS = 1000;

const wait = (ms: number): Promise<undefined> => sleep(ms, undefined, { ref: false });

/** The Core's end of a go-plugin process. */
export class BinaryProcess implements PluginProcess {
  hasFixedAddress = false;
  readonly #source: BinarySource;
  readonly #supervisor: Supervisor;
  readonly #output: Output;
  #program: Program | undefined;
  #connection: Connection | undefined;
  #stream: EventStream | undefined;
  #calls: EventCalls | undefined;
  #requestId: string | undefined;
  /** The runs of events in hand. The next can begin just before the last has returned. */
  #hearing = 0;
  #forgottenTimers: number[] = [];
  #isReady = false;
  #isStopped = false;

  constructor(source: BinarySource, supervisor: Supervisor) {
    this.#source = source;
    this.#supervisor = supervisor;
    this.#output = new Output((level, message) => supervisor.printed(level, message));
    this.#start().catch((error) => this.#fail(`could not start: ${messageOf(error)}`));
  }

  get pid(): number | undefined {
    return this.#program?.child.process.pid;
  }

  run(tasks: readonly Task[]): void {
    this.#runAll(this.#connection as Connection, tasks).catch((error) =>
      this.#fail(`failed: ${messageOf(error)}`),
    );
  }

  tasksUnreported(): number {
    return this.#stream?.unreported ?? 0;
  }

  forgetTimer(timer: number): void {
    this.#forgottenTimers.push(timer);
  }

  async stop(): Promise<void> {
    this.#isStopped = true;
    const program = this.#program;
    if (!program) return;
    this.#stream?.close();
    // One that is stuck in a handler, or never started, has nothing to finish.
    if (this.#isReady && !this.#requestId && this.#hearing === 0) {
      void this.#connection?.shutDown().then((asked) => asked || program.child.signal("SIGTERM"));
      await Promise.race([program.ended, wait(SHUTDOWN_MS)]);
    }
    program.child.signal("SIGKILL");
    this.#connection?.close();
    await Promise.all([program.ended, program.child.gone]);
  }

  async #start(): Promise<void> {
    const host = await hostCertificate();
    if (this.#isStopped) return;
    const program = new Program(this.#source, host.cert, this.#output);
    this.#program = program;
    const line = await this.#firstLine(program);
    if (this.#isStopped) return;
    const handshake = parseHandshake(line, this.#source.folder);
    void program.ended.then((ending) => this.#fail(ending));

    const connection = new Connection(handshake, host);
    this.#connection = connection;
    await this.#firstHealthCheck(connection, handshake.target);
    this.hasFixedAddress = !handshake.socket?.startsWith(program.privateFolder + sep);
    if (handshake.socket && this.hasFixedAddress)
      program.child.removeAfterwards("socket", handshake.socket);
    connection.streamStdio(this.#output);
    const socket = join(program.privateFolder, "host.sock");
    await connection.offerHost(socket, (...call) => this.#hostCall(...call));
    if (this.#isStopped) return;
    this.#isReady = true;
    this.#supervisor.ready();
    void this.#watchHealth(connection);
  }

  #firstLine(program: Program): Promise<string> {
    return Promise.race([
      this.#output.firstLine,
      program.ended.then((ending) => {
        const fix = "It must serve the plugin protocol, and keep running.";
        throw new ExplainedError(`it ${ending} before its handshake`, fix);
      }),
      wait(HANDSHAKE_TIMEOUT_MS).then(() => {
        throw new ExplainedError(
          `it printed no handshake within ${HANDSHAKE_TIMEOUT_MS / 1000} seconds`,
          "It must print that line to stdout, end it with a newline, and flush it.",
        );
      }),
    ]);
  }

  async #firstHealthCheck(connection: Connection, target: string): Promise<void> {
    const untilMs = performance.now() + CONNECT_TIMEOUT_MS;
    for (let illness = await connection.illness(); illness; illness = await connection.illness()) {
      if (this.#isStopped || performance.now() > untilMs) {
        throw new ExplainedError(
          `its health check at ${target} failed (${illness})`,
          'It must serve gRPC at the address in its handshake, with the service "plugin" SERVING.',
        );
      }
      await wait(CONNECT_RETRY_MS);
    }
  }

  /** It takes two failed checks in a row. A slow handler meets its own time limit sooner. */
  async #watchHealth(connection: Connection): Promise<void> {
    for (let wasIll = false; !this.#isStopped; ) {
      await wait(HEALTH_EVERY_MS);
      const illness = await connection.illness();
      if (illness && wasIll) this.#fail(`failed its health check (${illness})`);
      wasIll = illness !== undefined;
    }
  }

  async #runAll(connection: Connection, tasks: readonly Task[]): Promise<void> {
    const gathersEvents = connection.streamsEvents || !connection.hasHost;
    const events: PluginEvent[] = [];
    for (const task of tasks) {
      if (task.kind === "event" && gathersEvents) {
        events.push(task.event);
        continue;
      }
      if (events.length > 0) await this.#hear(connection, events.splice(0));
      let verdict: Verdict | undefined = "again";
      while (verdict === "again") verdict = await this.#runOne(connection, task);
    }
    if (events.length > 0) await this.#hear(connection, events);
  }

  async #hear(connection: Connection, events: readonly PluginEvent[]): Promise<void> {
    await this.#forgetTimers(connection);
    if (this.#isStopped) return;
    const supervisor = this.#supervisor;
    const explain = (error: unknown): Promise<string> => this.#explain(connection, error);
    this.#hearing++;
    if (connection.streamsEvents) {
      const progressFile = join((this.#program as Program).privateFolder, "progress");
      this.#stream ??= new EventStream(connection.openEventStream(), supervisor, progressFile);
      await this.#stream
        .run(events)
        .catch(async (error) => this.#fail(`failed: ${await explain(error)}`));
    } else {
      this.#calls ??= new EventCalls(connection, supervisor, explain);
      await this.#calls.run(events, () => this.#isStopped);
    }
    this.#hearing--;
  }

  async #forgetTimers(connection: Connection): Promise<void> {
    if (this.#forgottenTimers.length === 0) return;
    const timers = this.#forgottenTimers.splice(0);
    await connection.call(PluginService.forgetTimers, { timers }).catch(() => {});
  }

  async #runOne(connection: Connection, task: Task): Promise<Verdict | undefined> {
    await this.#forgetTimers(connection);
    if (this.#isStopped) return undefined;
    const supervisor = this.#supervisor;
    const requestId = supervisor.requestId();
    this.#requestId = requestId;
    const request = { plugin: this.#source.manifest.name, supervisor, connection, requestId };
    const failure = await perform(task, request).then(
      () => undefined,
      (error) => this.#explain(connection, error),
    );
    this.#requestId = undefined;
    return supervisor.finished(failure);
  }

  /** Why a handler failed. If the whole process has, the supervisor hears of that first. */
  async #explain(connection: Connection, error: unknown): Promise<string> {
    if (mayBeDisconnection(error) && (await connection.illness())) {
      await Promise.race([this.#program?.ended, wait(DYING_MS)]);
      this.#fail("dropped its connection");
    }
    return detailsOf(error);
  }

  #hostCall(name: string, args: Arguments, requestId: string | undefined): unknown {
    if (requestId !== undefined && requestId !== this.#requestId) {
      throw new RequestEnded("the request has ended, so make this call without its id");
    }
    return this.#supervisor.call(name, args, requestId === undefined);
  }

  /** A program can die for reasons of its own, so the task in hand is not blamed the first time. */
  #fail(reason: string): void {
    this.#calls?.report();
    if (!this.#isStopped) this.#supervisor.crashed(reason, this.#output.lastWords);
  }
}
