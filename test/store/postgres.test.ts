import { inspect } from "node:util";
import { expect, onTestFinished, test } from "vitest";
import { openArchive, openStore } from "../../src/core/store/open.ts";
import { connect } from "../../src/core/store/postgres/connection.ts";
import { MIGRATIONS, migrate } from "../../src/core/store/postgres/migrations.ts";
import { storeSettings } from "../../src/platform/settings/store.ts";
import { DATABASE_PASSWORD, psql } from "../support/postgres.ts";
import { loseAnswer, loseRequest, onNext, startRelay } from "./relay.ts";
import { batch, EVERYTHING, event, ownCluster, record, seqs, storeAt } from "./support.ts";

const cluster = ownCluster();

/** Offers a batch until it is taken, as the journal does. */
const persist = (store, offered) =>
  expect
    .poll(() => store.commit(offered).then(() => "taken", String), { timeout: 30_000 })
    .toBe("taken");

async function relayedStore() {
  const url = cluster.createDatabase();
  const relay = await startRelay(cluster.port);
  const depositions = [];
  const store = await storeAt(
    { url: relay.url(url) },
    { onDeposed: (why) => depositions.push(why) },
  );
  await store.commit(batch({ events: [event(1)] }));
  return { url, relay, store, depositions };
}

test("a batch is one round trip", async () => {
  const { relay, store } = await relayedStore();
  const writes = [];
  relay.tamper = (bytes) => writes.push(bytes) && bytes;
  await store.commit(batch({ events: [event(2), event(3)], records: [record("a"), record("b")] }));
  expect(writes).toHaveLength(1);
});

test.each([
  ["answer", loseAnswer, "2"],
  ["request", loseRequest, "1"],
])("a commit whose %s is lost is stored once", async (_what, fault, storedMeanwhile) => {
  const { url, relay, store, depositions } = await relayedStore();
  const second = batch({ events: [event(2)] });
  onNext(relay, "line 2", fault);
  await expect(store.commit(second)).rejects.toThrow("Connection terminated");
  expect(psql(url, "SELECT count(*) FROM holomush.events")).toBe(storedMeanwhile);
  await persist(store, second);
  await store.commit(batch({ events: [event(3)] }));
  expect(seqs(await store.readEvents(EVERYTHING))).toEqual([1, 2, 3]);
  expect(depositions).toEqual([]);
});

test("a read waits out a restart", async () => {
  const { store } = await relayedStore();
  await cluster.stop();
  const reading = store.readEvents(EVERYTHING);
  await cluster.start();
  expect(await reading).toEqual([event(1)]);
});

test("a commit from another term changes nothing, even with the lock", async () => {
  const { url, store, depositions } = await relayedStore();
  psql(url, "UPDATE holomush.head SET term = 'another'");
  await expect(
    store.commit(batch({ events: [event(2)], records: [record("a")] })),
  ).rejects.toThrow();
  await expect(store.readEvents(EVERYTHING)).rejects.toThrow("Something else has written");
  const sql = "SELECT seq, (SELECT count(*) FROM events), (SELECT count(*) FROM records) FROM head";
  expect(psql(url, `SET search_path = holomush; ${sql}`)).toBe("1|1|0");
  expect(depositions).toHaveLength(1);
});

test("a leader stands down if the database has lost its commits", async () => {
  const { url, relay, store, depositions } = await relayedStore();
  psql(url, "UPDATE holomush.head SET batches = 0");
  onNext(relay, "line 2", loseRequest);
  const offer = () => store.commit(batch({ events: [event(2)] })).catch(() => depositions);
  await expect.poll(offer, { timeout: 30_000 }).toEqual(["The database has gone back in time"]);
});

