import { type ChildProcess, spawn } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { PACKAGE_ROOT } from "../../src/platform/home.ts";
import { Cluster } from "../../test/support/postgres.ts";
import { freePort } from "../../test/support/process.ts";
import { Dialogue } from "../load/dialogue.ts";
import { end, owned, scratchFolder } from "../support/child.ts";
import { withDescendants } from "../support/usage.ts";
import { type Seed, seedGame } from "./seed.ts";
import type { Server } from "./server.ts";

export interface Setup extends Seed {
  /** Files for the plugins folder, by path. */
  readonly plugins?: Readonly<Record<string, string>>;
  readonly gateways?: number;
}

export interface HoloMush extends Server {
  readonly home: string;
  /** When `holomush start` was run, by `performance.now()`. */
  readonly launchedMs: number;
  corePid(): number;
}

/** Runs `holomush start` as an admin would, changing only its ports and `--no-rate-limits`. */
export async function startHoloMush(setup: Setup): Promise<HoloMush> {
  const home = scratchFolder();
  await seedGame(home, setup);
  mkdirSync(join(home, "plugins"), { recursive: true });
  for (const [name, source] of Object.entries(setup.plugins ?? {})) {
    const path = join(home, "plugins", name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, source);
  }

  const [grpcPort, webPort] = [await freePort(), await freePort()];
  const telnetPorts: number[] = [];
  const children: ChildProcess[] = [];
  const launchedMs = performance.now();
  for (let gateway = 0; gateway < (setup.gateways ?? 1); gateway++) {
    const port = await freePort();
    const args = [
      ...(gateway === 0 ? ["start", "--grpc-addr"] : ["gateway", "--core-addr"]),
      `127.0.0.1:${grpcPort}`,
      ...[
        "--telnet-addr",
        `127.0.0.1:${port}`,
        "--web-addr",
        `127.0.0.1:${gateway === 0 ? webPort : 0}`,
      ],
      ...["--home", home, "--no-rate-limits", "--log-level", "error"],
    ];
    const env = { ...process.env, HOLOMUSH_DATABASE_URL: setup.databaseUrl };
    const main = join(PACKAGE_ROOT, "dist/cli/main.js");
    children.push(
      owned(
        spawn(process.execPath, [main, ...args], { env, stdio: ["ignore", "ignore", "inherit"] }),
      ),
    );
    telnetPorts.push(port);
    (await Dialogue.open(port)).close();
  }

  // The Gateway opens its port without waiting for the Core.
  (await Dialogue.open(grpcPort)).close();

  const pids = (): number[] => withDescendants(children.map(({ pid }) => Number(pid)));
  return {
    home,
    api: { port: grpcPort, certs: join(home, "certs") },
    webPort,
    telnetPorts,
    launchedMs,
    pids,
    corePid: () =>
      Number(
        pids().find((pid) => readFileSync(`/proc/${pid}/cmdline`, "utf8").endsWith("\0core\0")),
      ),
    stop: async () => void (await Promise.all(children.map(end))),
  };
}

/** The same, on a PostgreSQL server of its own. Its processes are left out of CPU and memory. */
export async function startOnPostgres(setup: Setup): Promise<HoloMush> {
  const cluster = await new Cluster().create();
  const server = await startHoloMush({ ...setup, databaseUrl: cluster.createDatabase() });
  return { ...server, stop: () => server.stop().finally(() => cluster.destroy()) };
}
