import { closeSync, mkdirSync, openSync, statSync, writeSync } from "node:fs";
import Sqlite from "better-sqlite3";
import { expect, onTestFinished, test } from "vitest";
import { copyGame } from "../../src/core/store/copy.ts";
import { openArchive, openStore } from "../../src/core/store/open.ts";
import { MIGRATIONS, migrate, versionOf } from "../../src/core/store/sqlite/migrations.ts";
import { streamKey } from "../../src/core/store/sqlite/stream-key.ts";
import { archiveAt, batch, EVERYTHING, event, events, newFile, seqs, storeAt } from "./support.ts";

const VERSION = MIGRATIONS.length;

async function savedGame() {
  const location = newFile();
  const store = await storeAt(location);
  await store.commit(batch({ events: events(1, 2000) }));
  await store.close();
  return location;
}

function open(file) {
  const db = new Sqlite(file);
  onTestFinished(() => void db.close());
  return db;
}

const state = (db) => [versionOf(db), db.prepare("SELECT count(*) FROM events").pluck().get()];

test("a migration takes a private backup first", async () => {
  const { file } = await savedGame();
  const db = open(file);
  await migrate(db, [...MIGRATIONS, "DELETE FROM events"]);
  const backup = `${file}.v${VERSION}.backup`;
  expect(state(db)).toEqual([VERSION + 1, 0]);
  expect(state(open(backup))).toEqual([VERSION, 2000]);
  expect(statSync(backup).mode & 0o777).toBe(0o600);
});

test("a failed migration leaves the old database whole", async () => {
  const db = open((await savedGame()).file);
  const migrations = [...MIGRATIONS, "DELETE FROM events", "DROP TABLE nonesuch"];
  await expect(migrate(db, migrations)).rejects.toThrow(/no such table: nonesuch.*It is unchanged/);
  expect(state(db)).toEqual([VERSION, 2000]);
});

test("no migration runs if its backup cannot be made", async () => {
  const { file } = await savedGame();
  const db = open(file);
  mkdirSync(`${file}.v${VERSION}.backup`);
  await expect(migrate(db, [...MIGRATIONS, "DELETE FROM events"])).rejects.toThrow(
    "It is unchanged",
  );
  expect(state(db)).toEqual([VERSION, 2000]);
});

test("a newer database is refused by name", async () => {
  const location = await savedGame();
  open(location.file).pragma("user_version = 99");
  const refusal = `${location.file} has storage version 99`;
  await expect(openStore(location)).rejects.toThrow(refusal);
  await expect(openArchive(location)).rejects.toThrow(refusal);
});

test("copying from some other program's database leaves it alone", async () => {
  const location = newFile();
  const db = open(location.file).exec("CREATE TABLE recipes (name TEXT)");
  await expect(copyGame(location, newFile())).rejects.toThrow("There is no game");
  expect(db.prepare("SELECT name FROM sqlite_schema").pluck().all()).toEqual(["recipes"]);
});

test("the check finds an overwritten page", async () => {
  const location = await savedGame();
  const file = openSync(location.file, "r+");
  writeSync(file, Buffer.alloc(4096, 0xff), 0, 4096, 20 * 4096);
  closeSync(file);
  expect((await (await archiveAt(location)).check()).join()).toMatch(/malformed|page/i);
});

test("a copy that differs from its original fails verification", async () => {
  const target = newFile();
  await (await storeAt(target)).close();
  open(target.file).exec(`CREATE TRIGGER spoil AFTER INSERT ON events WHEN new.seq = 7
    BEGIN UPDATE events SET type = 'pose' WHERE seq = 7; END`);
  await expect(copyGame(await savedGame(), target)).rejects.toThrow("differs from the original");
});

test("a stream's key is the one that stored games have", () => {
  expect(streamKey("location:hall")).toBe(-82804453827320);
});

test("a stream's history has nothing from another stream with the same key", async () => {
  const location = newFile();
  const store = await storeAt(location);
  await store.commit(batch({ events: [event(1), event(2, { stream: "character:bob" })] }));
  open(location.file).prepare("UPDATE events SET stream_key = ?").run(streamKey("location:hall"));
  expect(seqs(await store.readEvents({ ...EVERYTHING, audience: "location:hall" }))).toEqual([1]);
});

test("the end of the log is remembered, whether or not an event is there", async () => {
  const store = await storeAt(newFile());
  const at = (seq) => event(seq).timeMs;
  const commits = {
    "an event is last": [[event(1)], { seq: 1, idMs: at(1) }],
    "a reply is last": [[event(2)], { seq: 3, idMs: at(2) }],
    "an event is last again": [[event(4)], { seq: 4, idMs: at(4) }],
    "nothing is numbered": [[], { seq: 4, idMs: at(4) }],
    "the clock has gone back": [[event(5, { timeMs: 1 })], { seq: 5, idMs: at(4) }],
  };
  for (const [when, [events, head]] of Object.entries(commits)) {
    await store.commit({ ...batch({ events }), head });
    expect((await store.load()).head, when).toEqual(head);
  }
});

test("deleting the last events by hand frees none of their numbers", async () => {
  const location = newFile();
  const store = await storeAt(location);
  const head = { seq: 3, idMs: event(3).timeMs };
  await store.commit({ ...batch({ events: events(1, 3) }), head });
  const db = open(location.file);
  expect(db.prepare("SELECT * FROM noted_head").all()).toEqual([]);
  db.exec("DELETE FROM events");
  expect((await store.load()).head).toEqual(head);
});
