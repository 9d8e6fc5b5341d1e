import { cpSync, mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import Sqlite from "better-sqlite3";
import { expect, test } from "vitest";
import { newGame, sharedGame } from "../support/game.ts";

const ANY_PORTS = {
  HOLOMUSH_GRPC_ADDR: "127.0.0.1:0",
  HOLOMUSH_TELNET_ADDR: "127.0.0.1:0",
  HOLOMUSH_WEB_ADDR: "127.0.0.1:0",
};

const running = sharedGame({ store: "sqlite" });

/** Expects a non-zero exit and exactly one line of complaint, and gives that line. */
async function complaint(game, args, env = {}) {
  const { code, stderr } = await game.cli([...args, "--log-level", "error"], {
    env: { ...ANY_PORTS, ...env },
  });
  expect(code).toBe(1);
  expect(stderr).toMatch(/^holomush: [^\n]+\n$/);
  return stderr;
}

function withCertificates() {
  const game = newGame();
  cpSync(join(running.home, "certs"), join(game.home, "certs"), { recursive: true });
  return game;
}

test.each([
  ["core", "--grpc-addr", "grpcPort"],
  ["gateway", "--web-addr", "webPort"],
  ["start", "--telnet-addr", "telnetPort"],
])("%s names a port that is in use, and %s", async (command, flag, port) => {
  const address = `127.0.0.1:${running[port]}`;
  expect(await complaint(newGame(), [command, flag, address])).toContain(
    `Cannot listen on ${address}: the port is in use. Stop the program that has it, or choose another with ${flag}.`,
  );
});

test("a bad value is named where it was given", async () => {
  const game = newGame({
    files: { "core.yaml": "# mine\nlog_format: text\ngrace_seconds: soon\n" },
  });
  expect(await complaint(game, ["start"])).toContain(
    "core.yaml:3: grace_seconds: expected a number of seconds",
  );
  expect(await complaint(game, ["gateway", "--telnet-addr", "4201"])).toContain(
    "--telnet-addr: expected host:port",
  );
  expect(await complaint(game, ["gateway"], { HOLOMUSH_LOG_FORMAT: "xml" })).toContain(
    "HOLOMUSH_LOG_FORMAT: ",
  );
});

test("a misspelt key gets a suggestion", async () => {
  const game = newGame({ files: { "gateway.yaml": "telnet_adr: localhost:1\n" } });
  expect(await complaint(game, ["gateway"])).toMatch(
    /gateway.yaml:1: "telnet_adr" .* Did you mean "telnet_addr"\?/,
  );
});

test("a second Core on one database is refused", async () => {
  expect(await complaint(running, ["core"])).toContain("Another Core is already running");
});

test("an unreadable database is named, and left as it was", async () => {
  const rubbish = "This is not a database. ".repeat(100);
  const game = newGame({ store: "sqlite", files: { "data/holomush.db": rubbish } });
  expect(await complaint(game, ["core"])).toMatch(
    /Cannot open the database .*holomush.db: file is not a database\. .*backup/,
  );
  expect(readFileSync(join(game.home, "data/holomush.db"), "utf8")).toBe(rubbish);
});

test("a damaged database is named, by a start and by doctor", async () => {
  const game = newGame({ store: "sqlite" });
  await game.choosePorts();
  await game.startCore();
  await game.core.kill("SIGTERM");
  const bytes = readFileSync(join(game.home, "data/holomush.db"));
  game.write("data/holomush.db", bytes.fill(0xff, 4096));
  expect(await complaint(game, ["core"])).toMatch(/the database .* malformed\. .*backup/);
  const { stdout } = await game.cli(["doctor"], { env: ANY_PORTS });
  expect(stdout).toMatch(/^PROBLEM +database .*(damaged|malformed)[^\\\n]*\n +Fix: .*backup/m);
});

test("a database from a newer version is refused", async () => {
  const game = newGame({ store: "sqlite" });
  mkdirSync(join(game.home, "data"));
  new Sqlite(join(game.home, "data/holomush.db")).exec("PRAGMA user_version = 999").close();
  expect(await complaint(game, ["core"])).toContain("has storage version 999");
});

test("a bad certificate is named, with the way to replace it", async () => {
  const game = withCertificates();
  game.write("certs/core.crt", "rubbish");
  game.write("certs/gateway.key", readFileSync(join(game.home, "certs/admin.key")));
  expect(await complaint(game, ["core"])).toMatch(
    /Cannot read the certificate file .*core.crt.* Delete core.crt/,
  );
  expect(await complaint(game, ["gateway"])).toContain("gateway.crt does not match gateway.key");
});
