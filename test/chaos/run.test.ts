import Sqlite from "better-sqlite3";
import { describe, expect, onTestFinished, test } from "vitest";
import { FAULTS } from "../../chaos/faults.ts";
import { summarise } from "../../chaos/summary.ts";
import { Trial } from "../../chaos/trial.ts";
import { POSTGRES } from "../support/postgres.ts";
import { findProgram, requires } from "../support/requirements.ts";

const RUN_TIMEOUT_MS = 300_000;

requires(findProgram("prlimit"), "prlimit");

function newTrial(store, kinds) {
  const trial = new Trial({ seed: 1, faults: kinds.length, kinds, store, objects: 0 });
  onTestFinished(() => trial.close());
  return trial;
}

async function survives(store, kinds) {
  const trial = newTrial(store, kinds);
  const report = await trial.run();
  expect(report.findings, `The logs are in ${trial.stage.home}`).toEqual([]);
  expect(report.storedLines).toBeGreaterThan(100);
  for (const { name } of trial.kinds) expect(summarise(report, kinds)).toContain(`\n${name} `);
}

test(
  "a game on SQLite survives each kind of fault",
  () =>
    survives(
      "sqlite",
      FAULTS.filter(({ needsPostgres }) => !needsPostgres),
    ),
  RUN_TIMEOUT_MS,
);

describe("with a standby", () => {
  requires(POSTGRES, "PostgreSQL");
  const alsoTried = ["kill-core", "kill-gateway", "cut-link", "fill-disk"];
  const kinds = FAULTS.filter((kind) => kind.needsPostgres || alsoTried.includes(kind.name));

  test("a game on PostgreSQL survives too", () => survives("postgres", kinds), RUN_TIMEOUT_MS);
});

test(
  "a run fails if the store really loses a line",
  async () => {
    const loseLine = async ({ stage }) => {
      const db = new Sqlite(stage.store.file);
      db.exec(`DELETE FROM events WHERE type = 'say' AND payload LIKE '%"P0 line 1"%'`).close();
    };
    const trial = newTrial("sqlite", [{ name: "lose-line", weight: 1, strike: loseLine }]);
    const report = await trial.run();
    await trial.stage.remove(false);
    expect(report.findings).toContain('P4 saw "P0 line 1", which the store does not have.');
    expect(summarise(report, trial.kinds)).toContain("FAILED");
  },
  RUN_TIMEOUT_MS,
);
