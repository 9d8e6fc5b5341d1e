import { expect, test } from "vitest";
import { startGame } from "../support/game.ts";
import { run } from "./support.ts";

test("reading private streams is audited once, whether or not the game is running", async () => {
  const game = await startGame();
  const { al, bob } = await game.players("Al", "Bob");
  await al.types("say in the open");
  await al.types("page Bob=in private");
  await bob.sees("in private");
  const readings = async () =>
    (await run(game, ["events", "--stream", "audit", "--json"])).match(/"private streams".*/g) ??
    [];

  expect(await run(game, ["events", "--type", "say"])).toContain("in the open");
  expect(await readings()).toEqual([]);
  expect(await run(game, ["events", "--actor", "Al"])).toContain("in private");
  expect(await readings()).toEqual([expect.stringContaining(": --actor Al")]);

  await game.stop();
  expect(await run(game, ["events", "--stream", "character:Bob"])).toContain("in private");
  expect((await readings())[1]).toContain("--stream character:Bob");
});
