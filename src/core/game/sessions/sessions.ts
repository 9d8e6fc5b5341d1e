import { ulid } from "ulid";
import { type Block, text } from "../../../protocol/blocks.ts";
import { characterStream, EVERYONE } from "../../../protocol/streams.ts";
import type { Engine } from "../../engine/engine.ts";
import type { Table, TableSpec } from "../../engine/table.ts";
import { actorOf, type Entity } from "../../world/entity.ts";
import { roomStreamOf, unawareOf } from "../../world/surroundings.ts";
import type { World } from "../../world/world.ts";
import type { Hooks } from "../hooks.ts";
import { Replies } from "./replies.ts";

const MAX_SESSIONS_PER_CHARACTER = 32;

/** One login. It outlives its connection, the Gateway and the Core. */
export interface Session {
  /** A secret, with fresh random bits. */
  readonly id: string;
  readonly characterId: string;
  readonly address: string;
  readonly startedMs: number;
  readonly retryKey?: string | undefined;
  /** A Gateway has attached it. Otherwise it belongs to a client of the public API. */
  readonly linked?: boolean;
  /** How many connections have taken it. Only the latest may attach it again. */
  readonly claim?: number;
  /** Its connection is known to have closed. */
  readonly dropped?: boolean;
  /** It is kept a while longer only so that its last lines can be replayed. */
  readonly ended?: boolean;
}

/** The part of a session that changes with every command, kept small for that reason. */
export interface Progress {
  readonly id: string;
  /** The highest command number applied. */
  readonly command: number;
  /** The last number known to have reached the player. */
  readonly seenSeq: number;
  readonly activeMs: number;
}

const SESSIONS: TableSpec<Session, "character" | "retryKey"> = {
  kind: "session",
  indexes: {
    character: (session) => (session.ended ? undefined : session.characterId),
    retryKey: (session) => (session.ended ? undefined : session.retryKey),
  },
};
const PROGRESS: TableSpec<Progress> = { kind: "progress" };

interface Bookmark {
  /** The character's id. */
  readonly id: string;
  /** How far its ended sessions had read. */
  readonly seenSeq: number;
  /** The end of the log at its latest login. */
  readonly loginSeq: number;
}

const BOOKMARKS: TableSpec<Bookmark> = { kind: "bookmark" };

/** Starts and ends sessions. A character is connected for as long as it has one. */
export class Sessions {
  readonly records: Table<Session, "character" | "retryKey">;
  readonly progress: Table<Progress>;
  readonly replies: Replies;
  readonly #bookmarks: Table<Bookmark>;
  readonly #engine: Engine;
  readonly #world: World;
  readonly #hooks: Hooks;

  constructor(engine: Engine, world: World, hooks: Hooks) {
    this.#engine = engine;
    this.#world = world;
    this.#hooks = hooks;
    this.records = engine.table(SESSIONS);
    this.progress = engine.table(PROGRESS);
    this.replies = new Replies(engine);
    this.#bookmarks = engine.table(BOOKMARKS);
  }

  /** The session, unless it has ended. */
  live(id: string): Session | undefined {
    const session = this.records.get(id);
    return session?.ended ? undefined : session;
  }

  of(characterId: string): Session[] {
    return this.records.where("character", characterId);
  }

  startedWith(retryKey: string | undefined): Session | undefined {
    return retryKey ? this.records.where("retryKey", retryKey)[0] : undefined;
  }

  /** Whether anyone is reading the session's output. */
  isHeld({ id, characterId }: Session): boolean {
    return this.#engine.bus.readersOf(characterId).some(({ address }) => address === id);
  }

