import type { Logger } from "../../platform/log.ts";
import type { Journal } from "./journal.ts";

/** Reads what it needs, and gives the change to make, which runs in a transaction. */
export type BackgroundTask = () => Promise<() => void>;

/**
 * Work that must read a collection, for a caller that cannot wait, such as a hook. Tasks run one at
 * a time, each after a commit. A stop or a crash drops those that are left, so a caller records
 * what is due in a table, and adds the task again at the next start.
 */
export class Background {
  readonly #journal: Journal;
  readonly #log: Logger;
  #last = Promise.resolve();
  #isStopped = false;

  constructor(journal: Journal, log: Logger) {
    this.#journal = journal;
    this.#log = log;
  }

  /** `name` starts a sentence in the log if the task fails. */
  add(name: string, task: BackgroundTask): void {
    this.#last = this.#last
      .then(() => this.#run(task))
      .catch((error: unknown) => {
        if (!this.#isStopped) this.#log.error({ err: error }, `${name} failed.`);
      });
  }

  /** Resolves once the tasks that have been added so far are over. */
  idle(): Promise<void> {
    return this.#last;
  }

  stop(): void {
    this.#isStopped = true;
  }

  async #run(task: BackgroundTask): Promise<void> {
    if (this.#isStopped) return;
    await new Promise<void>((resolve) => this.#journal.afterCommit(resolve));
    const change = await task();
    if (!this.#isStopped) this.#journal.transact(change);
  }
}
