import { closeSync, mkdirSync, openSync, statSync, writeSync } from "node:fs";
import Sqlite from "better-sqlite3";
import { expect, onTestFinished, test } from "vitest";
import { copyGame } from "../../src/core/store/copy.ts";
import { openArchive, openStore } from "../../src/core/store/open.ts";
import { MIGRATIONS, migrate, versionOf } from "../../src/core/store/sqlite/migrations.ts";
import { archiveAt, batch, events, newFile, storeAt } from "./support.ts";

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
  migrate(db, [...MIGRATIONS, "DELETE FROM events"]);
  const backup = `${file}.v${VERSION}.backup`;
  expect(state(db)).toEqual([VERSION + 1, 0]);
  expect(state(open(backup))).toEqual([VERSION, 2000]);
  expect(statSync(backup).mode & 0o777).toBe(0o600);
});

test("a failed migration leaves the old database whole", async () => {
  const db = open((await savedGame()).file);
  const migrations = [...MIGRATIONS, "DELETE FROM events", "DROP TABLE nonesuch"];
  expect(() => migrate(db, migrations)).toThrow(/no such table: nonesuch.*It is unchanged/);
  expect(state(db)).toEqual([VERSION, 2000]);
});

test("no migration runs if its backup cannot be made", async () => {
  const { file } = await savedGame();
  const db = open(file);
  mkdirSync(`${file}.v${VERSION}.backup`);
  expect(() => migrate(db, [...MIGRATIONS, "DELETE FROM events"])).toThrow("It is unchanged");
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