  /** The new session's output starts with whatever the character has missed, then a greeting. */
  start(character: Entity, address: string, retryKey?: string): Session {
    const others = this.of(character.id);
    const seenSeq = this.#resumePoint(character.id, others);
    this.#bookmarks.put({ ...this.#bookmark(character.id), loginSeq: this.#engine.journal.seq });
    for (const other of others) {
      const isLost = other.linked && !other.dropped && !this.isHeld(other);
      if (isLost) this.records.update(other.id, { dropped: true });
    }

    const session = this.records.put({
      id: ulid(),
      characterId: character.id,
      address,
      startedMs: Date.now(),
      retryKey,
    });
    this.progress.put({ id: session.id, command: 0, seenSeq, activeMs: session.startedMs });
    if (others.length >= MAX_SESSIONS_PER_CHARACTER) this.#makeRoom(others);
    this.#hooks.run("onLogin", character, address);
    this.reply(session, this.#hooks.run("greet", character).flat());
    if (others.length === 0) this.#connect(character);
    return session;
  }

  /** Ends a session with a last line. The character's dropped sessions do not outlast its last live one. */
  end(id: string, farewell: string): void {
    const session = this.live(id);
    if (!session) return;
    const others = this.of(session.characterId).filter((other) => other.id !== id);
    const isLastLive = !session.dropped && others.every((other) => other.dropped);
    for (const ending of isLastLive ? [session, ...others] : [session]) {
      this.#leave(ending, farewell);
    }
  }

  /** Ends a session that nobody came back to. The character's others keep their own time. */
  expire(session: Session): void {
    this.#leave(session, "Your session has expired.");
  }

  /** Deletes what is kept about a character between its sessions. */
  forgetCharacter(characterId: string): void {
    this.#bookmarks.delete(characterId);
  }

  /** Deletes all that is left of an ended session. */
  forget(id: string): void {
    this.replies.forget(id);
    this.progress.delete(id);
    this.records.delete(id);
  }

  /** Shows something to all of a character's sessions. Unlike an event, it is not kept in history. */
  show(characterId: string, blocks: Block[]): void {
    const ids = this.of(characterId).map(({ id }) => id);
    this.replies.add(ids, characterId, blocks, false);
  }

  reply(session: Session, blocks: Block[], final = false): void {
    this.replies.add([session.id], session.characterId, blocks, final);
  }

  noteActivity(id: string): void {
    const { command, seenSeq } = this.progress.require(id);
    this.progress.put({ id, command, seenSeq, activeMs: Date.now() });
  }

  /** Records how much a player has seen, and perhaps that a command has been applied. */
  advance(id: string, seenSeq: number, command?: number): void {
    const before = this.progress.require(id);
    const seen = Math.max(before.seenSeq, Math.min(seenSeq, this.#engine.journal.durableSeq));
    const { activeMs } = before;
    this.progress.put({ id, command: command ?? before.command, seenSeq: seen, activeMs });
    this.replies.discard(id, seen);
  }

  /** The number up to which a character, connected or not, is known to have seen its output. */
  seenThrough(characterId: string): number {
    const seen = this.of(characterId).map(({ id }) => this.progress.require(id).seenSeq);
    return Math.max(this.#bookmark(characterId).seenSeq, ...seen);
  }

  /** The character's next login starts no earlier than after this number. */
  noteRead(characterId: string, seenSeq: number): void {
    const bookmark = this.#bookmarks.get(characterId);
    if (bookmark && bookmark.seenSeq < seenSeq) this.#bookmarks.put({ ...bookmark, seenSeq });
  }

  #bookmark(id: string): Bookmark {
    return this.#bookmarks.get(id) ?? { id, seenSeq: 0, loginSeq: 0 };
  }

  /** The number after which a new session's output starts. */
  #resumePoint(characterId: string, others: Session[]): number {
    const { seenSeq, loginSeq } = this.#bookmark(characterId);
    const unread = others.filter((other) => !this.isHeld(other));
    const stops = unread.map(({ id }) => this.progress.require(id).seenSeq);
    if (unread.length === others.length) return Math.max(seenSeq, ...stops);
    // A client left on at home is no use to someone whose phone has dropped. What the phone missed
    // goes to the next login, and only to that one.
    const latestStop = Math.max(0, ...stops);
    return latestStop > loginSeq ? latestStop : this.#engine.journal.seq;
  }

  /** Ends the session least likely to have a person behind it, so that ghosts never keep one out. */
  #makeRoom(sessions: Session[]): void {
    const activeMs = ({ id, dropped }: Session): number =>
      dropped ? 0 : this.progress.require(id).activeMs;
    const idlest = sessions.reduce((a, b) => (activeMs(b) < activeMs(a) ? b : a));
    this.#close(
      idlest,
      `This connection was closed: a character can have ${MAX_SESSIONS_PER_CHARACTER} at most.`,
    );
  }

  #leave(session: Session, farewell: string): void {
    this.#close(session, farewell);
    if (this.of(session.characterId).length > 0) return;
    this.#disconnect(this.#world.entities.require(session.characterId));
  }

  #close(session: Session, farewell: string): void {
    const { id, characterId } = session;
    const { bus, journal } = this.#engine;
    // A reader that is behind may never get to the end. If it does, its feed notes that.
    const isCurrent = bus.readersOf(characterId).some((it) => it.address === id && !it.isBehind);
    this.noteRead(characterId, isCurrent ? journal.seq : this.progress.require(id).seenSeq);
    this.reply(session, [text(farewell)], true);
    this.records.update(id, { ended: true });
  }

  #connect(character: Entity): void {
    this.#engine.presence.join(character.id, EVERYONE);
    this.#engine.presence.join(character.id, roomStreamOf(character));
    this.#announce(character, "connect");
    this.#hooks.run("onConnect", character);
  }

  #disconnect(character: Entity): void {
    for (const audience of this.#engine.presence.audiences(character.id)) {
      if (audience !== characterStream(character.id))
        this.#engine.presence.leave(character.id, audience);
    }
    this.#announce(character, "disconnect");
    this.#hooks.run("onDisconnect", character);
  }

  #announce(character: Entity, type: "connect" | "disconnect"): void {
    const payload = { character_name: character.name };
    this.#engine.bus.emit({
      stream: roomStreamOf(character),
      type,
      actor: actorOf(character),
      excluded: unawareOf(this.#world, character, this.#world.locationOf(character)),
      payload,
    });
  }
}
