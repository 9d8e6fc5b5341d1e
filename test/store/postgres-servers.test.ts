import { spawn } from "node:child_process";
import { describe, expect, onTestFinished, test } from "vitest";
import { openArchive, openStore } from "../../src/core/store/open.ts";
import { Cluster, DATABASE_PASSWORD, psql } from "../support/postgres.ts";
import { freePort } from "../support/process.ts";
import { findProgram, requires } from "../support/requirements.ts";
import { Transcript } from "../support/transcript.ts";
import { startRelay } from "./relay.ts";
import { archiveAt, batch, EVERYTHING, event, ownCluster, seqs, storeAt } from "./support.ts";

const cluster = ownCluster();
const at = (url, port) => url.replace(`:${cluster.port}/`, `:${port}/`);
const offering = (store, seq) =>
  expect.poll(() => store.commit(batch({ events: [event(seq)] })).then(() => "taken", String), {
    timeout: 30_000,
  });

async function hotStandby() {
  const replica = new Cluster();
  onTestFinished(() => replica.destroy());
  return replica.follow(cluster);
}

test("a leader whose address leads to a hot standby for a while finds the primary again", async () => {
  const url = cluster.createDatabase();
  const relay = await startRelay(cluster.port);
  const store = await storeAt({ url: relay.url(url) });
  await offering(store, 1).toBe("taken");
  const replica = await hotStandby();

  relay.targetPort = replica.port;
  psql(url, "SELECT pg_terminate_backend(pid) FROM pg_locks WHERE locktype = 'advisory'");
  await offering(store, 2).toContain("is a hot standby");
  const locks = "SELECT count(*) FROM pg_locks WHERE locktype = 'advisory'";
  expect(psql(at(url, replica.port), locks)).toBe("0");
  relay.targetPort = cluster.port;
  await offering(store, 2).toBe("taken");
  expect(seqs(await store.readEvents(EVERYTHING))).toEqual([1, 2]);
});

test("a Core that starts on a hot standby waits for its promotion, and an admin can read it", async () => {
  const primaryUrl = cluster.createDatabase();
  await offering(await storeAt({ url: primaryUrl }), 1).toBe("taken");
  const replica = await hotStandby();
  const url = at(primaryUrl, replica.port);
  await expect(openStore({ url })).rejects.toThrow(/is a hot standby.*Name the primary/);
  expect(await (await archiveAt({ url })).lastSeq()).toBe(1);

  const reasons = [];
  const opening = storeAt({ url }, { onStandby: (reason) => reasons.push(reason) });
  await expect.poll(() => reasons.join(), { timeout: 30_000 }).toContain("is a hot standby");
  await replica.promote();
  await offering(await opening, 2).toBe("taken");
});

describe("through PgBouncer", () => {
  const program = findProgram("pgbouncer");
  requires(program, "PgBouncer");

  async function pooled(...settings) {
    const port = await freePort();
    const lines = [
      ...["[databases]", `* = host=127.0.0.1 port=${cluster.port}`, "[pgbouncer]"],
      ...["listen_addr = 127.0.0.1", `listen_port = ${port}`, "unix_socket_dir ="],
      `auth_file = ${cluster.write("users", `"mush" "${DATABASE_PASSWORD}"\n`)}`,
      ...["auth_type = scram-sha-256", ...settings],
    ];
    const child = spawn(program, [cluster.write("pooler.ini", lines.join("\n"))], cluster.user);
    onTestFinished(() => void child.kill("SIGKILL"));
    const log = new Transcript("PgBouncer");
    child.stderr.setEncoding("utf8").on("data", (text) => log.write(text));
    await log.sees("process up");
    return at(cluster.createDatabase(), port);
  }

  test.each([
    ["pool_mode = transaction"],
    ["pool_mode = transaction\nserver_round_robin = 1\nmin_pool_size = 3"],
    ["pool_mode = statement"],
  ])("%j is refused by name", async (settings) => {
    const url = await pooled(settings);
    const refusal = /pooler in transaction or statement mode.*pool_mode = session/;
    await expect(openStore({ url }, {})).rejects.toThrow(refusal);
    await expect(openArchive({ url })).rejects.toThrow(refusal);
    expect(psql(url, "SHOW enable_seqscan")).toBe("on");
  });

  test("session mode works", async () => {
    const store = await storeAt({ url: await pooled("pool_mode = session") });
    await offering(store, 1).toBe("taken");
    expect(await store.readEvents(EVERYTHING)).toEqual([event(1)]);
  });
});
