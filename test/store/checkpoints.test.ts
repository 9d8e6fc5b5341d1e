import { statSync } from "node:fs";
import { setImmediate as nextTurn } from "node:timers/promises";
import { expect, test } from "vitest";
import { MAX_LOG_PAGES } from "../../src/core/store/sqlite/checkpoints.ts";
import { batch, EVERYTHING, event, newFile, storeAt } from "./support.ts";

const PAGE_BYTES = 4096;

/** Only a checkpoint writes to the database's own file, so its growth shows when they run. */
async function fillLog({ commits, pagesEach }) {
  const location = newFile();
  const store = await storeAt(location);
  const payload = JSON.stringify("x".repeat(pagesEach * PAGE_BYTES));
  const checkpoints = { inCommits: 0, between: 0 };
  const size = () => statSync(location.file).size;
  for (let seq = 1; seq <= commits; seq++) {
    const before = size();
    await store.commit(batch({ events: [event(seq, { payload })] }));
    // The output is sent as this turn's ticks run.
    await new Promise((resolve) => process.nextTick(resolve));
    const after = size();
    await nextTurn();
    if (after > before) checkpoints.inCommits++;
    if (size() > after) checkpoints.between++;
  }
  expect(await store.readEvents(EVERYTHING)).toHaveLength(commits);
  return { ...checkpoints, logPages: statSync(`${location.file}-wal`).size / PAGE_BYTES };
}

test("a small commit never waits for its own checkpoint", async () => {
  const { logPages, ...checkpoints } = await fillLog({ commits: 200, pagesEach: 36 });
  expect(checkpoints).toEqual({ inCommits: 0, between: 2 });
  expect(logPages).toBeLessThan(MAX_LOG_PAGES);
});

test("a few large commits cannot outgrow the log's limit by more than one of them", async () => {
  const { logPages, ...checkpoints } = await fillLog({ commits: 12, pagesEach: 500 });
  expect(checkpoints).toEqual({ inCommits: 1, between: 0 });
  expect(logPages).toBeLessThan(MAX_LOG_PAGES + 500);
});

test("a store may close with a checkpoint still to come", async () => {
  const location = newFile();
  const store = await storeAt(location);
  for (let seq = 1; seq <= 64; seq++) await store.commit(batch({ events: [event(seq)] }));
  await store.close();
  await nextTurn();
  expect(await (await storeAt(location)).readEvents(EVERYTHING)).toHaveLength(64);
});
