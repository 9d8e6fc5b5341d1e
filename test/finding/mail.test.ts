import { expect, test } from "vitest";
import { gameWith } from "./support.ts";

const { engine, types } = gameWith("Al", "Bob", "Cy", "Dee");

test("a sender reviews only its own mail, and retracts it while it is unread", async () => {
  await types("Cy", "@mail Bob=Secret/From Cy.");
  await types("Al", "@mail Bob=One/First.");
  await types("Al", "@mail/s Bob=Two/Second.");
  await types("Bob", "@mail 2");
  expect(await types("Al", "@mail/review Bob")).toMatch(/Sent\n1 +read +One.*\n2 +unread +Two.*$/);
  expect(await types("Al", "@mail/review Bob=1")).toContain("First.");
  expect(await types("Cy", "@mail/sent")).toMatch(/Sent\nBob +Secret.*$/);
  expect(await types("Al", "@mail/retract Bob=1")).toContain("already read");
  expect(await types("Al", "@mail/retract Bob=2")).toContain("You retracted");
  for (const line of ["@mail 3", "@mail/undelete 3"]) {
    expect(await types("Bob", line)).toContain("no message with that number");
  }
  await types("Bob", "@mail/purge");
  expect(await types("Al", "@mail/sent")).toMatch(/Sent\nBob +One.*$/);
  expect(await types("Bob", "@mail next")).toContain("From Cy.");
});

test("filing takes a message out of the inbox, and keeps its number", async () => {
  expect(await types("Bob", "@mail/file 2=Plots")).toBe("MAIL: 1 message filed in plots.");
  expect(await types("Bob", "@mail")).not.toContain("One");
  expect(await types("Bob", "@mail/folder plots")).toMatch(/2 +read +Al +One/);
  expect(await types("Bob", "@mail/folder")).toMatch(/inbox +1 +0\nplots +1 +0/);
  await types("Bob", "@mail/file 2=inbox");
  expect(await types("Bob", "@mail")).toContain("One");
});

test("a list is its owner's, and loses those who are deleted", async () => {
  await types("Al", "@malias *crew=Bob Dee");
  expect(await types("Al", "@mail *crew Cy=Hi/All.")).toMatch(/to Bob, Dee,? and Cy\./);
  expect(await types("Cy", "@mail *crew=Hi/All.")).not.toContain("You sent");
  await types("Wiz", "@nuke/confirm Dee");
  expect(engine.character("Dee")).toBeUndefined();
  expect(await types("Al", "@malias")).toMatch(/\*crew +Bob$/);
});

test("TinyMUX's draft is a player's choice, and outlives a refusal", async () => {
  await types("Cy", "@mail/style mux");
  await types("Cy", "@mail Al=Friday");
  await types("Cy", "-Masks on.");
  await types("Cy", "-At eight.");
  expect(await types("Cy", `-${"x".repeat(16_000)}`)).toContain("That was not added");
  await types("Al", "ignore Cy");
  expect(await types("Cy", "--")).toContain("not accepting");
  await types("Al", "unignore Cy");
  expect(await types("Cy", "--")).toBe("MAIL: You sent your message to Al.");
  expect(await types("Al", "@mail next")).toContain("Subject: Friday\n\nMasks on. At eight.");
  expect(await types("Cy", "@mail/proof")).toContain("You have no draft");
});
