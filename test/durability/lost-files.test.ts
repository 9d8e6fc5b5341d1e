import {
  copyFileSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  truncateSync,
} from "node:fs";
import { join } from "node:path";
import Sqlite from "better-sqlite3";
import { describe, expect, test } from "vitest";
import { snapshotGame } from "../../src/core/store/copy.ts";
import { openStore } from "../../src/core/store/open.ts";
import { archiveAt, batch, EVERYTHING, event, newFile, seqs, storeAt } from "../store/support.ts";
import { startGame } from "../support/game.ts";
import { startConversation } from "./conversation.ts";

test("a game whose files are deleted under it saves itself again, and a crash then loses nothing", async () => {
  const game = await startGame({ store: "sqlite" });
  const talk = await startConversation(game);
  for (const doomed of ["data/holomush.db-wal", "data/holomush.db", "data"]) {
    await talk.goesOn();
    rmSync(join(game.home, doomed), { recursive: true });
    await game.core.sees(/was deleted or replaced.*nothing was lost/);
  }
  await talk.goesOn();
  await game.restartCore();
  await talk.goesOn();
  const heard = await talk.endsWhole();
  const { stdout } = await game.cli(["events", "--type", "say", "--json"]);
  expect(stdout.trim().split("\n")).toHaveLength(heard.length);
});

test("an idle game whose database is overwritten pauses, and leaves the new one unharmed", async () => {
  const game = await startGame({ store: "sqlite" });
  const { al } = await game.players("Al");
  const [file, older] = [join(game.home, "data/holomush.db"), newFile().file];
  await snapshotGame({ file }, older);
  await al.does("say too late");
  copyFileSync(older, file);
  await al.sees("The game cannot save just now");
  await game.core.sees(/holomush.db was overwritten.*Restart the Core/);
  await game.core.kill("SIGTERM");
  expect(readFileSync(file).equals(readFileSync(older))).toBe(true);
  await game.startCore();
  expect(await al.does("say back")).toContain('You say, "back"');
});

describe("a store", () => {
  async function inUse() {
    const { file } = newFile();
    const store = await storeAt({ file });
    await store.commit(batch({ events: [event(1)] }));
    const outcome = () =>
      expect.poll(() => store.confirmLead().then(() => "fine", String), { timeout: 30_000 });
    return { file, store, outcome };
  }

  async function eventsIn(file) {
    return seqs(await (await storeAt({ file })).readEvents(EVERYTHING));
  }

  test.each(["", "-wal", "-shm"])(
    "that is closed just after losing its db%s keeps the game",
    async (part) => {
      const { file, store } = await inUse();
      rmSync(file + part);
      await store.commit(batch({ events: [event(2)] }));
      await store.close();
      expect(await eventsIn(file)).toEqual([1, 2]);
    },
  );

  test("loses its log while another connection is reading, and keeps the game", async () => {
    const { file, store } = await inUse();
    await (await archiveAt({ file })).lastSeq();
    rmSync(`${file}-wal`);
    await store.close();
    expect(await eventsIn(file)).toEqual([1]);
  });

  test("moves aside a file that has taken its name, and changes nothing in it", async () => {
    const { file, store } = await inUse();
    const other = await inUse();
    await other.store.close();
    const bytes = readFileSync(other.file);
    renameSync(other.file, file);
    await store.commit(batch({ events: [event(2)] }));
    await store.close();
    expect(await eventsIn(file)).toEqual([1, 2]);
    expect(readFileSync(`${file}.found-1`).equals(bytes)).toBe(true);
  });

  test("fails for as long as it cannot save itself again", async () => {
    const { file, store, outcome } = await inUse();
    mkdirSync(`${file}.partial-journal`);
    rmSync(file);
    await outcome().toContain("Do not stop the Core");
    await expect(store.commit(batch({ events: [event(2)] }))).rejects.toThrow("was deleted");
    rmSync(`${file}.partial-journal`, { recursive: true });
    await outcome().toBe("fine");
    expect(await (await archiveAt({ file })).lastSeq()).toBe(1);
  });

  test("notices a log that has been emptied, but not by a checkpoint", async () => {
    const { file, store } = await inUse();
    const admin = new Sqlite(file);
    admin.exec("VACUUM; PRAGMA wal_checkpoint(TRUNCATE)").close();
    await store.close();
    expect(readdirSync(join(file, ".."))).toEqual(["game.db", "game.db.lock"]);

    const emptied = await inUse();
    truncateSync(`${emptied.file}-wal`);
    await emptied.outcome().toContain("game.db-wal was overwritten");
  });

  test("takes its lock again, unless another Core has been quicker", async () => {
    const { file, store, outcome } = await inUse();
    rmSync(`${file}.lock`);
    const rival = new Sqlite(`${file}.lock`).exec("BEGIN EXCLUSIVE");
    await outcome().toContain("Another Core is already running");
    rival.close();
    await outcome().toBe("fine");
    await expect(openStore({ file })).rejects.toThrow("Another Core is already running");
    await store.commit(batch({ events: [event(2)] }));
  });
});
