import { expect, test } from "vitest";
import { seededRandom } from "../../support/random.ts";
import { Engine } from "../../world/engine.ts";

const PLAYERS = ["Al", "Bob"];
const TITLES = ["Inn", "Docks", "Cabal"];

test.each([1, 2, 3])("nobody reads a hidden page or a deleted revision (seed %i)", async (seed) => {
  const random = seededRandom(seed);
  const pick = (items) => items[Math.floor(random() * items.length)];
  const engine = await new Engine().start();
  await engine.connect("Wizard");
  for (const name of PLAYERS) await engine.add(name, "player");

  /** By title: the one player who may read it, if it is hidden, and the words written since it was deleted. */
  const model = new Map(TITLES.map((title) => [title, { only: undefined, words: new Set() }]));
  let wordsRead = 0;
  for (let step = 0; step < 300; step++) {
    const title = pick(TITLES);
    const page = model.get(title);
    const name = pick(PLAYERS);
    const revision = 1 + Math.floor(random() * 12);
    if (random() < 0.15) {
      const [line, effect] = pick([
        [`@wiki/hide ${title}=*${name}`, () => (page.only = name)],
        [`@wiki/unhide ${title}`, () => (page.only = undefined)],
        [`@wiki/delete ${title}`, () => page.words.clear()],
      ]);
      if (!(await engine.does("Wizard", line)).error) effect();
      continue;
    }
    const word = `secret${step}x`;
    const line = pick([
      ...[`@wiki/set ${title}=${word}`, `@wiki/set ${title}@${revision}=${word}`],
      ...[`@wiki/add ${title}=${word}`, `@wiki/revert ${title}=${revision}`],
      ...[`wiki ${title}`, `wiki ${title}@${revision}`, `@wiki/edit ${title}@${revision}`],
      ...[`@wiki/diff ${title}=${revision}`, `@wiki/diff ${title}=1 ${revision}`],
      ...["wiki/search secret", "help/search secret"],
    ]);
    const { text, error } = await engine.does(name, line);
    if (!error && line.includes(word)) page.words.add(word);
    const readable = [...model.values()].filter(({ only }) => (only ?? name) === name);
    for (const seen of text.match(/secret\d+x/g) ?? []) {
      wordsRead++;
      const isAllowed = readable.some(({ words }) => words.has(seen));
      expect(isAllowed, `${name} read ${seen} with ${line}`).toBe(true);
    }
  }
  expect(wordsRead).toBeGreaterThan(20);
  await engine.stop();
});
