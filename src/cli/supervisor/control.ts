// How admin commands reach `holomush start`: HTTP on a Unix socket in the home, which only the
// game's user can open. The command may be of a later release than the `start` that it asks.
import { once } from "node:events";
import { existsSync, mkdirSync, rmSync } from "node:fs";
import { createServer, request } from "node:http";
import { connect } from "node:net";
import { join } from "node:path";
import { json } from "node:stream/consumers";
import { codeOf, ExplainedError, messageOf } from "../../platform/errors.ts";
import type { Home } from "../../platform/home.ts";
import type { Logger } from "../../platform/log.ts";
import { type Report, STOP_TIMEOUT_MS } from "../support/lifecycle.ts";
import { type GatewaysStatus, REPLACE_TIMEOUT_MS } from "./gateways.ts";

const SOCKET = "start.sock";
/** The system cuts a longer one short. */
const MAX_SOCKET_PATH_BYTES = 100;
const MAX_CONNECTIONS = 32;

export interface SupervisorStatus extends GatewaysStatus {
  readonly isGatewayOnly: boolean;
}

export interface Control {
  status(): Promise<SupervisorStatus>;
  replaceGateway(): Promise<Report>;
}

const TIMEOUTS_MS: Record<keyof Control, number> = {
  status: 5000,
  replaceGateway: REPLACE_TIMEOUT_MS + STOP_TIMEOUT_MS,
};

/** Serves until this process exits. A game that cannot have the socket runs without it. */
export async function serveControl(home: Home, control: Control, log: Logger): Promise<void> {
  const path = join(home.config, SOCKET);
  const server = createServer(async ({ url = "" }, response) => {
    const name = url.slice(1);
    if (!Object.hasOwn(control, name)) return void response.writeHead(404).end("{}");
    response.end(JSON.stringify(await control[name as keyof Control]()));
  });
  server.maxConnections = MAX_CONNECTIONS;
  try {
    if (await ask(home, "status")) throw new Error("another holomush start has it");
    mkdirSync(home.config, { recursive: true });
    rmSync(path, { force: true });
    const umask = process.umask(0o177);
    try {
      atSocket(home, (path) => server.listen(path));
    } finally {
      process.umask(umask);
    }
    await once(server, "listening");
    server.on("error", (error) => log.warn(`An admin command was lost: ${messageOf(error)}`));
    process.once("exit", () => rmSync(path, { force: true }));
  } catch (error) {
    log.warn(`holomush restart --gateway will not work. Cannot use ${path}: ${messageOf(error)}`);
  }
}

/** Gives nothing if no `holomush start` is listening in this home. */
export async function ask<Name extends keyof Control>(
  home: Home,
  name: Name,
): Promise<Awaited<ReturnType<Control[Name]>> | undefined> {
  if (!existsSync(home.config)) return undefined;
  try {
    const asking = request({
      method: "POST",
      path: `/${name}`,
      createConnection: () => atSocket(home, (path) => connect(path)),
      signal: AbortSignal.timeout(TIMEOUTS_MS[name]),
    });
    const [response] = await once(asking.end(), "response");
    if (response.statusCode !== 200) throw new Error("it is of an older release");
    return (await json(response)) as Awaited<ReturnType<Control[Name]>>;
  } catch (error) {
    const code = codeOf(error);
    // One that was killed leaves its socket behind.
    if (code === "ENOENT" || code === "ECONNREFUSED") return undefined;
    throw new ExplainedError(
      `Cannot talk to holomush start: ${code === "ABORT_ERR" ? "it does not answer" : messageOf(error)}`,
      code === "EACCES" ? "Run this as the user that runs the game." : "See its log.",
      error,
    );
  }
}

/** In a deep home the socket is named from its own folder, so `use` must open it before it returns. */
function atSocket<T>(home: Home, use: (path: string) => T): T {
  const path = join(home.config, SOCKET);
  if (Buffer.byteLength(path) <= MAX_SOCKET_PATH_BYTES) return use(path);
  const folder = process.cwd();
  process.chdir(home.config);
  try {
    return use(SOCKET);
  } finally {
    process.chdir(folder);
  }
}
