import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { sharedGame, WIZARD_PASSWORD } from "../../support/game.ts";
import { answer, enter, knock } from "./support.ts";

const DEBUG = ["--log-level", "debug"];
// The last test searches SQLite's files for the passwords that all of these have typed.
const game = sharedGame({ store: "sqlite", core: DEBUG, gateway: DEBUG });

test("alts share a password, but not a role, and only wizards can link them", async () => {
  const wizard = await game.wizard();
  const { al, bob } = await game.players("Al", "Bob");
  await wizard.does("@config max_characters=2");
  await wizard.does("@role Al=builder");
  expect(await answer(al, "@alts/create Morgan Fay")).toContain("Morgan Fay is yours.");
  expect(await answer(al, "@alts/create Third")).toBe(
    "You have as many characters as an account may: 2.",
  );
  const morgan = await game.connect("Morgan Fay");
  const both = /Al +builder +yes\nMorgan Fay +player +yes/;
  expect(await morgan.does("@alts")).toMatch(both);
  expect(await wizard.does("@whois Morgan Fay")).toMatch(both);

  expect(await answer(bob, "@alts Al")).toContain("for your own characters");
  for (const line of ["look *Al", "examine *Al", "finger Al"]) {
    await bob.heard();
    expect(await bob.does(line)).not.toContain("Morgan");
  }
});

test("a changed password ends the account's other sessions", async () => {
  const { cy } = await game.players("Cy");
  await cy.does("@alts/create Cleo");
  const others = [await game.connect("Cy"), await game.connect("Cleo")];
  expect(await answer(cy, "@password nonsense")).toBe("Type it as: @password <old>=<new>");
  expect(await answer(cy, "@password wrong=x")).toContain("was incorrect");
  expect(await answer(cy, "@password player-secret=")).toBe("A password cannot be empty.");
  expect(await answer(cy, "@password player-secret=a=b")).toBe("You have changed your password.");
  for (const other of others) {
    await other.sees("Your password has been changed.");
    await other.closes();
  }
  await knock(game, "connect Cleo player-secret").sees("has a different password");
  await game.connect("Cleo", "a=b");
  expect(await answer(cy, "@password a=b=c")).toBe("You have changed your password.");
  await game.connect("Cy", "c");
});

test("guessing at @password locks the account, until a wizard opens it", async () => {
  const wizard = await game.wizard();
  const { dee } = await game.players("Dee");
  for (let guess = 0; guess < 10; guess++) await dee.does(`@password guess${guess}=x`);
  expect(await answer(dee, "@password player-secret=x")).toContain("Account locked");
  await knock(game, "connect Dee player-secret").sees("Account locked");
  expect(await answer(wizard, "@unban Dee")).toBe("Dee may log in again.");
  await game.connect("Dee");
});

test("@newpassword disconnects the account", async () => {
  const wizard = await game.wizard();
  const { di } = await game.players("Di");
  expect(await answer(wizard, "@newpassword Di=fresh")).toBe("Password for Di changed.");
  await di.closes();
  await game.connect("Di", "fresh");
});

test("names in any script work, and lookalikes do not", async () => {
  for (const name of ["José", "李雷", "Дмитрий", "Coco"]) await enter(game, `create ${name} pw`);
  await enter(game, "create “Pat O’Neil” pw");
  await game.connect("Pat O'Neil", "pw");
  await enter(game, "connect ДМИТРИЙ pw");
  await enter(game, "connect Jose\u0301 pw");
  await knock(game, "create Сосо pw").sees("looks too much like another character's");
  await knock(game, "create Wizаrd pw").sees("cannot mix alphabets");
  await knock(game, "create Guest3 pw").sees("cannot be used as a name");
});

test("no password reaches the database, its WAL or the logs", async () => {
  const wizard = await game.wizard();
  const eve = await enter(game, "create Eve hush-1");
  await knock(game, "connect hush-2 Eve").sees("has a different password");
  await knock(game, "connect Eve hush-3").sees("has a different password");
  for (const line of ["@password hush-1=hush-4", "@pass hush-5=hush-6", "@pasword hush-4=hush-7"]) {
    await eve.does(line);
  }
  await eve.does("@newpassword Wizard=hush-8");
  await wizard.does("@pcreate Fay=hush-9");
  await wizard.does("@newpassword Fay=hush-10");
  await wizard.does("@newpassword hush-11=Fay");
  await wizard.does("@pcreate/alt Flo=hush-12");

  const files = readdirSync(game.home, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));
  const logs = [game.core, game.gateway].flatMap(({ lines, stderr }) => [...lines, stderr]);
  const written = [...files.map((path) => readFileSync(path, "latin1")), ...logs].join("\n");
  expect(files.some((path) => path.endsWith("-wal"))).toBe(true);
  for (const present of ["$argon2id$", '"target":"Fay"', "Refused a login."]) {
    expect(written.includes(present), present).toBe(true);
  }
  expect(written.match(new RegExp(`hush-\\d+|player-secret|${WIZARD_PASSWORD}`, "g"))).toBeNull();
});
