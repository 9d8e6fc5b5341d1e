import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { startGame } from "../support/game.ts";
import { holomush, ROOT } from "../support/process.ts";
import { loaded } from "./support.ts";

const read = (path) => readFileSync(join(ROOT, path), "utf8");
const guide = read("docs/making-a-game.md");
const blocks = (language) =>
  [...guide.matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, "gms"))].map(
    ([, text]) => text,
  );

test("what the guide types and sees is in the harbour's transcript, in order", () => {
  const played = read("examples/harbour.transcript").split("\n");
  const shown = blocks("text").join("").trimEnd().split("\n");
  expect(shown.length).toBeGreaterThan(40);
  let position = 0;
  for (const line of shown) {
    position = played.indexOf(line, position) + 1;
    expect(position, line).toBeGreaterThan(0);
  }
});

test("the guide's code is the examples' own, and they are as short as it says", () => {
  const sources = readdirSync(join(ROOT, "examples"), { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => read(`examples/${name}/main.lua`));
  expect(blocks("lua")).toHaveLength(5);
  for (const code of blocks("lua")) expect(sources.join("")).toContain(code);
  for (const source of sources) expect(source.split("\n").length).toBeLessThan(100);
});

test("installed as the guide says, they play in a real game and outlast a crash", async () => {
  const game = await startGame();
  const names = /^for name in (.+?);/m.exec(guide)[1].split(" ");
  for (const name of names) {
    const source = join(ROOT, "examples", name);
    const installed = await holomush(["plugin", "install", source, "--yes", "--home", game.home]);
    expect(installed).toMatchObject({ code: 0, stderr: "" });
  }
  await loaded(game, ...names);
  const wizard = await game.wizard();
  const { al, bob } = await game.players("Al", "Bob");
  for (const line of ["hire Marta", "teach Bob=cant"]) await wizard.does(line);
  for (const line of ["sheet", "scholar", "language cant"]) await bob.does(line);
  for (const line of ["sheet", "soldier", "buy rope", "attack Bob"]) await al.does(line);

  await game.restartCore();
  await loaded(game, ...names);
  expect(await al.does("coins")).toContain("You have 8 coins.");
  expect(await bob.does("inn")).toContain("You are in a fight.");
  bob.types("say Mercy!");
  await al.sees('Bob says, "(something in cant)"');
});
