import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, closeSync, existsSync, openSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import Sqlite from "better-sqlite3";
import { expect, onTestFinished, test } from "vitest";
import { checkModes } from "../../src/cli/doctor/files.ts";
import { findHome } from "../../src/platform/home.ts";
import { newGame, sharedGame } from "../support/game.ts";
import { HolomushProcess, MAIN } from "../support/process.ts";
import { complaint, FLIP, json, run } from "./support.ts";

const game = sharedGame({ files: { "plugins/flip.lua": FLIP } });

test("status, who, broadcast and kick find the game from its home alone", async () => {
  const { al } = await game.players("Al");
  expect(await run(game, ["status"])).toMatch(
    /^State: +running for .*\n.*\nPlayers: +1\nGateways: +1$/m,
  );
  expect(await run(game, ["who"])).toMatch(/^Al +player .* 127\.0\.0\.1 +The Crossroads$/m);
  await run(game, ["broadcast", "Back", "soon."]);
  await al.sees("Announcement: Back soon.");
  await run(game, ["kick", "al", "Take a breather."]);
  await al.sees("shown to the door: Take a breather.");
  expect(await json(game, ["who"])).toEqual([]);
});

test("a game that is not running is said to be so, with exit code 3", async () => {
  const stopped = newGame();
  expect(await complaint(stopped, ["status"], { code: 3 })).toContain(
    "not running, and there is none",
  );
  // As a Core that was killed leaves it.
  await stopped.choosePorts();
  stopped.write("data/core.address", `127.0.0.1:${stopped.grpcPort}`);
  for (const name of ["root-ca.crt", "admin.crt", "admin.key"]) {
    stopped.write(`certs/${name}`, readFileSync(join(game.home, "certs", name)));
  }
  expect(await complaint(stopped, ["who"], { code: 3 })).toContain("is not running. Start it with");
});

test("an account is made, promoted, locked, unlocked and deleted", async () => {
  await run(game, ["user", "create", "Bea", "--role", "builder"], "plum tree\r\n");
  const bea = await game.connect("Bea", "plum tree");
  await run(game, ["user", "role", "Bea", "wizard"]);
  await bea.sees("You are now a wizard.");
  await run(game, ["user", "lock", "Bea", "spamming", "--for", "3d"]);
  await bea.sees(/You are banned until .*: spamming/);
  expect(await run(game, ["user", "list"])).toMatch(/Bea +wizard +\S+ +locked until .*: spamming/);
  await run(game, ["user", "unlock", "Bea"]);
  await run(game, ["user", "password", "Bea"], "pear tree\n");
  const back = await game.connect("Bea", "pear tree");

  expect(await complaint(game, ["user", "delete", "Bea"])).toContain("Nothing was changed");
  await run(game, ["user", "delete", "Bea"], "y\n");
  await back.sees("Your character has been deleted.");
  expect(await complaint(game, ["user", "delete", "Wizard", "--yes"])).toContain(
    "without a wizard",
  );
  expect(await run(game, ["events", "--stream", "audit"])).not.toContain("tree");
});

test("plugins are listed, read, turned off and on, and removed", async () => {
  const { cy } = await game.players("Cy");
  await run(game, ["plugin", "reload", "flip"]);
  expect(await cy.does("flip")).toBe("Heads.");
  expect(await run(game, ["plugin", "list"])).toMatch(
    /^flip +\S+ +lua +running +\d+ +[1-9]\d* +0 +[\d.]+ ms/m,
  );
  expect(await run(game, ["plugin", "logs", "flip"])).toMatch(/INFO +flipped/);
  await run(game, ["plugin", "disable", "flip"]);
  expect(await cy.does("flip")).toContain("Huh?");
  expect(await json(game, ["plugin", "enable", "flip"])).toMatchObject({ state: "running" });

  game.write("plugins/flip.lua", "this is not Lua");
  expect(await complaint(game, ["plugin", "reload", "flip"])).toContain("its last version runs on");
  expect(await run(game, ["plugin", "info", "flip"])).toMatch(/^Does not load: .*flip.lua:1/m);
  expect(await complaint(game, ["plugin", "info", "flop"])).toContain('Did you mean "flip"?');
  await run(game, ["plugin", "remove", "flip", "--yes"]);
  expect(existsSync(join(game.home, "plugins/flip.lua"))).toBe(false);
  expect(await complaint(game, ["plugin", "remove", "dice", "--yes"])).toContain(
    "plugin disable dice",
  );
});

