import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../support/process.ts";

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
