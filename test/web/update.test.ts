import { appendFileSync, cpSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { run, startOnSettings } from "../admin/support.ts";
import { newGame } from "../support/game.ts";
import { ROOT, temporaryFolder } from "../support/process.ts";
import { sharedBrowser } from "./browser.ts";

const open = sharedBrowser();

test("a browser moves to a new Gateway, and reloads only for a new client, keeping its place", async () => {
  const installed = temporaryFolder();
  for (const name of ["dist", "package.json"]) {
    cpSync(join(ROOT, name), join(installed, name), { recursive: true });
  }
  symlinkSync(join(ROOT, "node_modules"), join(installed, "node_modules"));
  const game = newGame();
  const running = await startOnSettings(game, {}, { main: join(installed, "dist/cli/main.js") });
  const ann = await (await open(game)).creates("Ann");
  let loads = 0;
  ann.page.on("load", () => loads++);

  await run(game, ["restart", "--gateway"]);
  await running.sees("A Gateway that was draining has ended");
  await ann.types("say before");
  await ann.sees('You say, "before"');
  expect(loads).toBe(0);

  await ann.input.fill("say half a thought");
  appendFileSync(join(installed, "dist/web/main.js"), "\nglobalThis.isNewClient = true;");
  const reloaded = ann.page.waitForEvent("load");
  await run(game, ["restart", "--gateway"]);
  await reloaded;
  expect(await ann.page.evaluate("globalThis.isNewClient")).toBe(true);
  expect(await ann.input.inputValue()).toBe("say half a thought");
  await ann.types("say after");
  await ann.sees('You say, "after"');
  expect(await ann.lines(/^You say/)).toEqual(['You say, "before"', 'You say, "after"']);
  expect(loads).toBe(1);
});