test("events are filtered, exported and followed, and what players wrote stays text", async () => {
  const { di } = await game.players("Di");
  await di.does("say one\r\nsay two%rholomush: %xrfake\u202e\r\n:waves.");
  const says = await run(game, ["events", "--actor", "di", "--type", "say", "--since", "1h"]);
  expect(says.trimEnd().split("\n")).toHaveLength(3);
  expect(says).toMatch(/location:#0 +say +Di +Di says, "two\\u000aholomush: fake/);
  expect(says.replaceAll("\n", "")).not.toMatch(/[\p{Cc}\u202e]/u);
  expect(await json(game, ["events", "--stream", "location:#0", "--limit", "1"])).toMatchObject({
    type: "pose",
    payload: { message: "waves." },
  });
  expect(await run(game, ["events", "--before", "2020-01-01"])).toBe("");
  expect(await complaint(game, ["events", "--since", "2031-02-31"])).toContain("is not a time");

  const follower = new HolomushProcess(["events", "-f", "--type", "say", "--home", game.home]);
  onTestFinished(() => follower.kill());
  await follower.sees('"one"');
  const { ed } = await game.players("Ed");
  ed.types("say live");
  await follower.sees(/say +Ed +Ed says, "live"/);
});

test.skipIf(!existsSync("/dev/full")).each(["events", "status"])(
  "%s fails if the disk that its output goes to is full",
  async (name) => {
    const args = [MAIN, name, "--json", "--home", game.home];
    const full = openSync("/dev/full", "w");
    const child = spawn(process.execPath, args, { stdio: ["ignore", full, "pipe"] });
    closeSync(full);
    expect(await Promise.all([text(child.stderr), once(child, "exit")])).toEqual([
      expect.stringContaining("The output is not whole: ENOSPC"),
      [1, null],
    ]);
  },
);

test("doctor finds a tls_key that anyone can read", () => {
  const { home } = newGame({ files: { "key.pem": "" } });
  const patient = { home: findHome(home), gateway: { tls_key: "key.pem" } };
  const findings = (mode) => {
    chmodSync(join(home, "key.pem"), mode);
    return checkModes(patient).filter(({ message }) => message.includes("key.pem"));
  };
  expect(findings(0o640)).toEqual([]);
  expect(findings(0o644)).toMatchObject([{ fix: `chmod o-rwx ${join(home, "key.pem")}` }]);
});

test("doctor finds nothing wrong with a sound game, and gives the fix for each fault", async () => {
  const levels = (findings) => findings.filter(({ level }) => level === "problem");
  expect(levels(await json(game, ["doctor"]))).toEqual([]);

  const sick = newGame({ store: "sqlite", files: { "plugins/broken.lua": "this is not Lua" } });
  await sick.choosePorts();
  await sick.startCore();
  await sick.core.kill("SIGTERM");
  sick.write("core.yaml", `grpc_addr: 127.0.0.1:${game.grpcPort}`);
  sick.write("gateway.yaml", "telnet_adr: 1");
  sick.write("certs/gateway.crt", "rubbish");
  chmodSync(join(sick.home, "certs/admin.key"), 0o644);
  new Sqlite(join(sick.home, "data/holomush.db"))
    .exec("UPDATE records SET body = '{' WHERE kind = 'world'")
    .close();

  const { code, stdout } = await sick.cli(["doctor", "--json"]);
  expect(code).toBe(1);
  expect(
    levels(JSON.parse(stdout)).map(({ check, message, fix }) => `${check}: ${message} / ${fix}`),
  ).toEqual([
    expect.stringMatching(/^settings: .*gateway.yaml:1.* \/ Did you mean "telnet_addr"/),
    expect.stringMatching(/^ports: .*the port is in use\. \/ Stop the program/),
    expect.stringMatching(/^certificates: .*gateway.crt.* \/ Delete gateway.crt/),
    expect.stringMatching(/^file modes: .* \/ chmod go-rwx .*admin.key/),
    expect.stringMatching(/^database: .*"world" is damaged.* \/ .*restore/),
    expect.stringMatching(/^plugins: broken does not load: .*broken.lua:1.*plugin disable broken/),
  ]);
});
