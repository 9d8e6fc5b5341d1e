import { afterAll, beforeAll, expect, test } from "vitest";
import { blocksToPlainText } from "../../src/protocol/blocks.ts";
import { PluginGame } from "./plugin-game.ts";
import { evaluator } from "./support.ts";

const chargen = `${evaluator("lua")}
  holomush.command("enrol", { role = "player" }, function(ctx)
    ctx.ask("Which people?", "people", nil, { "Elf", "Hill Dwarf", "Look" })
  end)
  holomush.on_answer("people", function(ctx) ctx.ask("Your motto?", "motto", { people = ctx.args }) end)
  holomush.on_answer("motto", function(ctx)
    if #ctx.args < 3 then ctx.refuse("Longer, please.") end
    holomush.tell_room(ctx.character.location_id, ctx.args)
    ctx.reply(ctx.state.people .. ": " .. ctx.args)
  end)`;
const game = new PluginGame({ "plugins/chargen.lua": chargen });
const al = (line) => game.says(line, "Al");
const NOTHING = "Nothing is waiting for your answer.";

async function atMotto() {
  await al("enrol");
  expect(await al("elf")).toBe('Your motto?\n(Type your answer, or "cancel".)');
}

beforeAll(() => game.start());
afterAll(() => game.stop());

test("a dialogue takes a choice, then free text, and keeps its state", async () => {
  expect(await al("enrol")).toContain("Which people?\n  1. Elf\n  2. Hill Dwarf\n  3. Look\n");
  expect(await al("orc")).toContain("Huh?");
  expect(await al("@answer orc")).toBe("The choices are Elf, Hill Dwarf, Look.");
  expect(await game.says("2")).toContain("Huh?");
  await al("2");
  expect(await al("No")).toBe("Longer, please.");
  expect(await al("I dig, therefore I am")).toBe("Hill Dwarf: I dig, therefore I am");
  expect(await al("@answer")).toBe(NOTHING);
});

test("the start of a choice, or of a word in it, will do unless it is a command", async () => {
  for (const line of ["hill", "dwa", "@answer Hill D"]) {
    await al("enrol");
    await al(line);
    expect(await al("Delve deep")).toBe("Hill Dwarf: Delve deep");
  }
  await al("enrol");
  expect(await al("l")).not.toContain("Your motto?");
  expect(await al("@answer l")).toContain("Your motto?");
  await al("cancel");
});

test("a choice comes before a command, and @answer takes text that looks like one", async () => {
  await al("enrol");
  await al("look");
  expect(await al("@answer Think twice")).toBe("Look: Think twice");
});

test("commands, pages and passwords are never taken for an answer", async () => {
  await atMotto();
  expect(await al("think aloud")).toBe("aloud");
  for (const line of [
    "i",
    "p Wizard=psst",
    "pgae Wizard=psst",
    "@pasword a",
    "connect Al secret",
  ]) {
    expect(await al(line), line).not.toContain("Elf:");
  }
  expect(await al("@answer")).toContain("Your motto?");
  expect([await al("Cancel"), await al("@answer")]).toEqual(["Cancelled.", NOTHING]);
});

test("a question outlasts a restart, and is shown at login", async () => {
  await atMotto();
  await game.stop();
  await game.start();
  const greeting = game.game.hooks.run("greet", game.character("Al")).flat();
  expect(blocksToPlainText(greeting)).toContain("Your motto?");
  expect(await al("Ever onward")).toBe("Elf: Ever onward");
});

test("an answer is no way round a mute, or a lost role", async () => {
  await atMotto();
  await game.says("@mute Al=shouting");
  expect(await al("Hear me")).toContain("muted");
  await game.says("@unmute Al");
  const { memberships } = game.game.accounts;
  game.game.transact(() => memberships.update(game.character("Al").id, { role: "guest" }));
  expect(await al("Hear me")).toBe("Permission denied.");
  game.game.transact(() => memberships.update(game.character("Al").id, { role: "player" }));
});

test.each([
  ['ctx.ask("?", "moto")', 'give "moto" a handler first, with on_answer. Did you mean "motto"?'],
  ['ctx.ask("?", "motto", nil, { "A", "a" })', "two choices are the same"],
  ['ctx.ask("?", "motto", { ("x"):rep(20000) })', "state must be"],
  ['ctx.ask("?", "motto", { a = ("x"):rep(20000) })', "state can have at most 16 KiB"],
  ['ctx.ask("?", "motto") error("oops")', "oops"],
])("%s asks nothing", async (code, error) => {
  expect(await game.says(`lua ${code}`)).toContain(error);
  expect(await game.says("@answer")).toBe(NOTHING);
});

test("whoever claims a roster character does not inherit its question", async () => {
  await game.add("Mor", "player");
  await game.says("enrol", "Mor");
  await game.says("+roster/retire Mor");
  await game.says("+roster/open Mor");
  expect(await al("+roster/claim Mor")).toContain("You have claimed Mor.");
  await game.connect("Mor");
  expect(await game.says("@answer", "Mor")).toBe(NOTHING);
});

test("a question goes with its step", async () => {
  await atMotto();
  game.write({ "plugins/chargen.lua": chargen.replace('on_answer("motto"', 'on_answer("creed"') });
  await game.plugins.reload("chargen");
  expect(await al("@answer")).toBe(NOTHING);
});
