import { status } from "@grpc/grpc-js";
import { Semaphore } from "../../../platform/semaphore.ts";
import { StatusError } from "../../../platform/status-error.ts";
import {
  type Attach,
  type Command,
  Detached_Reason,
  type GatewayBatch,
  type Progress,
} from "../../../protocol/gen/holomush/gateway/v1/gateway.js";
import type { Answer, Dispatcher } from "../../game/commands/dispatcher.ts";
import type { Game } from "../../game/game.ts";
import { Feed } from "../../game/sessions/feed.ts";
import { toStatus } from "./calls.ts";
import { type LinkCall, Outbox } from "./outbox.ts";

const REPLAYS_AT_ONCE = 8;

/** A session's place on a link. */
export interface Attachment {
  readonly link: Link;
  readonly handle: number;
  readonly feed: Feed;
}

/** The Core's end of one Gateway's stream. */
export class Link {
  readonly outbox: Outbox;
  readonly #game: Game;
  readonly #dispatcher: Dispatcher;
  readonly #call: LinkCall;
  readonly #byHandle = new Map<number, Attachment>();
  /** At most one waits for each session. */
  readonly #replays = new Semaphore(REPLAYS_AT_ONCE);
  /** Shared by all links. */
  readonly #bySession: Map<string, Attachment>;
  #closed = false;

  constructor(
    game: Game,
    dispatcher: Dispatcher,
    call: LinkCall,
    bySession: Map<string, Attachment>,
  ) {
    this.#game = game;
    this.#dispatcher = dispatcher;
    this.#call = call;
    this.#bySession = bySession;
    this.outbox = new Outbox(call, () =>
      this.#fail(
        new StatusError(status.RESOURCE_EXHAUSTED, "The Gateway is not reading its output"),
      ),
    );
    call.on("data", (batch: GatewayBatch | StatusError) => {
      try {
        if (batch instanceof StatusError) throw batch;
        if (!this.#closed) this.#receive(batch);
      } catch (error) {
        this.#fail(error);
      }
    });
    call.on("end", () => {
      this.#close();
      call.end();
    });
    call.on("close", () => this.#close());
  }

  /** Its Gateway has opened another, so whatever may yet arrive on this one is out of date. */
  replace(): void {
    this.#fail(new StatusError(status.ABORTED, "The Gateway has opened a new link"));
  }

  #receive({ attaches, watches, commands, progress, drops }: GatewayBatch): void {
    for (const attach of attaches) this.#attach(attach);
    for (const { handle, views } of watches) {
      const attachment = this.#byHandle.get(handle);
      if (attachment) this.#game.views.watch(attachment.feed, views);
    }
    for (const command of commands) this.#command(command);
    for (const report of progress) this.#advance(report);
    for (const drop of drops) this.#drop(drop);
  }

  #attach({ handle, sessionId, afterSeq: requested, claim: held }: Attach): void {
    const game = this.#game;
    const { sessions, journal } = game;
    const { outbox } = this;
    const session = sessions.records.get(sessionId);
    const character = session && game.world.entities.get(session.characterId);
    const { command, seenSeq } = sessions.progress.get(sessionId) ?? { command: 0, seenSeq: 0 };
    const afterSeq = requested > 0 ? Math.min(requested, journal.durableSeq) : seenSeq;
    const hasMore =
      !session?.ended || sessions.repliesTo(sessionId).some(({ seq }) => seq > afterSeq);
    if (!character || !hasMore) {
      outbox.detached({ handle, reason: Detached_Reason.REASON_EXPIRED });
      return;
    }

    if (held > 0 && held < (session.claim ?? 0)) {
      outbox.detached({ handle, reason: Detached_Reason.REASON_MOVED });
      return;
    }

    const claim = held || (session.claim ?? 0) + 1;
    const previous = this.#bySession.get(sessionId);
    if (previous) {
      previous.link.#detach(previous);
      previous.link.outbox.detached({
        handle: previous.handle,
        reason: Detached_Reason.REASON_MOVED,
      });
    }
    if (claim !== session.claim || session.dropped) {
      game.transact(() =>
        sessions.records.update(sessionId, { linked: true, dropped: false, claim }),
      );
    }

