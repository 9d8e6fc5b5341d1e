import { expect, test } from "vitest";
import { newGame } from "../../support/game.ts";

test("a scene with dice goes on over a logout and a restart", async () => {
  const game = newGame({ allPlugins: true });
  const { core } = await game.start();
  await core.until(() => core.stderr.includes("Loaded the plugin dice."), "dice");
  const { al, bob } = await game.players("Al", "Bob");
  await al.does("+temproom Below decks");
  await al.does("scene/invite Bob");
  await bob.sees('Al invites you to "Below decks"');
  await bob.does("scene/join 1");
  await bob.quits();
  await al.does(":lifts the hatch.");
  await al.does("roll 2d6");
  await game.restartCore();

  const back = await game.connect("Bob");
  await back.sees("It is your turn in scene 1.");
  expect(await back.does("scene/read")).toMatch(
    /\[1\] Al lifts the hatch\.\n\[2\] dice says, "Al rolled 2d6/,
  );
  await back.does("scene/pose 1=calls down after her.");
  await al.sees("<Scene 1> Bob calls down after her.");
});
