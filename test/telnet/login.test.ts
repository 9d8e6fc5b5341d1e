import { expect, test } from "vitest";
import { LoginReader } from "../../src/gateway/login-screen.ts";
import { sharedGame } from "../support/game.ts";

const game = sharedGame();

function typing(...lines) {
  const client = game.visitor();
  for (const line of lines) client.types(line);
  return client;
}

test("a name and its password as bare lines log in, whatever the client sent first", async () => {
  const made = typing("create “Rosa Vane” plum tree");
  await made.sees("The Crossroads");
  expect(await made.heard()).not.toContain("has a space");
  for (const lines of [
    ["Rosa Vane", "plum tree"],
    ["PUEBLOCLIENT 2.50", "SomeClient 1.0", "rosa vane", "", "plum tree"],
    ["SCREENWIDTH 80", "hello", "anyone there", "co 'Rosa Vane' plum tree"],
    ['connect "Rosa Vane"plum tree'],
  ]) {
    const client = typing(...lines);
    await client.sees("The Crossroads");
    expect(await client.does("look me")).toMatch(/^Rosa Vane/);
  }
  const wrong = typing("Rosa Vane", "pear tree");
  await wrong.sees("If that was a name and its password: Either that player does not exist");
});

test("greetings and keep-alives use no login attempt, and stray lines use three at most", () => {
  const attempts = (lines) => {
    const reader = new LoginReader();
    return lines.filter((line) => "name" in reader.read(line)).length;
  };
  const greetings = ["PUEBLOCLIENT 2.50", "SCREENWIDTH 80", "SCREENHEIGHT 24", "#$#mcp", "help"];
  expect(attempts([...greetings, "GET / HTTP/1.1", "Host: a.example", "Accept: */*"])).toBe(0);
  expect(attempts(Array(50).fill("anyone there"))).toBe(3);
  for (const line of ["", " ", "IDLE", "@@", "@@ still here"]) {
    expect(new LoginReader().read(line)).toEqual({ kind: "ignore" });
  }
});

test("a password with a space is pointed out, and never repeated", async () => {
  const tom = typing("create Tom Reed secret");
  await tom.sees("Your name is Tom, and your password has a space in it");
  expect(await tom.heard()).not.toMatch(/Reed|secret/);
  await typing("connect Tom Reed secret").sees("The Crossroads");
  await typing("connect Tom Reed wrong").sees("A name with a space goes in quotes");
});

test("keep-alives are silent in the game", async () => {
  const { al } = await game.players("Al");
  await al.heard();
  const before = al.lines.length;
  await al.does(["", " \t", "\0", "\u200b", "IDLE", "think", "@pemit me="].join("\r\n"));
  expect(al.lines.slice(before)).toEqual([expect.stringMatching(/^marker/)]);
});

test("art in the connect screen keeps its indents", async () => {
  const wizard = await game.wizard();
  const art = ["   /\\", "  /  \\", "", "\t|__|"];
  await wizard.does(`@connectscreen ${art[0]}`);
  for (const line of art.slice(1)) await wizard.does(`@connectscreen/add ${line}`);
  const [first, second, third, fourth] = (await wizard.does("@connectscreen")).split("\n");
  expect([first, second, third]).toEqual(art.slice(0, 3));
  expect(fourth).toMatch(/^\s+\|__\|$/);
});
