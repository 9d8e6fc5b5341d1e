import type { Database, Statement } from "better-sqlite3";

/**
 * A checkpoint holds up the Core. At this size, 16 MB of log, there is one for about each thousand
 * small commits. A larger log makes each longer, and must fit in the room that a backup leaves.
 */
export const MAX_LOG_PAGES = 4000;
/** The log is measured this often, and emptied this far short of its limit. */
const COMMITS_PER_LOOK = 16;
const MARGIN_PAGES = 800;

/**
 * Empties the write-ahead log once a commit's output is on its way. SQLite would do it inside the
 * commit that fills the log, and still does if a few large ones use up the margin.
 */
export class Checkpoints {
  readonly #db: Database;
  readonly #measure: Statement<[], { log: number }>;
  #commits = 0;

  constructor(db: Database) {
    this.#db = db;
    db.pragma(`wal_autocheckpoint = ${MAX_LOG_PAGES}`);
    this.#measure = db.prepare("PRAGMA wal_checkpoint(NOOP)");
  }

  noteCommit(): void {
    if (++this.#commits % COMMITS_PER_LOOK === 0) setImmediate(() => this.#runIfDue());
  }

  run(): void {
    this.#db.pragma("wal_checkpoint(PASSIVE)");
  }

  #runIfDue(): void {
    try {
      if ((this.#measure.get()?.log ?? 0) >= MAX_LOG_PAGES - MARGIN_PAGES) this.run();
    } catch {
      // The store has closed, or its disk is failing, which a commit will report. The log loses nothing.
    }
  }
}
