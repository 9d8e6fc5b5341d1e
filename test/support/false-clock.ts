import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { writeFileAtomically } from "../../src/platform/write-file.ts";
import { temporaryFolder } from "./process.ts";

/** OpenSSL reads the system's clock for itself, so replacing `Date` would not be enough. */
export const FAKETIME = ["", ...readdirSync("/usr/lib")]
  .map((folder) => join("/usr/lib", folder, "faketime/libfaketimeMT.so.1"))
  .find(existsSync);

/** A clock for the processes that are given its `env`. It can be set while they run. */
export class FalseClock {
  readonly #file = join(temporaryFolder(), "offset");
  readonly env = {
    LD_PRELOAD: FAKETIME,
    FAKETIME_TIMESTAMP_FILE: this.#file,
    FAKETIME_NO_CACHE: "1",
    FAKETIME_DONT_FAKE_MONOTONIC: "1",
    FAKETIME_FORCE_MONOTONIC_FIX: "0",
  };

  constructor(daysAhead = 0) {
    this.set(daysAhead);
  }

  set(daysAhead: number) {
    writeFileAtomically(this.#file, `${daysAhead < 0 ? "" : "+"}${daysAhead}d`);
  }
}
