import { expect, test } from "vitest";
import { admit } from "../../src/core/game/accounts/login.ts";
import { daysPass, openGame } from "./support.ts";

const logIn =
  ({ game }, name) =>
  () =>
    admit(game, "127.0.0.1", game.world.characterNamed(name));

test("a character is retired, offered and claimed, with what is its own and nothing of its player's", async () => {
  const { engine, does, refused, told } = await openGame("Mor", "Al", "Bob");
  const { world, accounts } = engine.game;
  await does("Wizard", "@field/add Discord=private personal");
  for (const line of [
    "@flag/restrict noble",
    "@set *Mor=noble",
    "@set *Mor=suspect",
    "@power *Mor=see_all",
    "@role Mor=builder",
    "@note Mor=Owes the guild.",
  ]) {
    await does("Wizard", line);
  }
  for (const line of [
    "@desc me=Tall.",
    "+profile/set Background=A smuggler.",
    "+profile/set Discord=mor#1",
    "&TIMEZONE me=CET",
    "@doing brb",
    "@create Lantern",
    "@dig Cove",
  ]) {
    await does("Mor", line);
  }
  const before = engine.character("Mor");
  engine.game.transact(() =>
    world.traits.set({ entityId: before.id, plugin: "bank", key: "coins" }, "12"),
  );
  const oldAccount = accounts.accountOf(before.id);

  await refused("Al", "+roster/retire Mor");
  expect(await refused("Wizard", "+roster/offer Mor")).toBe(
    'Mor is not retired. "+roster/retired" lists those who are.',
  );
  await does("Wizard", "+roster/retire Mor");
  expect(world.isConnected(before.id)).toBe(false);
  expect(logIn(engine, "Mor")).toThrow("Mor is retired.");
  expect(await refused("Al", "+roster/claim Mor")).toBe("Mor is not on the roster.");
  await does("Wizard", "+roster/offer Mor=Knows every cove.");
  expect(await does("Al", "+roster")).toContain("Mor: Knows every cove.");
  await does("Al", "+roster/claim Mor=I like boats.");
  await does("Bob", "+roster/claim Mor");
  expect(await does("Bob", "+roster/claims")).not.toContain("Al");
  await refused("Al", "+roster/grant Mor=Al");
  const events = await engine.eventsOf(() => does("Wizard", "+roster/grant Mor=Al"));
  expect(told("Al")).toContain("Mor is yours.");
  expect(told("Bob")).toContain("your claim is closed");

  const after = engine.character("Mor");
  expect(after).toMatchObject({ number: before.number, flags: ["noble"] });
  expect(after.powers).toBeUndefined();
  expect(accounts.roleOf(after.id)).toBe("player");
  expect(accounts.accountOf(after.id)).toBe(accounts.accountOf(engine.character("Al").id));
  expect(accounts.records.get(oldAccount.id)).toBeUndefined();
  expect(world.traits.get(after.id, "bank.coins")).toBe("12");
  expect(
    events
      .filter(({ stream }) => stream === "global:characters")
      .map(({ type, payload }) => [type, payload]),
  ).toEqual([
    [
      "character_handover",
      { character_id: after.id, character_name: "Mor", previous_id: before.id },
    ],
    ["character_delete", { character_id: before.id, character_name: "Mor" }],
  ]);

  await engine.stop();
  await engine.start();
  await engine.connect("Mor");
  const shown = (
    await Promise.all(
      ["+profile", "examine me", "inventory", "@search"].map((line) => does("Mor", line)),
    )
  ).join("\n");
  for (const kept of ["Tall.", "A smuggler.", "Lantern", "Cove"]) expect(shown).toContain(kept);
  expect(shown).not.toMatch(/mor#1|CET|brb/);
  expect(await does("Wizard", "@note Mor")).toContain("Owes the guild.");
  expect(await does("Wizard", "@audit roster")).not.toMatch(/\bAl\b/);
});

test("an open offer goes to the first claim, within the account's limit, and its name stays taken", async () => {
  const { engine, does, refused } = await openGame("Mor", "Al", "Bob");
  await does("Mor", "+roster/retire me");
  expect(logIn(engine, "Mor")).not.toThrow();
  await does("Wizard", "+roster/open Mor");
  expect(logIn(engine, "Mor")).toThrow("retired");
  await refused("Wizard", "@role Mor=wizard");
  await refused("Wizard", "+roster/retire me");
  await does("Wizard", "@config max_characters=1");
  expect(await refused("Al", "+roster/claim Mor")).toContain("as many characters");
  await does("Wizard", "@config max_characters=2");
  await does("Wizard", "@config approval=on");
  await does("Al", "+roster/claim Mor");
  await refused("Bob", "+roster/claim Mor");
  expect(await refused("Bob", "@alts/create Mór")).toContain("looks too much like");
  await engine.connect("Mor");
  expect(await does("Mor", "+apply/status")).toBe("You are approved.");
});

test("the idle sweep warns first, spares those who return, and can be undone", async () => {
  const { engine, does, refused } = await openGame("Al", "Bob", "Cy", "Di", "Ed", "Mod");
  await does("Wizard", "@power *Mod=mute");
  await does("Wizard", "@mail Al=Hello/Still here?");
  for (const name of ["Al", "Mod"]) await does(name, "quit");
  daysPass(10);
  for (const name of ["Bob", "Cy", "Di", "Ed"]) await does(name, "quit");
  daysPass(90);
  expect(
    (await does("Wizard", "@idlesweep"))
      .match(/^\w+ +\d{4}\S+ +\d+/gm)
      .map((row) => row.replace(/ .* /, " ")),
  ).toEqual(["Al 100", "Bob 90", "Cy 90", "Di 90", "Ed 90"]);
  expect(await does("Wizard", "@idlesweep 95")).not.toContain("Bob");
  expect(await does("Wizard", "@idlesweep 95  days")).toBe(await does("Wizard", "@idlesweep 95"));
  await refused("Wizard", "@idlesweep soon");
  expect(await does("Wizard", "@idlesweep/retire")).toContain("Nobody");
  expect(await does("Wizard", "@idlesweep/warn")).toContain("Warned: Al, Bob, Cy, Di, Ed.");
  daysPass(13);
  expect(await does("Wizard", "@idlesweep/retire")).toContain("Nobody");
  await engine.connect("Bob");
  await does("Bob", "quit");
  await does("Wizard", "@idlesweep/spare Cy");
  daysPass(1);
  expect(await does("Wizard", "@idlesweep/retire")).toBe("Retired: Al, Di, Ed.");

  await engine.connect("Di");
  await does("Wizard", "+roster/offer Al");
  await does("Di", "+roster/claim Al");
  expect(await does("Wizard", "@idlesweep/undo")).toBe("Brought back: Al, Ed.");
  expect(await does("Wizard", "+roster/claims")).toBe("No claims are waiting.");
  expect(logIn(engine, "Al")).not.toThrow();
  await engine.connect("Al");
  expect(await does("Al", "@mail 1")).toContain("Still here?");
});

test("deleting a character leaves nothing of its profile, notes, claims or application", async () => {
  const { engine, does } = await openGame("Mor");
  await does("Wizard", "@config approval=on");
  await engine.add("Al", "player");
  await does("Mor", "+roster/retire me");
  for (const line of ["+roster/offer Mor", "@note Al=New.", "@resetcode Al"])
    await does("Wizard", line);
  for (const line of [
    "+profile/set Background=Brief.",
    "+apply",
    "+roster/claim Mor",
    "@email/notices mail",
  ])
    await does("Al", line);
  for (const name of ["Al", "Mor"]) await does("Wizard", `@nuke/confirm ${name}`);

  const kinds = [
    "profile",
    "notebook",
    "application",
    "retirement",
    "roster_claim",
    "email_contact",
    "one_time_code",
  ];
  expect(kinds.filter((kind) => engine.game.table({ kind }).size > 0)).toEqual([]);
  for (const name of ["profile_text", "staff_notes"])
    expect(await engine.game.collection({ name }).keys()).toEqual([]);
});
