import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { startGame } from "../support/game.ts";
import { ROOT } from "../support/process.ts";

const guide = readFileSync(join(ROOT, "docs/opening-a-game.md"), "utf8");

test('"Opening a game" works as it is written, on a new game', async () => {
  const exchanges = [...guide.matchAll(/^(\w+)> (.+)\n(.+)/gm)];
  const game = await startGame();
  const people = { Wizard: await game.wizard() };
  for (const [, name, typed, answer] of exchanges) {
    people[name] ??= game.visitor(name);
    const person = people[name];
    person.position = person.lines.length;
    person.types(typed);
    await person.sees(answer);
  }

  expect(Object.keys(people)).toEqual(["Wizard", "Mona", "Al", "Rex"]);
  expect(await people.Mona.heard()).toContain('Al has applied. Type "+app Al".');
  const heard = await people.Al.heard();
  expect(heard).toContain("You are approved. Welcome aboard.");
  expect(heard).toContain("That account is banned.");
  await people.Rex.closes();
  expect(people.Rex.lines.join("\n")).not.toMatch(/report/i);
});
