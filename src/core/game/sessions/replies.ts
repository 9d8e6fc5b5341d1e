import { type Block, bytesOfBlocks } from "../../../protocol/blocks.ts";
import type { Engine } from "../../engine/engine.ts";
import type { Journal, SessionReply } from "../../engine/journal.ts";
import type { Table, TableSpec } from "../../engine/table.ts";
import { fitReply, MAX_REPLY_BYTES } from "./fit-reply.ts";

/** Past either of these, a session's oldest reply can no longer be replayed. */
const MAX_KEPT = 256;
const MAX_KEPT_BYTES = 2 * MAX_REPLY_BYTES;

interface StoredReply extends SessionReply {
  readonly id: string;
  /** The first release did not store this. */
  readonly bytes?: number;
  /** The row of `SHARED` that has its blocks, if its own are empty. */
  readonly sharedId?: string;
}

const REPLIES: TableSpec<StoredReply, "session" | "shared"> = {
  kind: "reply",
  indexes: { session: (reply) => reply.to, shared: (reply) => reply.sharedId },
};

interface SharedBlocks {
  readonly id: string;
  readonly blocks: Block[];
}

/** What is shown to several sessions at once is stored once, until the last of them has seen it. */
const SHARED: TableSpec<SharedBlocks> = { kind: "shared_reply" };

/** Output for one session alone, kept until its client is known to have seen it. */
export class Replies {
  readonly #journal: Journal;
  readonly #table: Table<StoredReply, "session" | "shared">;
  readonly #shared: Table<SharedBlocks>;
  /** By session, for those that have any. */
  readonly #bytes = new Map<string, number>();

  constructor(engine: Engine) {
    this.#journal = engine.journal;
    this.#table = engine.table(REPLIES);
    this.#shared = engine.table(SHARED);
    for (const reply of this.#table.all()) this.#count(reply, 1);
    this.#table.observe((before, after) => {
      if (before) this.#count(before, -1);
      if (after) this.#count(after, 1);
    });
  }

  /** Takes some of one character's sessions. */
  add(sessionIds: readonly string[], characterId: string, output: Block[], final: boolean): void {
    const { blocks, bytes } = fitReply(output);
    let sharedId: string | undefined;
    for (const to of sessionIds) {
      const reply = this.#journal.addReply({ to, blocks, final }, characterId);
      const id = String(reply.seq);
      if (sessionIds.length > 1) sharedId ??= this.#shared.put({ id, blocks }).id;
      this.#table.put({ id, bytes, ...reply, ...(sharedId && { blocks: [], sharedId }) });
    }
    for (const to of sessionIds) this.trim(to, MAX_KEPT_BYTES);
  }

  /** In no particular order. */
  of(sessionId: string): SessionReply[] {
    return this.#table.where("session", sessionId).map((reply) => {
      const shared = reply.sharedId && this.#shared.get(reply.sharedId);
      return shared ? { ...reply, blocks: shared.blocks } : reply;
    });
  }

  bytesOf(sessionId: string): number {
    return this.#bytes.get(sessionId) ?? 0;
  }

  /** Spares a final reply: it is what stops an ended session's replay. */
  discard(sessionId: string, throughSeq: number): void {
    for (const { id, seq, final } of this.#table.where("session", sessionId)) {
      if (seq <= throughSeq && !final) this.#delete(id);
    }
  }

  /** Discards the oldest until the rest fit, but none that comes after `throughSeq`. */
  trim(sessionId: string, maxBytes: number, throughSeq = Infinity): void {
    const fits = (): boolean =>
      this.bytesOf(sessionId) <= maxBytes && this.#table.count("session", sessionId) <= MAX_KEPT;
    if (fits()) return;
    const replies = this.#table.where("session", sessionId).toSorted((a, b) => a.seq - b.seq);
    for (const { id, seq, final } of replies) {
      if (seq > throughSeq || fits()) return;
      if (!final) this.#delete(id);
    }
  }

  forget(sessionId: string): void {
    for (const { id } of this.#table.where("session", sessionId)) this.#delete(id);
  }

  #delete(id: string): void {
    const { sharedId } = this.#table.require(id);
    this.#table.delete(id);
    if (sharedId && this.#table.count("shared", sharedId) === 0) this.#shared.delete(sharedId);
  }

  #count({ to, blocks, bytes = bytesOfBlocks(blocks) }: StoredReply, sign: 1 | -1): void {
    const total = this.bytesOf(to) + sign * bytes;
    if (total > 0) this.#bytes.set(to, total);
    else this.#bytes.delete(to);
  }
}
