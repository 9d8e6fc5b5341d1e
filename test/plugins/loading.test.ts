import { renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { sharedGame } from "../support/game.ts";
import { folderPlugin, loaded, save } from "./support.ts";

const answers = (command, text) =>
  `holomush.command("${command}", function(ctx) ctx.reply(${text}) end)`;
const HUH = /^Huh\?/;

const game = sharedGame({
  files: {
    "plugins/_off.lua": answers("off", '"on"'),
    "plugins/broken.lua": "\n\nif then",
    "plugins/.#flip.lua": "editor's lock",
    "plugins/flip.lua~": "editor's backup",
    "plugins/notes/todo.txt": "not a plugin",
  },
});

let wizard = null;
beforeAll(async () => {
  await loaded(game, "dice");
  // A wizard who was connected by then would be shown the report too.
  await game.core.until(() => game.core.stderr.includes("did not load"), "the report");
  wizard = await game.wizard();
});

test("a broken plugin is reported and skipped, and stray files are ignored", async () => {
  expect(game.core.stderr.match(/The plugin .* did not load.*/g)).toEqual([
    expect.stringContaining("broken did not load: broken.lua:3:"),
  ]);
  expect(await wizard.does("off")).toMatch(HUH);
});

test("a file works once saved, outlives bad saves, and is gone once removed", async () => {
  await save(game, { "plugins/flip.lua": answers("flip", '"heads"') }, "Loaded the plugin flip.");
  expect(await wizard.does("flip")).toBe("heads");

  for (const [code, error] of [
    ["holomush.command(", "flip.lua:1:"],
    ["", "the file is empty"],
    ['function on_load()\nerror("no")\nend', "flip.lua:2: no"],
    [answers("say", '"mine"'), `flip.lua:1: command: "say" is a command of the game's own`],
  ]) {
    game.write("plugins/flip.lua", code);
    expect(await wizard.sees("flip did not load, so its last version runs on")).toContain(error);
    expect(await wizard.does("flip")).toBe("heads");
  }

  await save(game, { "plugins/flip.lua": answers("toss", '"tails"') }, "Loaded the plugin flip.");
  expect(await wizard.does("flip")).toMatch(HUH);
  expect(await wizard.does("toss")).toBe("tails");
  renameSync(join(game.home, "plugins/flip.lua"), join(game.home, "plugins/_flip.lua"));
  await game.core.sees("Unloading the plugin flip.");
  await expect.poll(() => wizard.does("toss"), { timeout: 30_000 }).toMatch(HUH);
});

test("on_load sees what the last version's on_unload saved, and a module's change reloads", async () => {
  const code = `local word, trail = require("word")
    function on_load() trail = (holomush.kv_get("trail") or "") .. word holomush.kv_set("trail", trail) end
    function on_unload() holomush.kv_set("trail", trail .. ",") end
    ${answers("trail", "trail")}`;
  const files = folderPlugin("trail", code, { capabilities: ["kv.*"] });
  await save(
    game,
    { "plugins/trail/word.lua": 'return "a"', ...files },
    "Loaded the plugin trail.",
  );
  await save(game, { "plugins/trail/word.lua": 'return "b"' }, "Loaded the plugin trail.");
  expect(await wizard.does("trail")).toBe("a,b");
  await game.restartCore("SIGTERM");
  // A wizard is told of the broken plugin again, at about the same time.
  expect(await wizard.does("trail")).toMatch(/^a,b,b$/m);
  await wizard.until(() => wizard.lines.some((line) => line.includes("broken did not")), "that");
});

test("a first load that runs out of time is tried again, and no event is missed", async () => {
  const code = `if not holomush.file_stat("tried") then
      holomush.file_write("tried", "") print("stalling") while true do end
    end
    holomush.on("say", function(event) print("slow got " .. event.data.message) end)`;
  await save(game, folderPlugin("slow", code, { capabilities: ["files.*"] }), "stalling");
  wizard.types("say meanwhile");
  await wizard.sees("slow did not load, and will be tried again in 1 s: it timed out");
  await game.core.sees("slow got meanwhile");
});

test("a plugin in the home replaces a bundled one, for as long as it is there", async () => {
  await loaded(game, "dice");
  await save(
    game,
    { "plugins/dice.lua": answers("roll", '"always six"') },
    "Loaded the plugin dice.",
  );
  expect(await wizard.does("roll 1d6")).toBe("always six");
  rmSync(join(game.home, "plugins/dice.lua"));
  await game.core.sees("Loaded the plugin dice.");
  expect(await wizard.does("roll 1d6")).toContain("Wizard rolled");
});

test("SIGHUP takes up new settings, and refuses bad ones", async () => {
  const set = (value) => {
    game.write("core.yaml", `plugins:\n  dice:\n    max_dice: ${value}\n`);
    game.core.child.kill("SIGHUP");
  };
  set(0);
  await wizard.sees("core.yaml: plugins.dice.max_dice: expected at least 1");
  set(2);
  await game.core.sees("Loaded the plugin dice.");
  expect(await wizard.does("roll 3d6")).toMatch(/^You can roll 1 to 2 dice/);
});

test("a plugin hears private streams only by asking", async () => {
  const code = (
    name,
  ) => `holomush.on("system", function(event) print("${name} heard " .. event.data.message) end)
    holomush.command("${name}", function(ctx)
      holomush.tell(ctx.character.id, "private") ctx.tell_room("public")
    end)`;
  const capabilities = ["events.emit.*"];
  await save(
    game,
    folderPlugin("nosy", code("nosy"), { streams: ["char:*"], capabilities }),
    "Loaded the plugin nosy.",
  );
  await save(
    game,
    folderPlugin("polite", code("polite"), { capabilities }),
    "Loaded the plugin polite.",
  );
  await wizard.does("polite");
  const heard = () => game.core.stderr.match(/\w+ heard \w+/g) ?? [];
  await game.core.until(() => heard().length >= 2, "both");
  expect(heard().sort()).toEqual(["nosy heard private", "polite heard public"]);
});

test("a plugin with keywords hears only the events that have one, in any case", async () => {
  const code = `holomush.on("say", function(event) print("picky got " .. event.data.message) end)`;
  await save(
    game,
    folderPlugin("picky", code, { keywords: ["Dragon", 'été "x"'] }),
    "Loaded the plugin picky.",
  );
  for (const words of ["1 rain", "2 DRAGONS", "3 drag on", '4 ÉTÉ "x"']) {
    await wizard.does(`say ${words}`);
  }
  await game.core.sees("picky got 4");
  expect(game.core.stderr.match(/picky got \d/g)).toEqual(["picky got 2", "picky got 4"]);
});
