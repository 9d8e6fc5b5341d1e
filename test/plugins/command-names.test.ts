import { expect, test } from "vitest";
import { FEATURES } from "../../src/core/features/index.ts";
import { ORIGINAL_NAMES, RESERVED_WORDS } from "../../src/core/game/commands/original-names.ts";
import { CommandRegistry } from "../../src/core/game/commands/registry.ts";
import { startGame } from "../support/game.ts";
import { folderPlugin, loaded, save } from "./support.ts";

const INSTALLED = { plugin: "mine", isBundled: false };
const answers = (name) => `holomush.command("${name}", function(ctx) ctx.reply("mine") end)\n`;

function builtIn(...more) {
  const registry = new CommandRegistry();
  for (const command of [...FEATURES.flatMap(({ commands = [] }) => commands), ...more]) {
    registry.add(command);
  }
  return registry;
}

test("every reserved word is a built-in command's, and no plugin can have it", () => {
  const registry = builtIn();
  for (const name of RESERVED_WORDS) {
    expect(() => registry.add({ name }, INSTALLED), name).toThrow("already a command");
  }
});

test("a later built-in command gives way to an installed plugin, and comes back", () => {
  const ours = { name: "juggle", aliases: ["toss"] };
  const theirs = { name: "juggle" };
  const registry = builtIn(ours);
  registry.add(theirs, INSTALLED);
  expect([registry.get("juggle"), registry.abbreviated("jug")]).toEqual([theirs, theirs]);
  expect(registry.get("toss")).toBe(ours);
  expect(registry.all()).not.toContain(ours);
  registry.remove(theirs);
  expect(registry.get("juggle")).toBe(ours);
});

test("every abbreviation of the first version keeps its meaning", () => {
  const registry = builtIn({ name: "exalt" }, { name: "juggle" });
  const original = [...ORIGINAL_NAMES, "jugular"];
  for (const name of original.filter((name) => !RESERVED_WORDS.has(name))) {
    registry.add({ name }, { plugin: name, isBundled: name !== "jugular" });
  }
  for (const name of original) {
    for (let length = 3; length < name.length; length++) {
      const word = name.slice(0, length);
      if (RESERVED_WORDS.has(word)) continue;
      if (original.filter((other) => other.startsWith(word)).length > 1) continue;
      expect((registry.get(word) ?? registry.abbreviated(word))?.name, word).toBe(name);
    }
  }
  expect(registry.abbreviated("exal").name).toBe("exalt");
});

test("an installed plugin takes + names and bundled plugins' names, until it goes", async () => {
  const game = await startGame({
    files: { "plugins/mine.lua": ["+help", "+finger", "+ooc", "roll"].map(answers).join("") },
  });
  await loaded(game, "mine", "dice");
  const wizard = await game.wizard();
  for (const line of ["+help", "+finger Wizard", "+ooc hi", "roll 1d6"]) {
    expect(await wizard.does(line), line).toBe("mine");
  }
  await save(game, { "plugins/rival.lua": answers("roll") }, "is a command of the plugin mine");
  await wizard.sees("The plugin rival did not load");

  await game.cli(["plugin", "disable", "mine"]);
  expect(await wizard.does("+help say")).toContain("say");
  expect(await wizard.does("roll 1d6")).toContain("Wizard rolled 1d6");
});

test("a command typed at a first start waits for its plugin, and nothing else does", async () => {
  const gated = `repeat until holomush.file_stat("go") ${answers("slow")}`;
  const game = await startGame({
    files: folderPlugin("slow", gated, { capabilities: ["files.read"] }),
  });
  const wizard = await game.wizard();
  const { al } = await game.players("Al");
  wizard.types("slow\r\nnonsense");
  expect(await al.does("think At once.")).toBe("At once.");
  game.write("data/plugin-files/slow/go", "");
  await wizard.sees("mine");
  await wizard.sees("Huh?");
});

test("wizards hear of names that clash, and of handlers that cannot run", async () => {
  const game = await startGame();
  const wizard = await game.wizard();
  for (const line of ["@dig Yard=Out;ooc2", "addcom pub=Public"]) await wizard.does(line);
  const code = `${["ooc2", "+pub", "pub", "+staff"].map(answers).join("")}
    holomush.on("pose", print) holomush.on("Say", print)`;
  const manifest = { events: ["say", "object_*"], streams: ["channel:Public", "location:#0"] };
  await save(game, folderPlugin("mine", code, manifest), "Loaded the plugin mine.");
  for (const warning of [
    /"ooc2" is also an exit \(#\d+\)/,
    '"+pub" no longer talks on a channel (Public)',
    '"pub" no longer works as the channel alias',
    '"pose" will never run: add it to the events in plugin.yaml',
    '"Say" will never run: write the type as "say"',
  ]) {
    await wizard.sees(warning);
  }
  expect(game.core.stderr.match(/\w+: \S+ matches nothing/g).join()).toMatch(
    /^events: \S*object_\*\S* matches nothing,streams: \S*location:#0\S* matches nothing$/,
  );
  expect(await wizard.does("@channel/add Staff")).toContain("+staff is a command");
});
