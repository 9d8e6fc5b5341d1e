import { closeSync, existsSync, openSync, readFileSync, writeSync } from "node:fs";
import { join } from "node:path";
import Sqlite from "better-sqlite3";
import { describe, expect, test } from "vitest";
import { repairDatabase } from "../../src/core/store/sqlite/repair.ts";
import {
  archiveAt,
  batch,
  EVERYTHING,
  events,
  newFile,
  ownCluster,
  record,
  storeAt,
} from "../store/support.ts";
import { startGame } from "../support/game.ts";
import { psql } from "../support/postgres.ts";
import { complaint, json, run } from "./support.ts";

function spoil(file, page, pageBytes = 4096) {
  const descriptor = openSync(file, "r+");
  writeSync(descriptor, Buffer.alloc(pageBytes, 0xff), 0, pageBytes, page * pageBytes);
  closeSync(descriptor);
}

/** Overwrites one page of a table or index, a fraction of the way through those of its type. */
function spoilPageOf(file, name, fraction, type = "leaf") {
  const db = new Sqlite(file);
  const sql = "SELECT pageno FROM dbstat WHERE name = ? AND pagetype = ? ORDER BY path";
  const pages = db.prepare(sql).pluck().all(name, type);
  db.close();
  spoil(file, pages[Math.round(fraction * (pages.length - 1))] - 1);
}

/** A stopped game in which Bob has 200 pages to read. */
async function pagedGame(options) {
  const game = await startGame(options);
  const { al, bob } = await game.players("Al", "Bob");
  await bob.quits();
  await al.does(Array.from({ length: 200 }, (_, n) => `page Bob=number ${n}`).join("\r\n"));
  await game.core.kill("SIGTERM");
  return game;
}

const pagesIn = async (game) =>
  (await run(game, ["events", "--type", "page", "--json"])).trim().split("\n").length;

async function diagnosis(game) {
  const { stdout } = await game.cli(["doctor", "--json"]);
  const [finding, ...others] = JSON.parse(stdout).filter(({ check }) => check === "database");
  expect(others).toEqual([]);
  expect(finding.message).toMatch(/Events \d+ to \d+, between .* and .*, cannot be read: /);
  const counts = ["Al", "Bob"].map(
    (name) => RegExp(`(\\d+) on character:${name}`).exec(finding.message)[1],
  );
  return { fix: finding.fix, lost: Number(counts[0]) + Number(counts[1]) };
}

test("doctor names the events on a damaged page, and a repair loses only those", async () => {
  const game = await pagedGame({ store: "sqlite" });
  const had = await pagesIn(game);
  spoilPageOf(join(game.home, "data/holomush.db"), "events", 0.5);
  const { fix, lost } = await diagnosis(game);
  expect(fix).toContain("holomush db repair");

  expect(await json(game, ["db", "repair"])).toMatchObject({ lostEvents: lost });
  expect(await pagesIn(game)).toBe(had - lost);
  await game.startCore();
  await (await game.connect("Bob")).sees("number 199");
  expect(await run(game, ["doctor"])).toMatch(/^ok +database/m);
  expect(await complaint(game, ["db", "repair"])).toContain("Another Core is already running");
});

describe("on PostgreSQL", () => {
  const cluster = ownCluster();

  test("doctor names them too, and its fix works", async () => {
    const game = await pagedGame({ databaseUrl: cluster.createDatabase() });
    const had = await pagesIn(game);
    const sql = (text) => psql(game.databaseUrl, text);
    sql("VACUUM holomush.events");
    const file = join(
      cluster.folder,
      "data",
      sql("SELECT pg_relation_filepath('holomush.events')"),
    );
    await cluster.stop("fast");
    spoil(file, 3, 8192);
    await cluster.start();
    const { fix, lost } = await diagnosis(game);

    const [, setting, rebuild] = /SET (zero.* = on), and (VACUUM FULL \w+\.\w+)/.exec(fix);
    const options = `-c ${setting.replaceAll(" ", "")} -c client_min_messages=error`;
    psql(`${game.databaseUrl}?options=${encodeURIComponent(options)}`, rebuild);
    expect(await pagesIn(game)).toBe(had - lost);
  });
});

describe("in SQLite, damage to", () => {
  const NO_DAMAGE = { gaps: [], unindexedStreams: [], characterIds: [] };

  async function damaged(name, fraction, type) {
    const location = newFile();
    const store = await storeAt(location);
    const long = JSON.stringify({ message: "x".repeat(9000) });
    const repeated = JSON.stringify({ message: "y".repeat(300) });
    const stays = (characterId) =>
      Array.from({ length: 500 }, (_, n) => ({
        characterId,
        audience: "location:hall",
        afterSeq: n,
        throughSeq: n + 1,
      }));
    await store.commit(
      batch({
        events: events(1, 3000, (seq) =>
          seq === 70 ? { payload: long } : seq > 80 && seq < 84 ? { payload: repeated } : {},
        ),
        records: [record("a")],
        presence: [...stays("al"), ...stays("bob")],
      }),
    );
    await store.close();
    spoilPageOf(location.file, name, fraction, type);
    return location;
  }

  async function damageIn(location) {
    const archive = await archiveAt(location);
    const damage = await archive.findDamage({ streams: [], characterIds: ["al", "bob"] });
    await archive.close();
    return damage;
  }

  test.each([
    ["events_by_stream", { unindexedStreams: ["location:hall"] }],
    ["presence_by_end", { characterIds: ["bob"] }],
    ["presence", { characterIds: ["bob"] }],
  ])("%s is named, and repaired with nothing lost", async (name, named) => {
    const location = await damaged(name, 0.9);
    expect(await damageIn(location)).toEqual({ ...NO_DAMAGE, ...named });
    expect(await repairDatabase(location.file)).toMatchObject({ keptEvents: 3000, lostEvents: 0 });
    expect(await (await storeAt(location)).readPresence("bob", EVERYTHING)).toHaveLength(500);
  });

  test("the inside of one long line loses that line", async () => {
    const location = await damaged("events", 1, "overflow");
    expect((await damageIn(location)).gaps).toMatchObject([{ firstSeq: 70, lastSeq: 70 }]);
    expect(await repairDatabase(location.file)).toMatchObject({ lostEvents: 1 });
  });

  test("the end of the log lets no number be used twice", async () => {
    const location = await damaged("events", 1);
    expect((await damageIn(location)).gaps).toMatchObject([{ lastSeq: 3000 }]);
    await repairDatabase(location.file);
    expect((await (await storeAt(location)).load()).head.seq).toBe(3000);
  });

  test("the world is beyond repair, and the file is left as it was", async () => {
    const { file } = await damaged("records", 0);
    const bytes = readFileSync(file);
    await expect(repairDatabase(file)).rejects.toThrow(/table records is damaged.*backup/);
    expect(readFileSync(file).equals(bytes)).toBe(true);
    expect(existsSync(`${file}.partial`)).toBe(false);
  });
});
