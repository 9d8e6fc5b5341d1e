import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { BUNDLED_PLUGINS, isBundled } from "../../src/plugins/files/bundled.ts";
import { sharedGame } from "../support/game.ts";
import { loaded } from "./support.ts";

const game = sharedGame();

test("dice answers its command, and a roll that is said aloud", async () => {
  await loaded(game, "dice");
  const { al, bob } = await game.players("Al", "Bob");
  al.types("roll 2d6+1");
  const line = await bob.sees("rolled");
  const [, a, b, total] =
    /^dice says, "Al rolled 2d6\+1: ([1-6]) \+ ([1-6]) \(\+1\) = (\d+)"$/.exec(line);
  expect(Number(total)).toBe(Number(a) + Number(b) + 1);

  bob.types("say I had better roll d20.");
  await al.sees(/^dice says, "Bob rolled 1d20: (\d+) = \1"$/);
  expect(await al.does("roll 2d6 or so")).toBe("Roll what? Try: roll 2d6+1");
  expect(await al.does("roll 101d6")).toMatch(/^You can roll 1 to 100 dice/);
  expect(await al.does("help roll")).toContain("Example: roll 2d6+1");
  expect(await bob.heard()).not.toContain("Echo");
});

test("in a checkout, what git keeps is bundled, and the admin's own plugins are not", () => {
  const ignored = readFileSync(join(BUNDLED_PLUGINS, ".gitignore"), "utf8");
  const kept = [...ignored.matchAll(/^!\/([^/\n]+)/gm)].map(([, name]) => name);
  const bundled = [...kept, "flip.lua"].filter((name) => isBundled(join(BUNDLED_PLUGINS, name)));
  expect(bundled).toEqual(kept);
  expect(kept).toContain("dice");
  expect(isBundled(join(game.home, "plugins/dice"))).toBe(false);
});
