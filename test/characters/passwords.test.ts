import { expect, test } from "vitest";
import { logIn, register } from "../../src/core/game/accounts/login.ts";
import { daysPass, openGame } from "./support.ts";

const address = "127.0.0.1";
const codeIn = (text) => /(?:\w{4}-){3}\w{4}/.exec(text)[0];

test("without SMTP, a wizard's code sets a new password once, within a day", async () => {
  const { engine, does, refused } = await openGame("Al");
  const connect = (password, retryKey) =>
    logIn(engine.game, { username: "Al", password, address, retryKey });
  expect(await refused("Al", "@email al@example.org=x")).toContain("ask the staff for a code");
  await refused("Al", "@resetcode Wizard");

  const stale = codeIn(await does("Wizard", "@resetcode Al"));
  daysPass(1.01);
  await expect(connect(`${stale} lantern`)).rejects.toThrow("has expired");
  const cancelled = codeIn(await does("Wizard", "@resetcode Al"));
  await does("Wizard", "@newpassword Al=temporary");
  await expect(connect(`${cancelled} lantern`)).rejects.toThrow("That code is wrong");

  const code = codeIn(await does("Wizard", "@resetcode Al"));
  await does("Wizard", "@ban Al=1h testing");
  await expect(connect(`${code} lantern`)).rejects.toThrow("banned");
  await does("Wizard", "@unban Al");
  // The player has locked the name by guessing.
  for (let guess = 0; guess < 10; guess++)
    engine.game.accounts.lockouts.recordFailure("Al", address);
  const session = await connect(`${code} lantern`, "first try");
  // A Gateway asks again if the Core stopped before it answered.
  expect((await connect(`${code} lantern`, "first try")).id).toBe(session.id);
  await expect(connect(`${code} other`, "first try")).rejects.toThrow("That code is wrong");
  await expect(connect("temporary")).rejects.toThrow("different password");
  await connect("lantern");
  expect(await does("Wizard", "@audit resetcode")).not.toContain(code);
});

test("a password that looks like a code still logs in", async () => {
  const { engine, does } = await openGame();
  const password = "plum-tree-pear-tree and more";
  await does("Wizard", `@pcreate Al=${password}`);
  const { characterId } = await logIn(engine.game, { username: "Al", password, address });
  expect(characterId).toBe(engine.character("Al").id);
});

test("a least length holds for every new password, and not for old ones", async () => {
  const { engine, does, refused } = await openGame();
  const { game } = engine;
  await register(game, { name: "Al", password: "x", address });
  expect(await refused("Wizard", "@config min_password_length=300")).toContain("1 to 64");
  await does("Wizard", "@config min_password_length=8");
  const tooShort = "A password needs at least 8 characters.";
  await expect(register(game, { name: "Bob", password: "seven77", address })).rejects.toThrow(
    tooShort,
  );
  for (const line of ["@pcreate Bob=short", "@newpassword Al=short"])
    expect(await refused("Wizard", line)).toBe(tooShort);
  expect(await refused("Al", "@password x=short")).toBe(tooShort);
  const code = codeIn(await does("Wizard", "@resetcode Al"));
  await expect(logIn(game, { username: "Al", password: `${code} short`, address })).rejects.toThrow(
    tooShort,
  );
  await logIn(game, { username: "Al", password: "x", address });
});

test("only a wizard can give out a reserved name, or one that looks like it", async () => {
  const { engine, does, refused } = await openGame("Al");
  await does("Wizard", "@config reserved_names=Staff*, Admin, *bot");
  for (const name of ["Staff", "staff Al", "S.t.a.f.f", "ADMIN", "Admín", "Help Bot"]) {
    await expect(register(engine.game, { name, password: "x", address })).rejects.toThrow(
      "reserved",
    );
    for (const start of ["@alts/create ", "@name me=", "@alias me="]) {
      expect(await refused("Al", start + name)).toBe("That name is reserved.");
    }
  }
  for (const line of ["@alts/create Adminah", "@create Staff", "@name Staff=Admin"])
    await does("Al", line);
  await does("Wizard", "@pcreate Staff=plum-tree-42");
});