    const announced = new Promise<void>((resolve) => {
      const announce = (): void => {
        const lastCommand = sessions.progress.get(sessionId)?.command ?? 0;
        const { id: characterId, name: characterName } = character;
        journal.afterCommit(() => {
          outbox.attached({ handle, characterId, characterName, afterSeq, lastCommand, claim });
          resolve();
        });
      };
      // A new connection numbers its lines on from `lastCommand`, so no earlier line may be waiting.
      if (held === 0) this.#dispatcher.whenIdle(sessionId, announce);
      else announce();
    });
    // The feed's first output comes after `attached` and the views.
    const feed = new Feed(game, session, afterSeq, {
      replays: this.#replays,
      events: (events) => outbox.events(handle, events),
      reply: (reply) => {
        outbox.reply(handle, reply);
        if (!reply.final) return;
        outbox.done(handle, sessions.progress.get(sessionId)?.command ?? command);
        this.#detach(attachment);
      },
      view: (view) => outbox.view(handle, view),
      drained: () => announced.then(() => outbox.drained()),
      fail: (error) => this.#fail(error),
    });
    const attachment = { link: this, handle, feed };
    this.#byHandle.set(handle, attachment);
    this.#bySession.set(sessionId, attachment);
    feed.whenCaughtUp(() => outbox.done(handle, command));
  }

  #command(command: Command): void {
    const { handle, number, line, seenSeq, requestId } = command;
    const { sessions, monitor } = this.#game;
    const session = this.#byHandle.get(handle)?.feed.session;
    if (!session) return;
    const { id } = session;
    const applied = sessions.progress.require(id).command;
    if (number <= applied) {
      this.#confirm(id, applied);
      return;
    }
    // A repeat of a line that is still waiting shares its answer.
    if (number <= this.#dispatcher.highestQueued(id)) return;

    const finish = (answer?: Answer): void => {
      if (!answer || !sessions.progress.get(id)) return;
      sessions.advance(id, seenSeq, number);
      if (answer.output.length > 0 && sessions.live(id)) sessions.reply(session, answer.output);
      this.#confirm(id, number);
    };
    const watch = monitor?.watchCommand(command);
    if (!this.#dispatcher.submit(id, { line, number, requestId, watch, finish })) {
      throw new StatusError(
        status.RESOURCE_EXHAUSTED,
        "Too many commands are waiting in one session",
      );
    }
  }

  /** Sends `done` after the output, on whichever link has the session by then. */
  #confirm(sessionId: string, number: number): void {
    this.#game.journal.afterCommit(() => {
      const current = this.#bySession.get(sessionId);
      current?.feed.whenCaughtUp(() => current.link.outbox.done(current.handle, number));
    });
  }

  #advance({ handle, seenSeq }: Progress): void {
    const game = this.#game;
    const session = this.#byHandle.get(handle)?.feed.session;
    if (session) game.transact(() => game.sessions.advance(session.id, seenSeq));
  }

  #drop(drop: Progress): void {
    const game = this.#game;
    const attachment = this.#byHandle.get(drop.handle);
    if (!attachment) return;
    this.#advance(drop);
    this.#detach(attachment);
    game.transact(() =>
      game.sessions.records.update(attachment.feed.session.id, { dropped: true }),
    );
  }

  #detach({ handle, feed }: Attachment): void {
    feed.close();
    this.#byHandle.delete(handle);
    this.#bySession.delete(feed.session.id);
  }

  #fail(error: unknown): void {
    if (this.#closed) return;
    const failure = toStatus(this.#game, error);
    this.#game.log.warn(`Closing a Gateway's link: ${failure.message}`);
    this.#close();
    this.#call.emit("error", failure);
  }

  /** The sessions stay, and wait out the grace period for a Gateway to attach them again. */
  #close(): void {
    this.#closed = true;
    this.outbox.close();
    for (const attachment of this.#byHandle.values()) this.#detach(attachment);
  }
}
