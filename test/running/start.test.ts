import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { newGame } from "../support/game.ts";
import { HolomushProcess } from "../support/process.ts";

async function start(game, { home = ["--home", game.home], env = {} } = {}) {
  await game.choosePorts();
  const ports = [
    "--grpc-addr",
    "127.0.0.1:0",
    "--telnet-addr",
    `127.0.0.1:${game.telnetPort}`,
    "--web-addr",
    "127.0.0.1:0",
  ];
  const running = new HolomushProcess(["start", ...home, ...ports, "--log-format", "json"], {
    env,
  });
  onTestFinished(() => running.kill("SIGTERM"));
  await running.until(() => running.stdout.includes("0.0.0.0:4202"), "how to connect");
  return running;
}

function pidsOf(running, name) {
  const entries = running.stderr
    .split("\n")
    .slice(0, -1)
    .map((line) => JSON.parse(line));
  return entries.filter(({ msg }) => msg === `The ${name} is ready.`).map(({ pid }) => pid);
}

test("the first start prints the wizard's password, once, and how to connect", async () => {
  const game = newGame();
  const first = await start(game);
  expect(first.stdout).toContain(`telnet 127.0.0.1 ${game.telnetPort}`);
  const [, password] = /connect Wizard (\S+)/.exec(first.stdout);
  expect(await first.kill("SIGINT")).toBe(0);
  await first.closes();

  const second = await start(game);
  expect(second.stdout + second.stderr + first.stderr).not.toContain(password);
  expect(await (await game.connect("Wizard", password)).does("@dig Hall")).toContain(
    "Hall created",
  );
});

test("a Core or a Gateway that dies is started again", async () => {
  const game = newGame();
  const running = await start(game);
  const { al } = await game.players("Al");

  process.kill(pidsOf(running, "Core")[0], "SIGKILL");
  expect(await al.does("say still here")).toContain('You say, "still here"');

  process.kill(pidsOf(running, "Gateway")[0], "SIGKILL");
  await al.closes();
  await running.until(() => pidsOf(running, "Gateway").length === 2, "a second Gateway");
  expect(await (await game.connect("Al")).does("say back")).toBe('You say, "back"');
});

test("neither process outlives holomush start", async () => {
  const game = newGame();
  const running = await start(game);
  const { al } = await game.players("Al");
  await running.kill("SIGKILL");
  await al.sees("The game is shutting down.");
  // The pipes close only when every process that shares them has gone.
  await running.closes();
});

test("with no home, files go to the XDG folders", async () => {
  const game = newGame();
  const env = {
    XDG_CONFIG_HOME: join(game.home, "config"),
    XDG_DATA_HOME: join(game.home, "share"),
  };
  await start(game, { home: [], env });
  for (const path of [
    "config/holomush/gateway.yaml",
    "config/holomush/certs/core.crt",
    "share/holomush/data/holomush.db",
  ]) {
    expect(existsSync(join(game.home, path)), path).toBe(true);
  }
});