/** A stopped game, and a way to give it more migrations. */
async function oldGame() {
  const { url, store } = await relayedStore();
  await store.commit(batch({ events: [event(2)], records: [record("a")] }));
  const saved = await store.load();
  await store.close();
  const client = await connect(url);
  onTestFinished(() => client.end());
  return {
    url,
    upgrade: (...more) => migrate(client, "game", [...MIGRATIONS, ...more]),
    async isAsItWas() {
      const reopened = await storeAt({ url });
      expect(await reopened.load()).toEqual(saved);
      expect(await reopened.readEvents(EVERYTHING)).toEqual([event(1), event(2)]);
      await reopened.close();
    },
  };
}

test("a migration takes a backup first, which can be restored and upgraded again", async () => {
  const { url, upgrade, isAsItWas } = await oldGame();
  const backup = `holomush_v${MIGRATIONS.length}_backup`;
  for (const _attempt of [1, 2]) {
    await upgrade("DELETE FROM events; DELETE FROM records; DROP INDEX events_by_stream");
    expect(psql(url, "SELECT count(*) FROM holomush.events")).toBe("0");
    await expect(openStore({ url })).rejects.toThrow(`storage version ${MIGRATIONS.length + 1}`);
    psql(url, `SET client_min_messages = error; DROP SCHEMA holomush CASCADE`);
    psql(url, `ALTER SCHEMA ${backup} RENAME TO holomush`);
    await isAsItWas();
  }
});

test("a failed migration leaves the old database whole", async () => {
  const { upgrade, isAsItWas } = await oldGame();
  await expect(upgrade("DELETE FROM events", "DROP TABLE nonesuch")).rejects.toThrow(
    /"nonesuch" does not exist.*It is unchanged/,
  );
  await isAsItWas();
});

test.each(["before", "after"])("all tables can be published, %s the game is made", async (when) => {
  const url = cluster.createDatabase();
  const publish = () =>
    psql(url, "SET client_min_messages = error; CREATE PUBLICATION everything FOR ALL TABLES");
  if (when === "before") publish();
  const store = await storeAt({ url });
  if (when === "after") publish();
  await store.commit(batch({ events: [event(1)], records: [record("a"), record("b")] }));
  await store.commit(batch({ seq: 2, records: [{ ...record("a"), body: null }] }));
  expect((await store.load()).records.get("thing")).toEqual([record("b").body]);
  const keyless = `SELECT tablename FROM pg_tables WHERE schemaname = 'holomush' AND NOT EXISTS (
    SELECT FROM pg_index WHERE indisprimary AND indrelid = ('holomush.' || tablename)::regclass)`;
  expect(psql(url, keyless)).toBe("");
});

test("a database in another encoding is refused", async () => {
  const url = cluster.createDatabase("ENCODING 'LATIN1'");
  await expect(openStore({ url })).rejects.toThrow(/encoding LATIN1.*createdb --encoding UTF8/);
});

test("a newer database is refused by name, also by a standby", async () => {
  const { url } = await relayedStore();
  psql(url, "UPDATE holomush.version SET version = 99");
  const refusal = `${new URL(url).pathname} has storage version 99`;
  await expect(openStore({ url }, {})).rejects.toThrow(refusal);
  await expect(openArchive({ url })).rejects.toThrow(refusal);
});

test("an error names the database, and never its password", async () => {
  const url = cluster.createDatabase();
  const wrong = url.replace(DATABASE_PASSWORD, `not-${DATABASE_PASSWORD}`);
  for (const bad of [wrong, `${url}x`, `${url}x?password=${DATABASE_PASSWORD}`]) {
    const error = await openStore({ url: bad }).catch((error) => error);
    expect(error.message).toContain(
      `Cannot open the database postgres://127.0.0.1:${cluster.port}/`,
    );
    expect(inspect(error)).not.toContain(DATABASE_PASSWORD);
  }
});

test.each([
  "postgres://al:12/34@db/game",
  "postgres://al:12#34@db",
  "postgres://al:1?2@db",
  "mysql://db",
])("%s is refused as a setting", (url) =>
  expect(storeSettings.database_url.safeParse(url).success).toBe(false),
);
