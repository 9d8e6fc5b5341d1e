import { bytesOfBlocks } from "../../protocol/blocks.ts";
import type { GameEvent } from "../../protocol/events.ts";
import {
  type CoreBatch,
  type Detached,
  Detached_Reason,
  type Reply,
  type View,
} from "../../protocol/gen/holomush/gateway/v1/gateway.js";
import type { SelfView } from "../../protocol/views.ts";
import { notice, Output } from "../output.ts";
import { Delivery } from "./delivery.ts";
import type { RemoteSession } from "./remote-session.ts";

export interface InboxOwner {
  readonly sessions: ReadonlyMap<number, RemoteSession>;
  /** Takes a session off the link, and gives it if it was there. */
  remove(handle: number): RemoteSession | undefined;
  /** Answers the Core's `waiting`. */
  sendReady(handle: number): void;
}

/** Hands what the Core sends to the sessions that it is for, each at its own client's pace. */
export class Inbox {
  readonly #owner: InboxOwner;
  readonly #sessions: ReadonlyMap<number, RemoteSession>;

  constructor(owner: InboxOwner) {
    this.#owner = owner;
    this.#sessions = owner.sessions;
  }

  receive({ attached, views, deliveries, done, detached, waiting }: CoreBatch): void {
    for (const message of attached) {
      const session = this.#sessions.get(message.handle);
      if (!session) continue;
      session.characterId = message.characterId;
      session.afterSeq = message.afterSeq;
      session.claim = message.claim;
      session.owner.onAttached(message);
    }
    for (const view of views) this.#showView(view);
    for (const { handles, events, reply } of deliveries) {
      if (reply) this.#showReply(handles, reply);
      else this.#showEvents(handles, events);
    }
    // A client that is behind hears `done` late, so its own commands wait for it to read.
    for (const { handle, number } of done) {
      const session = this.#sessions.get(handle);
      session?.backlog.add(0, () => session.acknowledge(number));
    }
    // After `done`, so that a client knows which of its last lines ran.
    for (const { handles, reply } of deliveries) {
      if (reply?.final) for (const handle of handles) this.#end(handle);
    }
    for (const message of detached) this.#detach(message);
    for (const handle of waiting) {
      this.#sessions.get(handle)?.backlog.add(0, () => this.#owner.sendReady(handle));
    }
  }

  #showView({ handles, name, json }: View): void {
    for (const handle of handles) {
      const session = this.#sessions.get(handle);
      if (!session) continue;
      if (name === "self")
        session.nospoof = (JSON.parse(json) as SelfView | null)?.nospoof ?? false;
      if (session.views.includes(name)) session.backlog.addView(name, json);
    }
  }

  #showEvents(handles: number[], events: GameEvent[]): void {
    const delivery = new Delivery(events);
    for (const handle of handles) {
      const session = this.#sessions.get(handle);
      if (!session) continue;
      session.afterSeq = delivery.lastSeq;
      if (session.backlog.isClear) delivery.showTo(session);
      else showLater(session, delivery);
    }
  }

  #showReply(handles: number[], { seq, blocks }: Reply): void {
    for (const handle of handles) {
      const session = this.#sessions.get(handle);
      if (!session) continue;
      session.afterSeq = seq;
      const size = session.backlog.isClear ? 0 : bytesOfBlocks(blocks);
      session.backlog.add(size, () => session.owner.onOutput(new Output(blocks, seq)));
    }
  }

  #end(handle: number): void {
    const session = this.#owner.remove(handle);
    session?.backlog.add(0, () => session.owner.onDetached("ended"));
  }

  #detach({ handle, reason }: Detached): void {
    const owner = this.#owner.remove(handle)?.owner;
    const moved = reason === Detached_Reason.REASON_MOVED;
    owner?.onOutput(
      notice(
        moved
          ? "This session has moved to another connection."
          : "Your session has ended. Please log in again.",
      ),
    );
    owner?.onDetached(moved ? "moved" : "ended");
  }
}

/** Apart from its caller, whose loop would otherwise allocate a scope for every recipient. */
function showLater(session: RemoteSession, delivery: Delivery): void {
  session.backlog.add(delivery.size, () => delivery.showTo(session));
}
