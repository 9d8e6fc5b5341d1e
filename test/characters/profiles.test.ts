import { expect, test } from "vitest";
import { setPortrait } from "../../src/core/features/characters/profiles/editing.ts";
import { getProfile, listProfiles } from "../../src/core/features/characters/profiles/reading.ts";
import { TEXTS } from "../../src/core/features/characters/profiles/values.ts";
import { openGame } from "./support.ts";

test("the game chooses its fields and groups, and players fill them in", async () => {
  const { does, refused } = await openGame("Al", "Bob");
  await does("Wizard", "@field/add Age=required");
  await does("Wizard", "@field/move Age=1");
  await does("Wizard", "@field/group Faction=Watch, Smugglers");
  await does("Wizard", "@field/delete Time zone");
  await refused("Al", "@field/add Title");
  expect(await does("Al", "+profile")).toContain(
    "Age (required), Full name, Pronouns, Info, Background (required), Faction (Watch or Smugglers).",
  );

  await does("Al", "+profile/set age=34");
  await does("Al", "&PRONOUNS me=he/him");
  await does("Al", "&TIMEZONE me=UTC");
  await does("Al", "+profile/set back=Secretly a duke.");
  expect(await refused("Al", "+profile/set faction=Navy")).toBe(
    "Faction can be: Watch, Smugglers.",
  );
  await does("Al", "+profile/set faction=smug");
  await refused("Bob", "+profile/set Al/age=99");
  const shown = "Age: 34\nPronouns: he/him\nFaction: Smugglers";
  expect(await does("Bob", "+profile Al")).toBe(`Al\n${shown}`);
  expect((await does("Bob", "finger Al")).endsWith(shown)).toBe(true);
  expect(await does("Bob", "+groups")).toMatch(/Watch +0\nFaction +Smugglers +1/);
  expect(await does("Bob", "+groups fac=smugglers")).toMatch(/^Al +Smugglers$/m);

  await does("Wizard", "@field/rename Age=Years");
  await does("Wizard", "@field/group Faction=Watch, Navy");
  expect(await does("Bob", "+profile Al")).toBe("Al\nYears: 34\nPronouns: he/him");
});

test("what was written in private never becomes public", async () => {
  const { engine, does, refused } = await openGame("Al", "Bob");
  await does("Wizard", "@field/group Cult=Moon, Tide");
  await does("Wizard", "@field/add Cult=private");
  await does("Al", "+profile/set Background=Secretly a duke.");
  await does("Al", "+profile/set Cult=Moon");
  await does("Al", "&DIARY me=Dear diary");
  expect(await does("Bob", "+groups")).toBe("This game has no groups.");
  await refused("Bob", "+groups Cult=Moon");
  expect(await does("Wizard", "+groups Cult=Moon")).toContain("Al");
  expect(await refused("Wizard", "@field/add Background=!private")).toContain(
    "cannot be made public",
  );
  expect(await refused("Wizard", "@field/add Info=private")).toContain("attribute INFO");

  await does("Wizard", "@field/delete Background");
  expect(await engine.game.collection(TEXTS).keys()).toEqual([]);
  await does("Wizard", "@field/add Background");
  await does("Wizard", "@field/add Diary");
  expect(await does("Bob", "+profile Al")).toBe("Al\nNothing is filled in.");
});

test("a profile is bounded, and a refused change loses nothing", async () => {
  const { does, refused } = await openGame("Al");
  const long = "é".repeat(15_000);
  for (const label of ["A", "B", "C", "D", "E"]) await does("Wizard", `@field/add ${label}`);
  for (const label of ["A", "B", "C", "D"]) await does("Al", `+profile/set ${label}=${long}`);
  expect(await refused("Al", `+profile/add A=${long}`)).toBe("A field can hold 32 KiB.");
  expect(await refused("Al", `+profile/set E=${long}`)).toContain("128 KiB in all");
  expect((await does("Al", "+profile")).match(/é+/g)).toEqual([long, long, long, long]);
});

test("a visitor reads the public half of approved characters, a page at a time", async () => {
  const { engine, does, as } = await openGame("Al", "Bob");
  await does("Wizard", "@config approval=on");
  await engine.add("Cy", "player");
  await does("Al", "+profile/set Info=%xrRed%xn hair");
  engine.game.transact(await setPortrait.prepare(as("Al"), { imageId: "abc123" }));

  const profile = await getProfile.read(as(), { character: "al" });
  expect(profile).toMatchObject({ name: "Al", standing: "approved", portraitId: "abc123" });
  expect(profile.fields.map(({ label }) => label)).not.toContain("Background");
  expect(profile.fields.filter(({ source }) => source !== undefined)).toEqual([]);
  const own = await getProfile.read(as("Al"), { character: "me" });
  expect(own.fields.find(({ key }) => key === "info").source).toBe("%xrRed%xn hair");
  await expect(getProfile.read(as(), { character: "Cy" })).rejects.toThrow("no character");

  const first = await listProfiles.read(as(), { limit: 2 });
  const second = await listProfiles.read(as(), { limit: 2, after: first.next });
  expect([...first.characters, ...second.characters].map(({ name }) => name)).toEqual([
    "Al",
    "Bob",
    "Wizard",
  ]);
  expect(second.next).toBeUndefined();
});
