import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { gameHost } from "../../src/core/service/plugins/game-host.ts";
import { findHome } from "../../src/platform/home.ts";
import { PluginManager } from "../../src/plugins/manager.ts";
import { openBareGame } from "../engine/support.ts";
import { temporaryFolder } from "../support/process.ts";

test("a timer that falls due while the game is paused runs once it resumes", async () => {
  const [open, folder] = [await openBareGame(), temporaryFolder()];
  const { game } = open;
  writeFileSync(join(folder, "clock.lua"), 'holomush.after(60, function() print("rang") end)');
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  onTestFinished(() => void vi.useRealTimers());
  const plugins = new PluginManager(gameHost(open, findHome(folder)), [folder], {});
  onTestFinished(() => plugins.stop());
  await plugins.started;
  const hasRung = () => plugins.logs("clock").some(({ message }) => message === "rang");

  const commit = vi.spyOn(game.store, "commit").mockRejectedValue(new Error("full"));
  game.transact(() => game.table({ kind: "note" }).put({ id: "first" }));
  await expect(game.journal.durable()).rejects.toThrow("full");
  await vi.advanceTimersByTimeAsync(60_000);
  vi.useRealTimers();
  expect(hasRung()).toBe(false);

  commit.mockRestore();
  await expect.poll(hasRung, { timeout: 20_000 }).toBe(true);
});
