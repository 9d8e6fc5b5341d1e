import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { startGame } from "../support/game.ts";
import { ROOT } from "../support/process.ts";
import { loaded, save } from "./support.ts";

const guide = readFileSync(join(ROOT, "docs/plugins.md"), "utf8");

test("the guide's examples, and the bundled echo, do what it says", async () => {
  const files = [...guide.matchAll(/^Save this as `(.+?)`:\n\n```\w+\n(.*?)^```/gms)];
  const exchanges = [...guide.matchAll(/^> (.+)\n(.+)/gm)];
  expect([files.length, exchanges.length]).toEqual([5, 7]);

  const game = await startGame();
  for (const [, path, content] of files) game.write(path, content);
  await loaded(game, "flip", "cookies", "butler", "tavern");
  const wizard = await game.wizard();
  for (const [, typed, answer] of exchanges) {
    wizard.types(typed);
    await wizard.sees(answer.replace("heads.", ""));
  }
  expect(readFileSync(join(game.home, "data/plugin-files/butler/callers.txt"), "utf8")).toBe(
    "Wizard\n",
  );

  const echo = ["plugin.yaml", "main.lua"].map((file) => [
    `plugins/echo/${file}`,
    readFileSync(join(ROOT, "plugins/_echo", file)),
  ]);
  await save(game, Object.fromEntries(echo), "Loaded the plugin echo.");
  wizard.types("say Hello");
  await wizard.sees(/^echo says, ".*Hello"$/);
});
