import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { beforeAll, describe, expect, test, vi } from "vitest";
import { openStore } from "../../src/core/store/open.ts";
import { connect } from "../../src/core/store/postgres/connection.ts";
import { createSelfSigned } from "../../src/platform/certificates/issue.ts";
import { POSTGRES, psql } from "../support/postgres.ts";
import { batch, EVERYTHING, event, ownCluster, storeAt } from "./support.ts";

const IS_ENCRYPTED = "SELECT ssl FROM pg_stat_ssl WHERE pid = pg_backend_pid()";
const MODES = ["", "disable", "allow", "prefer", "require", "verify-ca", "verify-full"];

const cluster = ownCluster();

async function outcome(url) {
  const client = await connect(url).catch(() => undefined);
  if (!client) return "refused";
  const { rows } = await client.query(IS_ENCRYPTED);
  await client.end();
  return rows[0].ssl ? "encrypted" : "plain";
}

function outcomeInPsql(url) {
  const { stdout } = spawnSync(join(POSTGRES, "psql"), ["-XAtc", IS_ENCRYPTED, url]);
  return { t: "encrypted", f: "plain" }[String(stdout).trim()] ?? "refused";
}

/** Gives what each mode comes to, in the order of `MODES`, having checked that psql agrees. */
async function tryModes(url, root = "") {
  const outcomes = [];
  for (const mode of root ? MODES.slice(1) : MODES) {
    const query = [mode && `sslmode=${mode}`, root && `sslrootcert=${root}`].filter(Boolean);
    const full = [url, query.join("&")].filter(Boolean).join("?");
    outcomes.push(await outcome(full));
    expect(outcomes.at(-1), full).toBe(outcomeInPsql(full));
  }
  return outcomes.join(" ");
}

test("a server without TLS is used unless the mode demands it", async () => {
  const url = cluster.createDatabase();
  expect(await tryModes(url)).toBe("plain plain plain plain refused refused refused");
  await expect(openStore({ url: `${url}?sslmode=require` })).rejects.toThrow(
    /does not support SSL.*Check sslmode/,
  );
  await expect(openStore({ url: `${url}?sslmode=requir` })).rejects.toThrow(
    '"requir" is not an sslmode',
  );
  await expect(openStore({ url: `${url}?sslrootcert=absent.crt` })).rejects.toThrow(
    /sslrootcert: ENOENT/,
  );
});

describe("a server with its own certificate", () => {
  const urls = {};
  const roots = {};
  beforeAll(async () => {
    if (!POSTGRES) return;
    for (const kind of ["host", "hostssl", "hostnossl"]) urls[kind] = cluster.createDatabase();
    const rules = Object.entries(urls).map(
      ([kind, url]) => `${kind} ${new URL(url).pathname.slice(1)} all 127.0.0.1/32 scram-sha-256\n`,
    );
    const { cert, key } = await createSelfSigned(["localhost"]);
    cluster.write("data/server.key", key);
    roots.right = cluster.write("data/server.crt", cert);
    roots.wrong = cluster.write("other.crt", (await createSelfSigned(["other"])).cert);
    psql(urls.host, "ALTER SYSTEM SET ssl = on");
    cluster.write("data/pg_hba.conf", rules.join(""));
    await cluster.stop("fast");
    await cluster.start();
  });

  test.each([
    ["host", "encrypted plain plain encrypted encrypted refused refused"],
    ["hostssl", "encrypted refused encrypted encrypted encrypted refused refused"],
    ["hostnossl", "plain plain plain plain refused refused refused"],
  ])("each mode works as in psql under a %s rule", async (kind, outcomes) => {
    expect(await tryModes(urls[kind])).toBe(outcomes);
  });

  test("a root certificate is checked as in psql, and the name only by verify-full", async () => {
    const byName = urls.host.replace("127.0.0.1", "localhost");
    expect(await tryModes(urls.host, roots.right)).toMatch(/encrypted encrypted refused$/);
    expect(await tryModes(byName, roots.right)).toMatch(/encrypted encrypted encrypted$/);
    expect(await tryModes(byName, roots.wrong)).toMatch(/plain refused refused refused$/);
  });

  test("PGSSLMODE counts unless the URL has a mode, and the driver's spellings still work", async () => {
    vi.stubEnv("PGSSLMODE", "disable");
    const queries = ["", "sslmode=require", "sslmode=no-verify", "ssl=true"];
    const outcomes = await Promise.all(queries.map((query) => outcome(`${urls.host}?${query}`)));
    vi.unstubAllEnvs();
    expect(outcomes).toEqual(["plain", "encrypted", "encrypted", "refused"]);
  });

  test("a game is written and read with sslmode=require", async () => {
    const store = await storeAt({ url: `${urls.hostssl}?sslmode=require` });
    await store.commit(batch({ events: [event(1)] }));
    expect(await store.readEvents(EVERYTHING)).toEqual([event(1)]);
  });
});
