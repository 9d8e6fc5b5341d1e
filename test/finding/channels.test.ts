import { expect, test } from "vitest";
import { gameWith } from "./support.ts";

const { types, heard } = gameWith("Al", "Bob", "Cy");

test("shared history starts when it is turned on, and is for members", async () => {
  await types("Wiz", "@channel/add Plots");
  await types("Wiz", "+plots private");
  await types("Wiz", "@channel/privs Plots=history");
  await types("Wiz", "+plots shared");
  expect(await types("Al", "@channel/history Plots")).toContain("You are not on channel");
  await types("Al", "@channel/on Plots");
  const history = await types("Al", "@channel/history Plots");
  expect(history).toContain('Wiz says, "shared"');
  expect(history).not.toContain("private");
  await types("Wiz", "@clock Plots=flag^wizard");
  expect(await types("Al", "@channel/history Plots")).toContain("Permission denied");
  await types("Wiz", "@clock Plots=");
  await types("Wiz", "@channel/privs Plots=!history");
  expect(await types("Al", "@channel/history Plots")).toContain("shares no history");
});

test("a renamed channel keeps its members, and shares nothing of a deleted namesake", async () => {
  await types("Wiz", "@channel/add Staff");
  await types("Wiz", "@channel/privs Plots=history");
  await types("Wiz", "@chat Staff=secret");
  expect(await types("Wiz", "@channel/rename Plots=Staff")).toContain("That name is taken");
  await types("Wiz", "@channel/delete Staff");
  await types("Wiz", "@channel/rename Plots=Staff");
  await types("Wiz", "@chat Staff=moved");
  expect(heard("Al")).toContain("moved");
  expect(await types("Al", "@channel/history Staff")).not.toContain("secret");
});

test("the see lock hides a channel, and only a wizard puts others on one", async () => {
  await types("Wiz", "@clock/see Staff=flag^wizard");
  expect(await types("Bob", "@channel/list")).not.toContain("Staff");
  expect(await types("Bob", "@channel/on Staff")).toContain("I don't recognize that channel");
  await types("Wiz", "@channel/chown Staff=Al");
  expect(await types("Al", "@channel/on Staff=Bob")).toContain("Permission denied");
  await types("Wiz", "@channel/on Staff=Bob");
  expect(await types("Bob", "@channel/what Staff")).toContain("Owner: Al");
  expect(await types("Bob", "@channel/privs Staff=quiet")).toContain("Permission denied");
});

test("hidden members and dark staff are off the who list, and mute spares the notices", async () => {
  expect(await types("Bob", "@channel/hide pub")).toContain("does not allow hiding");
  await types("Wiz", "@channel/privs Public=hide_ok");
  await types("Bob", "@channel/hide pub");
  await types("Wiz", "@set me=dark");
  expect(await types("Al", "@channel/w pub")).toMatch(/\nAl, Cy$/);
  expect(await types("Wiz", "@channel/who pub")).toMatch(/\nAl, Bob, Cy, Wiz$/);
  await types("Al", "@channel/mute pub");
  for (const name of ["Al", "Bob"]) heard(name);
  await types("Cy", "@channel/off pub");
  expect(heard("Al")).toBe("");
  expect(heard("Bob")).toContain("Cy");
});
