import { closeSync, openSync, readFileSync, writeSync } from "node:fs";
import { join } from "node:path";
import Database from "better-sqlite3";
import { expect, test } from "vitest";
import { startGame } from "../support/game.ts";

/** Overwrites the page of the database that has some text. */
function damagePage(path, text) {
  const db = new Database(path);
  db.exec("VACUUM; PRAGMA wal_checkpoint(TRUNCATE)");
  const size = db.pragma("page_size", { simple: true });
  db.close();
  const at = readFileSync(path).indexOf(text);
  const file = openSync(path, "r+");
  writeSync(file, Buffer.alloc(size, 0xa5), 0, size, at - (at % size));
  closeSync(file);
}

test("a damaged page of history costs its reader those lines alone, and he is told", async () => {
  const game = await startGame({ store: "sqlite" });
  const { al, bob } = await game.players("Al", "Bob");
  await bob.quits();
  await al.does(Array.from({ length: 100 }, (_, at) => `page Bob=note ${at}.`).join("\r\n"));
  await game.core.kill("SIGTERM");
  damagePage(join(game.home, "data/holomush.db"), "note 50.");
  await game.startCore();
  await game.linked();

  const back = await game.connect("Bob");
  await back.sees("Some lines that you missed cannot be shown");
  const notes = back.lines.flatMap((line) => /note (\d+)/.exec(line)?.[1] ?? []).map(Number);
  expect(notes).toEqual([...new Set(notes)].sort((a, b) => a - b));
  expect(notes).toEqual(expect.arrayContaining([0, 35, 65, 99]));
  expect(notes).not.toContain(50);
  expect(await al.does("say Still here.")).toContain("You say");
  expect(game.core.stderr).toContain("holomush doctor");
  expect(game.core.stderr).not.toContain("Closing a Gateway's link");

  await back.quits();
  expect(await (await game.connect("Bob")).heard()).not.toContain("cannot be shown");
});
