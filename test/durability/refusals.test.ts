import { join } from "node:path";
import Sqlite from "better-sqlite3";
import { describe, expect, test } from "vitest";
import { Quarantine } from "../../src/core/store/quarantine.ts";
import { STILL_OPEN } from "../../src/core/store/store.ts";
import {
  batch,
  EVERYTHING,
  events,
  newFile,
  ownCluster,
  record,
  seqs,
  storeAt,
} from "../store/support.ts";
import { startGame } from "../support/game.ts";
import { psql } from "../support/postgres.ts";

const TEXT_COLUMNS = { events: "payload", records: "body", items: "value" };
const forEachTable = (sql) => Object.entries(TEXT_COLUMNS).map(sql).join(";");
const inSqlite = (file, sql) => new Sqlite(file).exec(sql).close();
const trigger = (table, when) =>
  `CREATE TRIGGER fussy_${table} BEFORE INSERT ON ${table} WHEN ${when} BEGIN SELECT RAISE(ABORT, 'fussy'); END`;

/** The database refuses every row that mentions a turnip, until `cure`. */
async function playThrough(game, cure) {
  const { al, bob } = await game.players("Al", "Bob");
  al.types(
    "say a turnip\r\n@describe me=Like a turnip.\r\n@mail Bob=Soup/With turnip.\r\nsay a leek",
  );
  await bob.sees('Al says, "a turnip"');
  await bob.sees('Al says, "a leek"');
  await al.sees("could not be added to the history");
  await game.core.sees(/refuses some rows.*fussy.*holomush doctor/);
  await (await game.wizard()).sees("The database is refusing some");
  expect(await bob.does("@mail 1")).toContain("With turnip.");
  expect(bob.lines.join()).not.toMatch(/cannot save|could not be added/);

  await game.restartCore();
  expect(await bob.does("look Al\r\n@mail 1")).toMatch(/Like a turnip.*With turnip/s);
  expect(await bob.does("recall")).not.toContain("a turnip");
  expect((await game.cli(["doctor"])).stdout).toMatch(/^PROBLEM +database .*has refused \d+ rows/m);

  await game.core.kill("SIGTERM");
  cure();
  await game.startCore();
  expect(await bob.does("look Al\r\n@mail 1")).toMatch(/Like a turnip.*With turnip/s);
  expect(await bob.does("recall")).toMatch(/a turnip.*a leek/s);
  expect((await game.cli(["doctor"])).stdout).toMatch(/^ok +database/m);
}

test("rows that SQLite refuses pause nothing, outlast a crash, and go back once it takes them", async () => {
  const game = await startGame({ store: "sqlite" });
  const file = join(game.home, "data/holomush.db");
  inSqlite(
    file,
    forEachTable(([table, text]) => trigger(table, `new.${text} LIKE '%turnip%'`)),
  );
  await playThrough(game, () =>
    inSqlite(
      file,
      forEachTable(([table]) => `DROP TRIGGER fussy_${table}`),
    ),
  );
});

describe("on PostgreSQL", () => {
  const cluster = ownCluster();

  test("the same holds", async () => {
    const game = await startGame({ databaseUrl: cluster.createDatabase() });
    const alter = (how) =>
      psql(
        game.databaseUrl,
        forEachTable(([table, text]) => `ALTER TABLE holomush.${table} ${how(text)}`),
      );
    alter((text) => `ADD CONSTRAINT fussy CHECK (${text} NOT LIKE '%turnip%')`);
    await playThrough(game, () => alter(() => "DROP CONSTRAINT fussy"));
  });
});

describe("a quarantine", () => {
  async function refusing(table, when) {
    const location = newFile();
    const store = await storeAt(location);
    inSqlite(location.file, trigger(table, when));
    const restart = async () => {
      const snapshot = await store.load();
      const quarantine = new Quarantine(store, snapshot);
      const save = (parts) => quarantine.save(batch(parts), (attempt) => attempt());
      return { snapshot, quarantine, save };
    };
    return { store, restart, ...(await restart()) };
  }

  test("sets aside only the refused rows of a large batch", async () => {
    const { store, save } = await refusing("events", "new.seq IN (7, 500)");
    await save({ events: events(1, 1000) });
    const stored = seqs(await store.readEvents(EVERYTHING));
    expect(stored).toEqual(seqs(events(1, 1000)).filter((seq) => seq !== 7 && seq !== 500));
  });

  test("never brings back a value that has since been replaced or deleted", async () => {
    const { save, restart } = await refusing("records", "new.body LIKE '%turnip%'");
    await save({ records: ["a", "b", "c"].map((id) => record(id, { is: "turnip" })) });
    await save({ records: [record("a", { is: "leek" }), { ...record("b"), body: null }] });
    const { snapshot } = await restart();
    expect(snapshot.records.get("thing")).toEqual([
      '{"id":"a","is":"leek"}',
      '{"id":"c","is":"turnip"}',
    ]);
  });

  test("lets nobody read on past a departure that was refused", async () => {
    const { save, restart } = await refusing("presence", "new.through_seq = 1");
    const stay = { characterId: "al", audience: "location:hall", afterSeq: 0 };
    await save({ presence: [{ ...stay, throughSeq: STILL_OPEN }] });
    await save({ presence: [{ ...stay, throughSeq: 1 }], events: events(1, 2) });
    const { snapshot, quarantine } = await restart();
    expect(snapshot.openPresence).toEqual([]);
    await expect(quarantine.readPresence("al", EVERYTHING)).rejects.toThrow("has refused");
    expect(await quarantine.readPresence("bob", EVERYTHING)).toEqual([]);
  });

  test("keeps no more than 32 MB of events", async () => {
    const { store, save } = await refusing("events", "true");
    const payload = JSON.stringify({ message: "x".repeat(10_000_000) });
    for (const event of events(1, 5, () => ({ payload }))) await save({ events: [event] });
    expect((await store.load()).records.get("set_aside")).toHaveLength(3);
  });
});
