import { pino } from "pino";
import { expect, onTestFinished, test } from "vitest";
import { readAudit } from "../../src/core/features/community/audit-log.ts";
import { guests } from "../../src/core/features/community/guests.ts";
import { POLICY_OPTIONS } from "../../src/core/features/community/policy.ts";
import { createAlt, createUser, deleteCharacter } from "../../src/core/features/community/users.ts";
import { announce } from "../../src/core/features/community/wall.ts";
import { FEATURES } from "../../src/core/features/index.ts";
import { register } from "../../src/core/game/accounts/login.ts";
import { foundGame } from "../../src/core/game/founding.ts";
import { openGame } from "../../src/core/game/open-game.ts";
import { locateStore, openStore } from "../../src/core/store/open.ts";
import { checkAvailable } from "../../src/core/world/editing.ts";
import { findHome } from "../../src/platform/home.ts";
import { CORE_SETTINGS } from "../../src/platform/settings/index.ts";
import { temporaryFolder } from "../support/process.ts";

async function foundedGame() {
  const [settings, log] = [CORE_SETTINGS.parse({}), pino({ level: "silent" })];
  const store = await openStore(locateStore(findHome(temporaryFolder()), settings));
  const { game } = openGame({ store, settings, log, features: FEATURES }, await store.load());
  onTestFinished(() => game.journal.durable().then(() => store.close()));
  await foundGame(game, "wizard-secret");
  return game;
}

test("an account goes with its last character", async () => {
  const game = await foundedGame();
  const al = game.transact(() => createUser(game, "cli", "Al", "a hash"));
  const alt = game.transact(() => createAlt(game, "cli", "Morgan", al));
  const account = game.accounts.accountOf(al.id);
  game.transact(() => deleteCharacter(game, "cli", al));
  expect(game.accounts.accountOf(alt.id)).toBe(account);
  game.transact(() => deleteCharacter(game, "cli", alt));
  expect(game.accounts.records.get(account.id)).toBeUndefined();
  expect(await readAudit(game, "delete morgan")).toMatchObject([{ by: "(CLI)" }]);
});

test("a name is free again if its creation is undone", async () => {
  const game = await foundedGame();
  const createTwins = () => ["Al", "AI"].map((name) => createUser(game, "cli", name, "a hash"));
  expect(() => game.transact(createTwins)).toThrow("looks too much like");
  expect(checkAvailable(game.world, "AI")).toBe("AI");
});

test("the audit log is searched past its first page", async () => {
  const game = await foundedGame();
  game.transact(() => {
    for (let n = 0; n < 450; n++) announce(game, "cli", `notice ${n}.`);
  });
  expect(await readAudit(game, "notice 3.")).toMatchObject([{ detail: "notice 3." }]);
  expect(await readAudit(game)).toHaveLength(20);
});

test("a guest leaves nothing in the world, even after a crash", async () => {
  const game = await foundedGame();
  const { world, accounts, sessions } = game;
  const sizes = () => [world.entities.size, accounts.records.size, accounts.memberships.size];
  const before = sizes();
  game.transact(() => POLICY_OPTIONS.find(({ name }) => name === "guests").set({ game }, "on"));
  const session = await register(game, { guest: true, address: "127.0.0.1" });
  expect(sizes()).not.toEqual(before);
  game.transact(() => sessions.end(session.id, "Goodbye."));
  await game.journal.durable();
  expect(sizes()).toEqual(before);
  expect(game.presence.audiences(session.characterId)).toEqual([]);

  game.transact(() => accounts.addGuest());
  guests.start(game);
  expect(sizes()).toEqual(before);
});
