import { EventEmitter } from "node:events";
import { fillDittos } from "../../protocol/dittos.ts";
import type {
  CoreBatch,
  GameInfo,
  GatewayBatch,
  Pacing,
} from "../../protocol/gen/holomush/gateway/v1/gateway.js";
import type { Line } from "../input-queue.ts";
import type { CoreState } from "../terminal.ts";
import type { CoreConnection } from "./connection.ts";
import { Inbox } from "./inbox.ts";
import { RemoteSession, type SentLine, type SessionOwner } from "./remote-session.ts";

/** The Core is told what a silent player has seen within five ticks. A command says it too. */
const PROGRESS_TICK_MS = 1000;
const TICKS_PER_REPORT = 5;
/** A batch is sent early once its commands have this many characters. */
const BATCH_SIZE = 1024 * 1024;
/** Or once it has this many. A whole crowd's would make one long commit, while the Gateway idles. */
const BATCH_COMMANDS = 1000;
/** A Core that has not answered is probably busy, so the next batch may gather for this long. */
const MAX_HOLD_MS = 2;

/** The Gateway's end of the link: many sessions on one stream, across any number of outages. */
export class Link extends EventEmitter<{ state: [state: CoreState] }> {
  readonly connection: CoreConnection;
  /** The latest from the Core, kept while it is away. */
  game: GameInfo | undefined;
  state: CoreState = "away";

  readonly #sessions = new Map<number, RemoteSession>();
  readonly #inbox = new Inbox({
    sessions: this.#sessions,
    remove: (handle) => this.#remove(handle),
    sendReady: (handle) => this.#pacing().ready.push(handle),
  });
  readonly #progressTimer = setInterval(() => this.#tick(), PROGRESS_TICK_MS);
  #nextHandle = 1;
  #batch: GatewayBatch | undefined;
  #batchSize = 0;
  /** The next batch waits until then, or until the Core answers the last one's commands. */
  #holdUntilMs = 0;
  #hold: NodeJS.Timeout | undefined;

  constructor(connection: CoreConnection) {
    super();
    this.connection = connection;
    connection.on("batch", (batch) => this.#receive(batch));
    connection.on("down", () => this.#setState("away"));
    connection.on("up", () => {
      this.#discardBatch();
      for (const session of this.#sessions.values()) this.#sendAttach(session);
    });
  }

  get sessionCount(): number {
    return this.#sessions.size;
  }

  /** Commands that have been sent and not yet answered. */
  get inFlight(): number {
    return [...this.#sessions.values()].reduce((sum, { inFlight }) => sum + inFlight.length, 0);
  }

  /** Output starts after `afterSeq`, or with 0, after what the Core knows was seen. */
  attach(
    sessionId: string,
    afterSeq: number,
    views: readonly string[],
    owner: SessionOwner,
  ): RemoteSession {
    const handle = this.#nextHandle++;
    const onSlow = (): void => void this.#pacing().slow.push(handle);
    const session = new RemoteSession(handle, sessionId, afterSeq, owner, onSlow);
    session.views = views;
    this.#sessions.set(handle, session);
    this.#sendAttach(session);
    return session;
  }

  watch(session: RemoteSession, views: readonly string[]): void {
    session.views = views;
    this.#outgoing().watches.push({ handle: session.handle, views: ["self", ...views] });
  }

  command(session: RemoteSession, line: Line): void {
    const { monitor } = this.connection;
    const sent = monitor ? { ...line, watch: monitor.watchCommand() } : line;
    session.inFlight.push(sent);
    this.#sendCommand(session, sent);
  }

  /** The connection has closed. The session can be resumed until its grace period is over. */
  drop({ handle, owner }: RemoteSession): void {
    if (this.#remove(handle)) this.#outgoing().drops.push({ handle, seenSeq: owner.seenSeq });
  }

  /** Sends what is pending, and hangs up. */
  async close(): Promise<void> {
    clearInterval(this.#progressTimer);
    this.#flush();
    await this.connection.close();
  }

  /** Gives the session, if it was there. No answer to its commands will be heard. */
  #remove(handle: number): RemoteSession | undefined {
    const session = this.#sessions.get(handle);
    this.#sessions.delete(handle);
    for (const { watch } of session?.inFlight ?? []) watch?.end("abandoned");
    return session;
  }

  #sendAttach(session: RemoteSession): void {
    const { handle, id, afterSeq, claim, owner } = session;
    const attach = {
      handle,
      sessionId: id,
      afterSeq,
      claim,
      paced: true,
      metered: owner.isMetered,
    };
    this.#outgoing().attaches.push(attach);
    this.watch(session, session.views);
    for (const line of session.inFlight) this.#sendCommand(session, line);
    // The last report may have been lost with the link.
    session.reportedSeq = 0;
  }

  #sendCommand(session: RemoteSession, { number, text, watch }: SentLine): void {
    const { seenSeq } = session.owner;
    session.reportedSeq = seenSeq;
    session.silentTicks = 0;
    const { commands } = this.#outgoing();
    commands.push({
      handle: session.handle,
      number,
      line: text,
      seenSeq,
      traceparent: watch?.span?.traceparent,
      requestId: watch?.requestId,
    });
    this.#batchSize += text.length;
    if (this.#batchSize > BATCH_SIZE || commands.length >= BATCH_COMMANDS) this.#flush();
  }

  /** Each session keeps its own count, so that the reports do not all come at once. */
  #tick(): void {
    for (const session of this.#sessions.values()) {
      if (++session.silentTicks % TICKS_PER_REPORT === 0) this.#reportProgress(session);
    }
  }

  #reportProgress(session: RemoteSession): void {
    const { seenSeq } = session.owner;
    if (this.state !== "ready" || seenSeq <= session.reportedSeq) return;
    session.reportedSeq = seenSeq;
    this.#outgoing().progress.push({ handle: session.handle, seenSeq });
  }

  #pacing(): Pacing {
    const batch = this.#outgoing();
    batch.pacing ??= { slow: [], ready: [] };
    return batch.pacing;
  }

  /** The next batch. While the Core is away it is thrown out, and rebuilt from the sessions later. */
  #outgoing(): GatewayBatch {
    if (!this.#batch) {
      this.#batch = { attaches: [], watches: [], commands: [], progress: [], drops: [] };
      const holdMs = this.#holdUntilMs - performance.now();
      if (holdMs > 0) this.#hold = setTimeout(() => this.#flush(), Math.ceil(holdMs));
      else process.nextTick(() => this.#flush());
    }
    return this.#batch;
  }

  #flush(): void {
    if (!this.#batch) return;
    this.connection.send(this.#batch);
    if (this.#batch.commands.length > 0) this.#holdUntilMs = performance.now() + MAX_HOLD_MS;
    this.#discardBatch();
  }

  #discardBatch(): void {
    clearTimeout(this.#hold);
    this.#batch = undefined;
    this.#batchSize = 0;
  }

  #receive(batch: CoreBatch): void {
    const { game } = batch;
    this.#holdUntilMs = 0;
    this.#flush();
    if (game) {
      this.game = game;
      this.#setState(game.paused ? "paused" : "ready");
    }
    fillDittos(batch);
    this.#inbox.receive(batch);
  }

  #setState(state: CoreState): void {
    if (state === this.state) return;
    this.state = state;
    for (const session of this.#sessions.values()) this.#reportProgress(session);
    this.emit("state", state);
  }
}
