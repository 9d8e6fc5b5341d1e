import { renameSync, rmSync } from "node:fs";
import type { Database } from "better-sqlite3";
import { messageOf } from "../../../platform/errors.ts";
import { ForwardingStore } from "../forwarding-store.ts";
import type { Batch } from "../store.ts";
import { connect, lockDatabase } from "./connection.ts";
import { identityOf, OpenFiles, PARTS, type Part } from "./open-files.ts";
import { nameBeside, rescue } from "./rescue.ts";
import { SqliteStore } from "./sqlite-store.ts";

/** A look is a few system calls, which a busy game should not make for each commit. */
const LOOK_EVERY_MS = 100;
/** A rescue may copy the whole database before it fails. */
const LOOK_AGAIN_MS = 2000;

/** Is told, in a sentence, that files had gone and that the game has been saved again. */
export type OnRescued = (message: string) => void;

/** An SQLite store that saves itself anew if its files are deleted or replaced, and fails if it cannot. */
export class WatchedStore extends ForwardingStore {
  readonly #onRescued: OnRescued | undefined;
  #db: Database;
  #files: OpenFiles;
  #lock: Database;
  #lockIdentity: string | undefined;
  /** The latest look, while it is under way or if it failed. */
  #trouble: Promise<void> | undefined;
  #nextLookMs = 0;
  #isClosed = false;

  constructor(db: Database, lock: Database, onRescued: OnRescued | undefined) {
    super(new SqliteStore(db));
    this.#db = db;
    this.#files = new OpenFiles(db);
    this.#lock = lock;
    this.#lockIdentity = identityOf(lock.name);
    this.#onRescued = onRescued;
  }

  override commit(batch: Batch): Promise<void> {
    return this.#lookIfDue()?.then(() => this.inner.commit(batch)) ?? this.inner.commit(batch);
  }

  override async confirmLead(): Promise<void> {
    await this.#lookIfDue();
  }

  override async close(): Promise<void> {
    await this.#trouble?.catch(() => {});
    this.#nextLookMs = 0;
    await this.#lookIfDue()?.catch(() => {});
    this.#isClosed = true;
    if (this.#db.open) {
      // SQLite folds its log into the file on closing, unless the file has moved.
      const { path } = this.#files;
      const mustHide =
        this.#trouble !== undefined &&
        this.#files.isInPlace("") &&
        this.#files.overwrittenPart() !== undefined;
      if (mustHide) renameSync(path, `${path}.closing`);
      this.#disconnect();
      if (mustHide) renameSync(`${path}.closing`, path);
    }
    this.#lock.close();
  }

  #lookIfDue(): Promise<void> | undefined {
    if (this.#isClosed || performance.now() < this.#nextLookMs) return this.#trouble;
    this.#nextLookMs = Infinity;
    this.#trouble = this.#look().then(
      () => {
        this.#nextLookMs = performance.now() + LOOK_EVERY_MS;
        this.#trouble = undefined;
      },
      (error: unknown) => {
        this.#nextLookMs = performance.now() + LOOK_AGAIN_MS;
        throw error;
      },
    );
    return this.#trouble;
  }

  async #look(): Promise<void> {
    // Another Core may have started on a new lock file, and the names are then its own.
    if (identityOf(this.#lock.name) !== this.#lockIdentity) this.#lockAgain();
    if (!this.#db.open) this.#reconnect();
    const files = this.#files;
    const overwritten = files.overwrittenPart();
    if (overwritten !== undefined) throw this.#abandonLog(overwritten);
    const gone = PARTS.find((part) => !files.isInPlace(part));
    if (gone === undefined) return;

    const fault = `${files.path}${gone} was deleted or replaced`;
    const strangers = await rescue(this.#db, files).catch((cause: unknown) => {
      const danger = "Do not stop the Core, which has the only whole copy";
      throw new Error(`${fault}, and cannot be written again (${messageOf(cause)}). ${danger}`, {
        cause,
      });
    });
    this.#disconnect();
    this.#reconnect();
    const kept =
      strangers.length > 0 ? ` What was in its place is now ${strangers.join(" and ")}.` : "";
    this.#onRescued?.(
      `${fault} while the game was running. The game has been saved there again, and nothing was lost.${kept}`,
    );
  }

  /** The log no longer fits the file, and a next start would damage the file by applying it. */
  #abandonLog(overwritten: Part): Error {
    const { path } = this.#files;
    if (this.#files.isInPlace("-wal")) renameSync(`${path}-wal`, `${nameBeside(path, "lost")}-wal`);
    if (this.#files.isInPlace("-shm")) rmSync(`${path}-shm`);
    return new Error(
      `${path}${overwritten} was overwritten while the game was running. Restart the Core to play on from what ${path} now holds, or restore a backup`,
    );
  }

  #lockAgain(): void {
    const lock = lockDatabase(this.#db.name);
    this.#lock.close();
    this.#lock = lock;
    this.#lockIdentity = identityOf(lock.name);
  }

  #disconnect(): void {
    this.#db.close();
    this.#files.close();
  }

  #reconnect(): void {
    const db = connect(this.#db.name);
    try {
      this.inner = new SqliteStore(db);
      this.#files = new OpenFiles(db);
      this.#db = db;
    } catch (error) {
      db.close();
      throw error;
    }
  }
}
