import { expect, onTestFinished, test, vi } from "vitest";
import { forgetOldVisits } from "../../../src/core/features/community/addresses.ts";
import { staffGame } from "./staff-game.ts";

test("@whois works after a ban, shows new accounts from the same place, and forgets in time", async () => {
  const { engine, types } = await staffGame("whois ban", "Bob");
  await engine.connect("Bob", "2001:db8:1:2::10");
  await engine.connect("Wizard", "2001:db8:1:2::11");
  await types("Mod", "@ban Bob=harassment");
  const { game } = engine;
  for (const [name, address] of [
    ["Sock", "2001:db8:1:2::99"],
    ["Stranger", "2001:db8:1:3::10"],
  ]) {
    game.transact(() =>
      game.accounts.addCharacter(game.accounts.create(undefined), name, "player"),
    );
    await engine.connect(name, address);
  }

  const shown = await types("Mod", "@whois Bob");
  expect(shown).toMatch(
    /2001:db8:1:2::\/64 +Bob \(banned\).*Other accounts.*2001:db8:1:2::\/64 +Sock/s,
  );
  expect(shown).not.toMatch(/Stranger|Wizard/);
  expect(await types("Mod", "@whois Wizard")).toContain("You cannot do that");
  expect(await types("Wizard", "@whois Sock")).toContain("Wizard");
  expect(await types("Mod", "@whois 2001:db8:1:3::1")).toContain("Stranger");
  await types("Wizard", "@nuke/confirm Sock");
  expect(await types("Mod", "@whois Sock")).toMatch(/Sock .* deleted.*Bob \(banned\)/s);

  await types("Wizard", "@config address_days=2");
  vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + 3 * 86_400_000 });
  onTestFinished(() => vi.useRealTimers());
  expect(await types("Mod", "@whois Bob")).not.toContain("2001:");
  forgetOldVisits(game);
  await game.journal.durable();
  expect((await game.store.load()).records.get("address") ?? []).toEqual([]);
});

test("a player refuses pages from strangers, or from the unapproved", async () => {
  const { engine, types } = await staffGame("mute", "Al", "Friend", "Bob", "Cy");
  await engine.add("Visitor", "guest");
  const REFUSED = "Al is not accepting your pages.";
  await types("Al", "page Friend=Hello");
  await types("Bob", "page Al=Hello");
  expect(await types("Al", "@pages/refuse strangers")).toBe(
    "You refuse pages from strangers. These get through: staff, Friend.",
  );
  for (const line of ["page Al=Hi", "@pemit Al=Hi"]) expect(await types("Bob", line)).toBe(REFUSED);
  for (const name of ["Friend", "Mod"]) expect(await types(name, "page Al=Hi")).toBe("");
  await types("Al", "page Bob=Go on, then.");
  await types("Al", "@pages/allow Cy");
  for (const name of ["Bob", "Cy"]) expect(await types(name, "page Al=Hi")).toBe("");

  expect(await types("Al", "@pages/accept strangers")).toBe("You accept pages from anyone.");
  await types("Al", "@pages/refuse unapproved");
  expect(await types("Visitor", "page Al=Hi")).toBe(REFUSED);
  expect(await types("Cy", "page Al=Hi")).toBe("");
  await types("Wizard", "@nuke/confirm Friend");
  expect(await types("Al", "@pages")).toBe(
    "You refuse pages from the unapproved. These get through: staff, Bob.",
  );
});
