import { expect, test } from "vitest";
import { gameWith } from "./support.ts";

const { engine, types, heard } = gameWith("Al", "Bob", "Cy");

test("+where and +who keep a location from those who may not find it", async () => {
  await types("Wiz", "@dig Cellar");
  await types("Wiz", "@tel *Bob=Cellar");
  expect(await types("Al", "+where")).toMatch(/Cellar +Bob/);
  for (const [name, hide, show] of [
    ["Bob", "@set me=unfindable", "@set me=!unfindable"],
    ["Bob", "ignore Al", "unignore Al"],
  ]) {
    await types(name, hide);
    expect(await types("Al", "+where")).toMatch(/\(unfindable\) +Bob/);
    expect(await types("Al", "+who")).not.toContain("Cellar");
    expect(await types("Wiz", "+who")).toMatch(/Bob.*Cellar/);
    await types(name, show);
  }
  await types("Wiz", "@tel me=Cellar");
  for (const flag of ["unfindable", "dark"]) {
    await types("Wiz", `@set here=${flag}`);
    expect(await types("Al", "+where")).toMatch(/\(unfindable\) +Bob, Wiz/);
    await types("Wiz", `@set here=!${flag}`);
  }
});

test("dark staff are in no list, and seem away to a page", async () => {
  await types("Wiz", "&POSITION me=Plots");
  await types("Bob", "&SHORTDESC me=Muddy.");
  expect(await types("Bob", "+staff")).toMatch(/Wiz.*Plots/);
  expect(await types("Bob", "+glance")).toMatch(/Bob.*Muddy\.\nWiz/);
  await types("Wiz", "@set me=dark");
  for (const line of ["+who", "+where", "+staff", "+glance", "DOING"]) {
    expect(await types("Bob", line)).not.toMatch(/Wiz|Huh/);
    expect(await types("Wiz", line)).toContain("Wiz");
  }
  expect(await types("Bob", "page Wiz=Hello?")).toContain("Wiz is not connected");
});

test("a page is answered by @idle, afk or @away, and reply answers a page", async () => {
  expect(await types("Cy", "reply Hm?")).toContain("You have no page to reply to.");
  await types("Cy", "@idle me=Slow today.");
  await types("Cy", "@away me=Back on Monday.");
  expect(await types("Al", "page Cy=Lunch?")).toContain("Idle message from Cy: Slow today.");
  await types("Cy", "reply 1+1=2");
  expect(heard("Al")).toContain("1+1=2");
  await types("Cy", "afk Tea.");
  expect(await types("Al", "page Cy=Now?")).toContain("Cy is away from the keyboard: Tea.");
  expect(await types("Al", "+who")).toMatch(/Cy.*AFK/);
  await types("Cy", "quit");
  expect(await types("Al", "page Cy=Now?")).toContain("Away message from Cy: Back on Monday.");
  await engine.connect("Cy");
  expect(await types("Al", "+who")).not.toContain("AFK");
});

test("+watch tells of friends, but not of dark staff or of those who ignore you", async () => {
  for (const name of ["Bob", "Cy", "Wiz"]) await types("Al", `+watch/add ${name}`);
  await types("Cy", "ignore Al");
  for (const name of ["Bob", "Cy", "Wiz"]) {
    await types(name, "quit");
    await engine.connect(name);
  }
  expect(heard("Al").match(/WATCH: [^"]+/g)).toEqual([
    "WATCH: Bob has disconnected.",
    "WATCH: Bob has connected.",
  ]);
  await types("Al", "+watch/delete Bob");
  expect(await types("Al", "+watch")).toMatch(/Status\nCy +connected\nWiz +not connected/);
});
