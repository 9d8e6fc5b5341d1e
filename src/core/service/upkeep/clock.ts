import { EventEmitter } from "node:events";
import type { TableSpec } from "../../engine/table.ts";
import { redateTerms } from "../../features/community/redate.ts";
import type { Game } from "../../game/game.ts";
import type { Head } from "../../store/store.ts";
import { repeat } from "./repeat.ts";
import { tellWizards } from "./tell-wizards.ts";
import { advance, type ClockRecord, doubtAbout, firstRecord } from "./trusted-time.ts";

export const CLOCK: TableSpec<ClockRecord> = { kind: "clock" };

const READ_EVERY_MS = 1000;
/** The record is also stored at each start and each jump. */
const STORE_EVERY_MS = 600_000;

/** Watches the machine's clock for jumps, across restarts too, and keeps the trusted time. */
export class ClockWatch extends EventEmitter<{ jump: [] }> {
  readonly #game: Game;
  #record: ClockRecord;
  #lastSeq: number;
  #readMs = performance.now();
  #storedMs = -Infinity;

  /** `loaded` is the end of the log as the last Core left it. */
  constructor(game: Game, loaded: Head) {
    super();
    this.#game = game;
    this.#record = game.table(CLOCK).get("clock") ?? firstRecord(loaded.idMs || Date.now());
    this.#lastSeq = loaded.seq;
  }

  read(): ClockRecord {
    const game = this.#game;
    const readMs = performance.now();
    const reading = { wallMs: Date.now(), ranMs: readMs - this.#readMs, lastSeq: this.#lastSeq };
    const { record, jumpMs, correction } = advance(this.#record, reading);
    [this.#record, this.#readMs, this.#lastSeq] = [record, readMs, game.journal.seq];
    if (jumpMs === 0 && readMs - this.#storedMs < STORE_EVERY_MS) return record;

    this.#storedMs = readMs;
    game.transact(() => {
      game.table(CLOCK).put(record);
      if (correction) redateTerms(game, correction);
    });
    if (jumpMs !== 0) this.#report(record, correction !== undefined);
    return record;
  }

  keepReading(signal: AbortSignal): Promise<void> {
    this.read();
    return repeat(READ_EVERY_MS, signal, async () => {
      this.read();
      return READ_EVERY_MS;
    });
  }

  #report(record: ClockRecord, isCorrection: boolean): void {
    const doubt = doubtAbout(record);
    if (doubt) {
      const message = `${doubt} If the clock is wrong, set it. No history is deleted early meanwhile.`;
      this.#game.log.warn(message);
      tellWizards(this.#game, message);
    } else if (isCorrection) {
      this.#game.log.info("The machine's clock has been put right.");
    }
    this.emit("jump");
  }
}
