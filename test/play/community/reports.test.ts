import { expect, test } from "vitest";
import { staffGame } from "./staff-game.ts";

test("a report has what the subject sent the reporter and nothing else, and each reading is audited", async () => {
  const { engine, types, heard } = await staffGame("reports", "Al", "Bob", "Cy");
  await types("Bob", "page Al=first insult%r[2030-01-01 00:00 UTC, page] forged");
  await types("Bob", "@pemit Al=nameless insult");
  await types("Bob", "say public insult");
  await types("Bob", "@mail Al=Listen/mailed insult");
  await types("Bob", "@create Parrot");
  await types("Bob", "@force Parrot=say parrot insult");
  await types("Bob", "page Cy=private one");
  await types("Al", "page Bob=private two");
  await types("Cy", "page Al=private three");
  await types("Wizard", "@force *Bob=say not his words");
  for (const line of ["@create Trap", "@osucc Trap=says not his words", "drop Trap"])
    await types("Al", line);
  await types("Bob", "get Trap");
  heard("Bob");

  expect(await types("Al", "report Bob=He will not stop.%rAnd more.")).toContain(
    "Report 1 has gone to the staff, with 5 messages",
  );
  expect(heard("Mod")).toContain("There is a new report. Read it with: @report 1");
  expect(heard("Bob")).toBe("");
  expect(await types("Al", "report")).toMatch(/1 +report +Al +Bob/);
  expect(await types("Al", "@report 1")).toBe("Permission denied.");

  await engine.stop();
  await engine.start();
  const shown = await types("Mod", "@report 1");
  expect(shown.match(/\w+ insult/g)).toEqual(
    ["first", "nameless", "public", "mailed", "parrot"].map((word) => `${word} insult`),
  );
  expect(shown).toContain("He will not stop.%rAnd more.");
  expect(shown).toContain("\n  | [2030-01-01 00:00 UTC, page] forged");
  expect(shown).not.toMatch(/private|not his/);
  expect(await types("Wizard", "@audit report/read")).toMatch(/Mod +report\/read +report 1$/);

  expect(await types("Mod", "@report/close 1=Dealt with.")).toBe("You have closed report 1.");
  expect(heard("Al")).toContain("The staff have closed your report 1: Dealt with.");
  expect(await types("Mod", "@report")).toBe("No reports found.");
  expect(await types("Mod", "@report/all")).toMatch(/1 +report +Al +Bob .* closed/);
  expect(await types("Mod", "@report/delete 1")).toBe("Permission denied.");
  await types("Wizard", "@report/delete 1");
  expect(await types("Mod", "@report 1")).toBe("You can read no report with that number.");
});

test("a new name, leaving, or chatter does not shake off a report", async () => {
  const { engine, types } = await staffGame("reports", "Al", "Bob", "Cy");
  await types("Bob", "page Al=old insult");
  for (let line = 0; line < 60; line++) await types("Bob", "say chatter");
  await types("Wizard", "@name *Bob=Rob");
  await types("Al", "report bob=rude");
  const shown = await types("Mod", "@report 1");
  expect(shown).toContain(`Al about Bob (#${engine.character("Rob").number})`);
  expect(shown).toContain("old insult");

  await types("Cy", "whisper Al=parting insult");
  await types("Wizard", "@nuke/confirm Cy");
  await types("Al", "report Cy=rude");
  expect(await types("Mod", "@report 2")).toMatch(/Cy \(deleted\).*parting insult/s);

  expect(await types("Al", "report me=oops")).toBe("You can't report yourself.");
  expect(await types("Al", "report Rob")).toContain("report <name>=<what happened>");
  for (let more = 0; more < 3; more++) await types("Al", "report Rob=again");
  expect(await types("Al", "report Rob=again")).toContain("You have 5 reports waiting");
});

test("staff read no report about themselves or their superiors, unless nobody else could", async () => {
  const { types, heard } = await staffGame("reports", "Al", "Bob");
  await types("Al", "report Mod=unfair");
  await types("Al", "report Wizard=unfair");
  expect(heard("Mod")).not.toContain("REPORTS");
  for (const line of ["@report 1", "@report 2", "@report/close 1"]) {
    expect(await types("Mod", line)).toBe("You can read no report with that number.");
  }
  expect(await types("Mod", "@report/all")).toBe("No reports found.");
  expect(await types("Wizard", "@report 2")).toContain("unfair");
  await types("Wizard", "@role Bob=wizard");
  expect(await types("Wizard", "@report 2")).toBe("You can read no report with that number.");
  expect(await types("Bob", "@report 2")).toContain("unfair");
});

test("a muted player can report, and appeal once", async () => {
  const { types, heard } = await staffGame("reports mute", "Al", "Bob");
  expect(await types("Bob", "appeal please")).toContain("You are not muted");
  await types("Mod", "@mute Bob=1d shouting");
  expect(heard("Bob")).toContain("appeal <reason>");
  expect(await types("Bob", "appeal")).toBe("Give the staff your reason.");
  expect(await types("Bob", "appeal My caps lock stuck.")).toContain("Appeal 1 has gone");
  expect(await types("Bob", "appeal Really.")).toContain("You have appealed this mute.");
  expect(await types("Bob", "report Al=She started it.")).toContain("Report 2 has gone");
  expect(await types("Mod", "@report 1")).toMatch(
    /Appeal 1: Bob.*caps lock.*Muted until .*shouting/s,
  );
  await types("Mod", "@report/close 1=Fair enough.");
  expect(heard("Bob")).toContain("closed your appeal 1: Fair enough.");
});

test("what was written to a scene from afar is attached, and crowds out no page", async () => {
  const { types } = await staffGame("reports", "Al", "Bob");
  await types("Al", "scene/start A storm");
  await types("Bob", "scene/join 1");
  await types("Wizard", "@dig Cave");
  await types("Wizard", "@tel *Bob=Cave");
  await types("Bob", "page Al=paged insult");
  for (let line = 0; line < 55; line++) await types("Bob", "scene/pose 1=hurls an insult.");
  await types("Al", "report Bob=rude");
  const shown = await types("Mod", "@report 1");
  expect(shown).toContain("paged insult");
  expect(shown.match(/<Scene 1> Bob hurls an insult/g)).toHaveLength(30);
});

test("an invitation's title is attached, and someone who refuses strangers gets none", async () => {
  const { types } = await staffGame("reports", "Al", "Bob", "Cy");
  await types("Cy", "@pages/refuse strangers");
  await types("Bob", "+temproom An insult");
  expect(await types("Bob", "scene/invite Cy")).toBe("Cy is not accepting your invitations.");
  await types("Bob", "scene/invite Al");
  await types("Al", "report Bob=rude");
  expect(await types("Mod", "@report 1")).toContain('Bob invites you to "An insult"');
});
