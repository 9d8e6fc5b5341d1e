import { expect, test } from "vitest";
import { openGame } from "./support.ts";

async function withApplicant() {
  const play = await openGame("Old");
  await play.does("Wizard", "@config approval=on");
  await play.engine.add("Al", "player");
  await play.does("Wizard", "@dig Harbour=Gangway,Back");
  await play.does("Wizard", "@lock Gangway=flag^approved");
  return play;
}

test("an applicant is sent back, applies again, is approved and passes the lock", async () => {
  const { engine, does, refused, told } = await withApplicant();
  await does("Old", "Gangway");
  expect(await does("Old", "look")).toContain("Harbour");
  await refused("Al", "Gangway");
  expect(await refused("Al", "+apply")).toContain("First fill in: Background.");
  await does("Al", "+profile/set background=A sailor.");
  await does("Al", "+apply");
  expect(told("Wizard")).toContain('Al has applied. Type "+app Al".');
  expect(told("Old")).not.toContain("applied");
  expect(await refused("Al", "+apply")).toContain("yet to answer");
  expect(await refused("Al", "+profile/set background=A king.")).toContain("+apply/withdraw");

  expect(await does("Wizard", "+app")).toMatch(/^Al +\d{4}-/m);
  expect(await does("Wizard", "+app Al")).toContain("Background (private): A sailor.");
  expect(await refused("Wizard", "+reject Al")).toContain("Give a reason");
  await does("Wizard", "+reject Al=Which ship?");
  expect(told("Al")).toContain("Your application needs more work: Which ship?");
  expect(await does("Al", "+apply/status")).toContain("Which ship?");
  await does("Al", "+profile/add background=Of the Petrel.");
  await does("Al", "+apply");
  expect(await does("Wizard", "+app Al")).toContain("A sailor.\n\nOf the Petrel.");

  const events = await engine.eventsOf(() => does("Wizard", "+approve Al"));
  expect(events.find(({ type }) => type === "character_approve").payload).toEqual({
    character_id: engine.character("Al").id,
    character_name: "Al",
  });
  expect(await does("Wizard", "+app")).toBe("No applications are waiting.");
  await does("Al", "Gangway");
  expect(await does("Al", "look")).toContain("Harbour");
  expect(await refused("Al", "+profile/set background=A king.")).toContain("only staff");
  await does("Wizard", "+profile/set Al/background=A bosun.");
  expect(await does("Wizard", "@audit Al")).toMatch(/reject[\s\S]*approve[\s\S]*profile/);

  await does("Wizard", "+unapprove Al=Rewrite it.");
  await does("Al", "Back");
  await refused("Al", "Gangway");
});

test("approval cannot be forged", async () => {
  const { does, refused } = await withApplicant();
  for (const line of ["@set me=approved", "+approve Al", "@flag/add approved", "@power me=approve"])
    await refused("Al", line);
  await refused("Wizard", "@flag/add approved");
  await does("Al", "&APPROVED me=yes");
  await does("Old", "@create Pass");
  await does("Old", "give Al=Pass");
  await refused("Al", "Gangway");
  expect(await does("Wizard", "@search flag=approved")).not.toContain("Al(");

  await does("Wizard", "@power *Old=approve");
  await does("Old", "@alts/create Twin");
  expect(await refused("Old", "+approve Twin")).toContain("Someone else must decide");
  await does("Old", "+approve Al");
  expect(await does("Wizard", "@search flag=approved")).toContain("Al(");
});

test("losing approval takes a character off a channel that needs it", async () => {
  const { does, told } = await withApplicant();
  await does("Wizard", "@clock/join Public=flag^approved");
  await does("Wizard", "+unapprove Old=Absent.");
  await does("Wizard", "+pub first");
  await does("Wizard", "+approve Old");
  await does("Wizard", "+pub second");
  expect(told("Old").match(/first|second/g)).toEqual(["second"]);
});

test("staff's notes reach no character of their subject's account", async () => {
  const { engine, does, refused } = await openGame("Al", "Bob");
  await does("Wizard", "@note Al=Watch the dice.");
  await does("Wizard", "@note Al=Keen.");
  await refused("Bob", "@note Al");
  await does("Al", "@alts/create Boss");
  await does("Wizard", "@role Boss=wizard");
  await engine.connect("Boss");
  await refused("Boss", "@note Al");
  await refused("Boss", "@note/delete Al=1");
  await does("Wizard", "@power *Bob=notes");
  expect(await does("Bob", "@note Al")).toMatch(/1\. .*, Wizard: Watch the dice\.\n2\. /);
  await does("Bob", "@note/delete Al=2");
  expect(await does("Bob", "@note Al=Kind.")).toBe("Note 3 on Al is added.");
  for (const line of ["examine *Al", "+app Al", "@audit", "@decompile *Al"]) {
    expect(await does("Boss", line)).not.toMatch(/dice|Keen|Kind/);
  }
  for (let note = 0; note < 32; note++) await does("Bob", `@note Al=${"x".repeat(4000)}`);
  expect(await refused("Bob", `@note Al=${"x".repeat(4000)}`)).toContain("128 KiB");
});
