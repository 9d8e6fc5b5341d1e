import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loaded } from "../plugins/support.ts";
import { startGame } from "../support/game.ts";
import { ask, fixture, isRunning, logged, manifest, numberIn, plainPlugin } from "./support.ts";

async function stubbornPlugin(files = {}) {
  const game = await startGame({
    files: { ...plainPlugin("stubborn", { address: "unix:own.sock" }), ...files },
  });
  await loaded(game, "stubborn");
  const { al } = await game.players("Al");
  const pids = [
    numberIn(await ask(al, "stubborn", "pid")),
    numberIn(await ask(al, "stubborn", "fork")),
  ];
  await ask(al, "stubborn", "cling");
  await ask(al, "stubborn", "env");
  const env = JSON.parse(readFileSync(join(game.home, "plugins/stubborn/env.json"), "utf8"));
  const paths = [env.PLUGIN_UNIX_SOCKET_DIR, join(game.home, "plugins/stubborn/own.sock")];
  const remains = () => [...pids.filter(isRunning), ...paths.filter(existsSync)];
  expect(remains()).toHaveLength(4);
  return { game, al, remains };
}

test("kill -9 of the Core leaves nothing, and the event in hand comes again", async () => {
  const { game, al, remains } = await stubbornPlugin();
  al.types("say stubborn hang");
  await logged(game, "hanging");
  await game.core.kill("SIGKILL");
  await expect.poll(remains, { timeout: 30_000 }).toEqual([]);

  await game.startCore();
  await logged(game, "hanging");
});

test("a Core that is asked to stop unloads its plugins, and leaves nothing", async () => {
  const { game, remains } = await stubbornPlugin(
    manifest("sdk", { executable: fixture("on-sdk.mjs") }),
  );
  await loaded(game, "sdk");
  expect(await game.core.kill("SIGTERM")).toBe(0);
  expect(remains()).toEqual([]);
  await logged(game, "Unloading politely.");
});
