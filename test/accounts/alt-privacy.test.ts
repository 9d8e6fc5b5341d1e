import { expect, test } from "vitest";
import { Engine } from "../world/engine.ts";

/** What a builder is shown by every command, aimed at two characters who may share an account. */
async function snoop(areAlts) {
  const engine = await new Engine().start();
  const { game } = engine;
  await engine.add("Alma", "builder");
  game.transact(() => {
    const { accounts } = game;
    const own = accounts.accountOf(engine.character("Alma").id);
    accounts.addCharacter(areAlts ? own : accounts.create(undefined), "Morgan", "builder");
  });
  await engine.connect("Morgan");
  await engine.add("Snoop", "builder");
  for (const name of ["Alma", "Morgan"]) await engine.does(name, `@create ${name}'s hat`);

  const shown = [];
  for (const { name, switches = {} } of game.commands.all()) {
    if (name === "quit") continue;
    for (const form of [name, ...Object.keys(switches).map((word) => `${name}/${word}`)]) {
      for (const args of ["", "*Alma", "Morgan", "*Morgan/*", "Alma=Morgan"]) {
        const { text } = await engine.does("Snoop", `${form} ${args}`);
        shown.push(`${form} ${args}: ${text}`);
      }
    }
  }
  shown.push(...engine.received.get("Snoop").map(({ type, payload }) => `${type} ${payload}`));
  await engine.stop();
  // Ids and times differ from game to game.
  return shown.map((text) => text.replace(/\b\w{26}\b|\d+/g, "#").replace(/ +/g, " "));
}

test("no command shows anyone but a wizard whether two characters are alts", async () => {
  const [ofAlts, ofStrangers] = [await snoop(true), await snoop(false)];
  expect(ofAlts.find((text) => text.startsWith("finger Morgan:"))).toContain("Morgan\n");
  expect(ofAlts).toEqual(ofStrangers);
});
