import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { gameHost } from "../../src/core/service/plugins/game-host.ts";
import { PluginStores, StoreDraft } from "../../src/core/service/plugins/plugin-stores.ts";
import { findHome } from "../../src/platform/home.ts";
import { HANDLER_TIMEOUT_MS } from "../../src/plugins/limits.ts";
import { PluginManager } from "../../src/plugins/manager.ts";
import { bareGame, openBareGame } from "../engine/support.ts";
import { temporaryFolder } from "../support/process.ts";

async function draftOf(stores, changes) {
  const draft = new StoreDraft(stores, "notes");
  for (const [key, value] of Object.entries(changes)) await draft.set(key, value);
  return draft;
}

test("a list is full and in order, however many keys the handler has deleted", async () => {
  const game = await bareGame();
  const stores = new PluginStores(game, 1);
  const first = await draftOf(stores, { a: "", b: "", c: "", d: "", f: "", g: "" });
  game.transact(() => first.apply());
  await game.journal.durable();

  const draft = await draftOf(stores, { a: undefined, b: undefined, c: undefined, e: "", z: "" });
  expect(await draft.list("", undefined, 3)).toEqual(["d", "e", "f"]);
  expect(await draft.list("", "f", 3)).toEqual(["g", "z"]);
});

test("a store's size stays true when two drafts write one key", async () => {
  const game = await bareGame();
  const stores = new PluginStores(game, 1);
  const drafts = [
    await draftOf(stores, { key: "long value" }),
    await draftOf(stores, { key: "é" }),
  ];
  for (const draft of drafts) game.transact(() => draft.apply());
  await game.journal.durable();
  expect(new StoreDraft(stores, "notes").usage).toMatchObject({ keys: 1, bytes: 5 });
});

test("a handler is not timed out for the time that the store takes", async () => {
  const [open, folder] = [await openBareGame(), temporaryFolder()];
  writeFileSync(join(folder, "notes.lua"), 'holomush.kv_get("a") print("read")');
  let answer: (items: []) => void;
  const asked = new Promise((resolve) =>
    vi.spyOn(open.game.store, "readItems").mockImplementation(() => {
      resolve(undefined);
      return new Promise((release) => (answer = release));
    }),
  );
  vi.useFakeTimers({ toFake: ["setInterval", "clearInterval", "performance"] });
  onTestFinished(() => void vi.useRealTimers());
  const plugins = new PluginManager(gameHost(open, findHome(folder)), [folder], {});
  onTestFinished(() => plugins.stop());

  await asked;
  vi.advanceTimersByTime(10 * HANDLER_TIMEOUT_MS);
  answer([]);
  await plugins.started;
  expect(plugins.info("notes").loadError).toBeFalsy();
  expect(plugins.logs("notes").map(({ message }) => message)).toContain("read");
});
