import { cpSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { ownCluster } from "../store/support.ts";
import { newGame, startGame } from "../support/game.ts";
import { complaint, json, run, start } from "./support.ts";

test("under holomush start, a restart drops nobody, and a stop is for good", async () => {
  const game = newGame();
  game.write("data/restarter.pid", String(process.pid));
  const running = await start(game);
  const wizard = await game.wizard();
  game.write("core.yaml", "game_name: Renamed");
  expect(await json(game, ["restart"])).toMatchObject({ gameName: "Renamed", players: 1 });
  wizard.types("@shutdown/reboot");
  await wizard.sees("Reboot finished.");

  game.write("core.yaml", "game_nam: Typo");
  expect(await complaint(game, ["restart"])).toMatch(/not restarted.*core.yaml:1/);
  expect(await wizard.does("@shutdown reboot")).toContain("with nothing after");
  expect(running.stderr.match(/The Core is ready/g)).toHaveLength(3);

  await run(game, ["stop"]);
  await wizard.sees("The game is shutting down.");
  expect(await running.exited).toBe(0);
  await running.closes();
  expect(running.stderr).not.toContain("Starting it again");
  expect(await complaint(game, ["status"], { code: 3 })).toContain("is not running");
});

test("while start cannot bring its Core back, commands say so, and how to stop the game", async () => {
  const game = newGame();
  const running = await start(game);
  const { pid } = await json(game, ["status"]);
  game.write("core.yaml", "game_nam: Typo");
  process.kill(pid, "SIGKILL");
  await running.until(() => running.stderr.includes("core.yaml:1"), "the cause");
  const advice = await complaint(game, ["stop"], { code: 3 });
  expect(advice).toMatch(/The Core is down.*kill \d+$/);

  process.kill(Number(advice.split(" ").at(-1)));
  expect(await running.exited).toBe(0);
  expect(await complaint(game, ["status"], { code: 3 })).toContain("is not running");
});

test("for a service manager, a restart exits with 75, and a stop ends both processes with 0", async () => {
  const game = await startGame();
  const wizard = await game.wizard();
  wizard.types("@shutdown/reboot");
  expect(await game.core.exited).toBe(75);
  await game.startCore();
  await wizard.sees("Reboot finished.");
  wizard.types("@shutdown");
  expect(await Promise.all([game.core.exited, game.gateway.exited])).toEqual([0, 0]);

  await run(game, ["user", "password", "Wizard"], "found-again\n");
  await game.start();
  expect(await (await game.connect("Wizard", "found-again")).does("think hello")).toBe("hello");
  expect(wizard.lines.filter((line) => line.includes("Rebooting"))).toHaveLength(1);
});

test("a second start of a running game gives the Core's reason alone", async () => {
  const game = await startGame({ store: "sqlite" });
  const ports = [
    "--grpc-addr",
    `127.0.0.1:${game.grpcPort}`,
    "--telnet-addr",
    `127.0.0.1:${game.telnetPort}`,
  ];
  const { code, stderr } = await game.cli([
    "start",
    ...ports,
    "--web-addr",
    "127.0.0.1:0",
    "--log-level",
    "warn",
  ]);
  expect(code).toBe(1);
  expect(stderr).toMatch(/^holomush: Another Core is already running[^\n]+\n$/);
});

describe("on PostgreSQL", () => {
  const cluster = ownCluster();

  test("a restart needs the game's database, and is never taken for a pause", async () => {
    const files = { "core.yaml": `database_url: ${cluster.createDatabase()}` };
    const game = await startGame({ store: "sqlite", files });
    const { al } = await game.players("Al");
    game.write("core.yaml", `${files["core.yaml"]}typo`);
    expect(await complaint(game, ["restart"])).toMatch(/not restarted.*does not exist/);
    game.write("core.yaml", "");
    expect(await complaint(game, ["restart"])).toMatch(/not restarted.*There is no game/);

    game.write("core.yaml", files["core.yaml"]);
    const stopped = game.core.kill("SIGTERM");
    await game.gateway.sees("The Core is stopping");
    al.types("say meanwhile");
    await stopped;
    await game.startCore();
    await al.sees('You say, "meanwhile"');
    expect(al.lines.join()).not.toContain("cannot save");
  });

  test("start gives a standby a Gateway, it dies with start, and it stops with the game", async () => {
    const game = await startGame({ databaseUrl: cluster.createDatabase() });
    const { al } = await game.players("Al");
    const second = newGame({ databaseUrl: game.databaseUrl });
    cpSync(join(game.home, "certs"), join(second.home, "certs"), { recursive: true });
    const killed = await start(second, "--core-addr", `127.0.0.1:${game.grpcPort}`);
    await killed.until(() => killed.stderr.includes("Waiting as a standby"), "the standby");
    (await second.players("Bob")).bob.types("say hello");
    await al.sees('Bob says, "hello"');
    expect(await complaint(second, ["status"], { code: 3 })).toContain("is a standby");
    await killed.kill("SIGKILL");
    // The pipes close only when every process that shares them has gone.
    await killed.closes();

    const standby = await start(second);
    await run(second, ["stop", "--core-addr", `127.0.0.1:${game.grpcPort}`]);
    expect(await standby.exited).toBe(0);
    expect(standby.stderr).not.toContain("The Core is ready");
  });
});
