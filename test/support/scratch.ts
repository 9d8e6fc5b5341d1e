import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Cluster, POSTGRES } from "./postgres.ts";

/**
 * Gives the run one folder for all of its temporary files, and with `TEST_STORE=postgres` one
 * database server for all of its games. Removes them afterwards.
 */
export default async function setUp() {
  const cluster = await startChosenStore();
  const folder = mkdtempSync(join(tmpdir(), "holomush-"));
  process.env.TEST_SCRATCH = folder;
  return async () => {
    await cluster?.destroy();
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  };
}

async function startChosenStore() {
  const store = process.env.TEST_STORE || "sqlite";
  if (store === "sqlite") return undefined;
  if (store !== "postgres") throw new Error("TEST_STORE must be sqlite or postgres.");
  if (!POSTGRES) throw new Error("TEST_STORE is postgres, and PostgreSQL is not installed.");
  const cluster = await new Cluster().create();
  process.env.TEST_POSTGRES_PORT = String(cluster.port);
  return cluster;
}
