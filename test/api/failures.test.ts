import { join } from "node:path";
import { status } from "@grpc/grpc-js";
import Sqlite from "better-sqlite3";
import { expect, test } from "vitest";
import { apiClient } from "../support/api-client.ts";
import { startGame } from "../support/game.ts";

test("while commits fail, calls are INTERNAL, nothing is shown, and nothing is lost", async () => {
  const game = await startGame({ store: "sqlite" });
  const api = apiClient(game);
  const { al, bob } = await game.players("Al", "Bob");
  const intruder = new Sqlite(join(game.home, "data/holomush.db")).exec("BEGIN IMMEDIATE");

  al.types("say first");
  await bob.sees("The game cannot save just now");
  al.types("say second");
  await expect(api.play("Al")).rejects.toMatchObject({ code: status.INTERNAL });
  expect(bob.lines.join()).not.toContain("first");

  intruder.close();
  await bob.sees("The game is back.");
  await bob.sees('Al says, "second"');
  expect(bob.lines.filter((line) => line.startsWith("Al says"))).toEqual([
    'Al says, "first"',
    'Al says, "second"',
  ]);
});

test("a stopped Core is UNAVAILABLE", async () => {
  const game = await startGame();
  expect(await game.core.kill("SIGTERM")).toBe(0);
  await expect(apiClient(game).play("Wizard")).rejects.toMatchObject({ code: status.UNAVAILABLE });
});

test("an abandoned session expires, and a subscribed one does not", async () => {
  const game = await startGame({ core: ["--api-idle-seconds", "2"] });
  const api = apiClient(game);
  await (await game.players("Al")).al.quits();
  const wizard = await api.play("Wizard");
  const feed = await wizard.subscribe();
  const al = await api.play("Al");
  await feed.sees('disconnect {"character_name":"Al"}');
  await expect(al.does("look")).rejects.toMatchObject({ code: status.UNAUTHENTICATED });
  expect((await wizard.does("look")).success).toBe(true);
});
