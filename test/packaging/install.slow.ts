import { execFile } from "node:child_process";
import { once } from "node:events";
import { mkdirSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { create as createTar } from "tar";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { freePort, HolomushProcess, holomush, ROOT, temporaryFolder } from "../support/process.ts";
import { TelnetPlayer } from "../support/telnet-player.ts";

/** Stands in for better-sqlite3's download of its compiled part, which saves building it each time. */
const prebuilt = createServer((_request, response) => {
  const cwd = join(ROOT, "node_modules/better-sqlite3");
  createTar({ gzip: true, cwd }, ["build/Release/better_sqlite3.node"]).pipe(response);
});
beforeAll(() => once(prebuilt.listen(0, "127.0.0.1"), "listening"));
afterAll(() => prebuilt.close());

async function npm(cwd, ...args) {
  const host = `http://127.0.0.1:${prebuilt.address().port}`;
  const env = { ...process.env, npm_config_better_sqlite3_binary_host: host };
  return (await promisify(execFile)("npm", args, { cwd, env })).stdout.trim();
}

/** The flags that docs/operating.md gives. npm 12 needs them, and older releases accept them. */
const INSTALL = ["install", "--global", "--allow-scripts=better-sqlite3"];
const FROM_GIT = ["--allow-git=root", "--install-links"];

/** Installs, starts a game, and installs again under it, as an upgrade does. */
async function playsThroughAnUpgrade(prefix, ...source) {
  const install = () => npm(prefix, ...INSTALL, "--prefix", prefix, ...source);
  await install();
  const main = join(prefix, "bin/holomush");
  const [home, telnetPort, webPort] = [temporaryFolder(), await freePort(), await freePort()];
  const game = new HolomushProcess(
    [
      ...["start", "--home", home, "--grpc-addr", "127.0.0.1:0"],
      ...["--telnet-addr", `127.0.0.1:${telnetPort}`, "--web-addr", `127.0.0.1:${webPort}`],
    ],
    { main },
  );
  onTestFinished(() => game.kill("SIGTERM"));
  await game.sees("The game is running.");

  const page = await (await fetch(`http://127.0.0.1:${webPort}/`)).text();
  const script = /<script[^>]* src="([^"]+)"/.exec(page)[1];
  expect((await fetch(new URL(script, `http://127.0.0.1:${webPort}/`))).status).toBe(200);

  for (const plugin of ["dice", "boards", "calendar", "jobs", "sheets"]) {
    await game.until(() => game.stderr.includes(`Loaded the plugin ${plugin}.`), plugin);
  }
  const al = new TelnetPlayer("Al", telnetPort);
  onTestFinished(() => al.socket.destroy());
  al.types("create Al player-secret\r\nroll 2d6");
  await al.sees(/Al rolled 2d6/);

  await install();
  const { code, stderr } = await holomush(["restart", "--all", "--home", home], { main });
  expect(code, stderr).toBe(0);
  expect(await al.does("say still here")).toBe('You say, "still here"');
}

function newPrefix() {
  const prefix = join(temporaryFolder(), "my programs");
  mkdirSync(prefix);
  return prefix;
}

test("installed from npm pack, it runs a game and is upgraded", async () => {
  const prefix = newPrefix();
  const archive = (await npm(ROOT, "pack", "--silent", "--pack-destination", prefix))
    .split("\n")
    .at(-1);
  await playsThroughAnUpgrade(prefix, `./${archive}`);
});

test("installed from a git URL, it runs a game and is upgraded", () =>
  playsThroughAnUpgrade(newPrefix(), ...FROM_GIT, `git+${pathToFileURL(ROOT)}`));
