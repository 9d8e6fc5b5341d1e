import { status } from "@grpc/grpc-js";
import { StatusError } from "../../../platform/status-error.ts";
import { text } from "../../../protocol/blocks.ts";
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
import type { Allowances } from "./allowances.ts";
import { toStatus } from "./calls.ts";
import { Fallback } from "./fallback.ts";
import { LinkOutlet } from "./link-outlet.ts";
import { type LinkCall, Outbox } from "./outbox.ts";
import { ReplayMeter } from "./replay-meter.ts";
import { Throttle } from "./throttle.ts";

const DAMAGED =
  "Some lines that you missed cannot be shown, because the game's history is damaged there. Please tell the staff.";

/** A session's place on a link. */
export interface Attachment {
  readonly link: Link;
  readonly handle: number;
  readonly feed: Feed;
  readonly outlet: LinkOutlet;
  readonly throttle: Throttle;
}

/** What all links have in common. */
export interface Shared {
  /** By session id. A session is attached in one place at a time. */
  readonly attachments: Map<string, Attachment>;
  readonly allowances: Allowances;
  /** Apart from those for commands, since what is replayed may be the doing of others. */
  readonly replays: Allowances;
}

/** The Core's end of one Gateway's stream. */
export class Link {
  readonly outbox: Outbox;
  readonly #game: Game;
  readonly #dispatcher: Dispatcher;
  readonly #call: LinkCall;
  readonly #fallback: Fallback;
  readonly #byHandle = new Map<number, Attachment>();
  readonly #allowances: Allowances;
  readonly #replays: Allowances;
  readonly #bySession: Map<string, Attachment>;
  #closed = false;

  constructor(game: Game, dispatcher: Dispatcher, call: LinkCall, shared: Shared) {
    this.#game = game;
    this.#dispatcher = dispatcher;
    this.#call = call;
    this.#fallback = new Fallback(call.metadata);
    this.#bySession = shared.attachments;
    this.#allowances = shared.allowances;
    this.#replays = shared.replays;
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

  #receive({ attaches, watches, commands, progress, drops, pacing }: GatewayBatch): void {
    for (const attach of attaches) this.#attach(attach);
    for (const { handle, views } of watches) {
      const attachment = this.#byHandle.get(handle);
      if (attachment) this.#game.views.watch(attachment.feed, views);
    }
    for (const command of commands) this.#command(command);
    for (const report of progress) this.#advance(report);
    for (const drop of drops) this.#drop(drop);
    for (const handle of pacing?.slow ?? []) void this.#byHandle.get(handle)?.feed.catchUp();
    for (const handle of pacing?.ready ?? []) this.#byHandle.get(handle)?.outlet.onReady();
  }

  #attach({ handle, sessionId, afterSeq: requested, claim: held, paced, metered }: Attach): void {
    const game = this.#game;
    const { sessions, journal } = game;
    const { outbox } = this;
    const session = sessions.records.get(sessionId);
    const character = session && game.world.entities.get(session.characterId);
    const { command, seenSeq } = sessions.progress.get(sessionId) ?? { command: 0, seenSeq: 0 };
    const afterSeq = requested > 0 ? Math.min(requested, journal.durableSeq) : seenSeq;
    const hasMore =
      !session?.ended || sessions.replies.of(sessionId).some(({ seq }) => seq > afterSeq);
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
    const accountId = game.accounts.memberships.get(character.id)?.accountId ?? character.id;
    const outlet = new LinkOutlet({
      outbox,
      handle,
      withFallback: (events) => this.#fallback.apply(events, character.id),
      announced,
      isPaced: paced ?? false,
      meter: metered ? new ReplayMeter({ allowances: this.#replays, accountId }) : undefined,
      onFull: () => void feed.catchUp(),
      onFinal: () => {
        outbox.done(handle, sessions.progress.get(sessionId)?.command ?? command);
        this.#detach(attachment);
      },
      onDamage: () => {
        if (sessions.live(sessionId)) game.transact(() => sessions.reply(session, [text(DAMAGED)]));
      },
      onFailure: (error) => this.#fail(error),
    });
    // The feed's first output comes after `attached` and the views.
    const feed: Feed = new Feed(game, session, afterSeq, outlet);
    const payer = metered ? { allowances: this.#allowances, accountId } : undefined;
    const throttle = new Throttle(game, feed, payer);
    const attachment: Attachment = { link: this, handle, feed, outlet, throttle };
    this.#byHandle.set(handle, attachment);
    this.#bySession.set(sessionId, attachment);
    feed.whenCaughtUp(() => outbox.done(handle, command));
  }

  #command(command: Command): void {
    const { handle, number, line, seenSeq, requestId } = command;
    const { sessions, monitor } = this.#game;
    const attachment = this.#byHandle.get(handle);
    if (!attachment) return;
    const { session } = attachment.feed;
    const { throttle: pace } = attachment;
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
      if (answer.output.length > 0 && sessions.live(id)) sessions.reply(session, answer.output);
      pace.charge(line);
      sessions.advance(id, seenSeq, number);
      this.#confirm(id, number);
    };
    const watch = monitor?.watchCommand(command);
    if (!this.#dispatcher.submit(id, { line, number, requestId, watch, pace, finish })) {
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

  #detach({ handle, feed, outlet }: Attachment): void {
    feed.close();
    outlet.close();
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
