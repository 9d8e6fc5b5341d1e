import Sqlite from "better-sqlite3";
import { describe, expect, test } from "vitest";
import { connect } from "../../src/core/store/postgres/connection.ts";
import * as postgres from "../../src/core/store/postgres/migrations.ts";
import * as sqlite from "../../src/core/store/sqlite/migrations.ts";
import { batch, newFile, ownCluster, record, storeAt } from "./support.ts";

const IDS = ["", "nul\0", "long".repeat(200), ...Array.from({ length: 2500 }, (_, n) => `${n}`)];

/** Runs an upgrade as a next version, and then puts the number back so that the store opens. */
async function upgraded(location, upgrade) {
  const { MIGRATIONS, migrate } = location.file ? sqlite : postgres;
  const plan = [[...MIGRATIONS, "SELECT 1"], { [MIGRATIONS.length + 1]: [upgrade] }];
  if (location.file) {
    const db = new Sqlite(location.file);
    await migrate(db, ...plan)
      .then(() => db.pragma(`user_version = ${MIGRATIONS.length}`))
      .finally(() => db.close());
  } else {
    const client = await connect(location.url);
    await migrate(client, "game", ...plan)
      .then(() => client.query(`UPDATE version SET version = ${MIGRATIONS.length}`))
      .finally(() => client.end());
  }
}

async function splitThings(game) {
  for await (const { colour, ...thing } of game.records("thing")) {
    await game.put("thing", thing);
    await game.put("colour", { id: thing.id, colour });
    if (thing.id === "7") await game.delete("thing", thing.id);
  }
}

function upgradesRecords(newLocation) {
  async function oldGame(...more) {
    const location = newLocation();
    const store = await storeAt(location);
    const records = [...IDS.map((id) => record(id, { colour: "red" })), ...more];
    await store.commit(batch({ records }));
    await store.close();
    return location;
  }
  const recordsOf = async (location, kind) =>
    ((await (await storeAt(location)).load()).records.get(kind) ?? []).sort();
  const bodies = (ids, fields = {}) => ids.map((id) => record(id, fields).body).sort();

  test("an upgrade meets each record once, and a later scan sees its writes", async () => {
    const location = await oldGame();
    const colours = [];
    await upgraded(location, async (game) => {
      await splitThings(game);
      for await (const colour of game.records("colour")) colours.push(JSON.stringify(colour));
    });
    expect(colours.sort()).toEqual(bodies(IDS, { colour: "red" }));
    expect(await recordsOf(location, "thing")).toEqual(bodies(IDS.filter((id) => id !== "7")));
  });

  test("an upgrade that fails near its end changes nothing", async () => {
    const damaged = { kind: "thing", id: "zebra", body: "secret" };
    const location = await oldGame(damaged);
    await expect(upgraded(location, splitThings)).rejects.toThrow(
      /a record of kind "thing" is damaged.*It is unchanged/,
    );
    const before = [...bodies(IDS, { colour: "red" }), damaged.body].sort();
    expect(await recordsOf(location, "thing")).toEqual(before);
  });
}

describe("SQLite", () => upgradesRecords(newFile));

describe("PostgreSQL", () => {
  const cluster = ownCluster();
  upgradesRecords(() => ({ url: cluster.createDatabase() }));
});
