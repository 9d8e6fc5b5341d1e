import { expect, test } from "vitest";
import { startGame } from "../support/game.ts";
import { loaded } from "./support.ts";

const manifest = (name) => `
name: ${name}
version: 1.0.0
type: lua
capabilities: [world.read.character]
powers: { change: May change the weather. }
lua-plugin: { entry: main.lua }
`;

test("a plugin's power guards its command, and a misspelt one is named", async () => {
  const game = await startGame({
    files: {
      "plugins/weather/plugin.yaml": manifest("weather"),
      "plugins/weather/main.lua": `
        holomush.command("+rain", { power = "weather.change" }, function(ctx) ctx.reply("It rains.") end)
        holomush.command("+may", function(ctx)
          ctx.reply(ctx.args .. ": " .. tostring(holomush.has_power(ctx.character.id, ctx.args)))
        end)`,
      "plugins/tides/plugin.yaml": manifest("tides"),
      "plugins/tides/main.lua": `holomush.command("+tide", { power = "change" }, function() end)`,
    },
  });
  await loaded(game, "weather");
  const wizard = await game.wizard();
  const { al } = await game.players("Al");
  await al.types("+rain");
  await al.sees("Permission denied.");

  await wizard.types("@role/create god=weather.change mute");
  await wizard.types("@role Al=god");
  await al.sees("You now have the role god.");
  await al.types("+rain");
  await al.sees("It rains.");
  for (const [power, answer] of [
    ["mute", true],
    ["ban", false],
    ["absent.power", false],
  ]) {
    await al.types(`+may ${power}`);
    await al.sees(`${power}: ${answer}`);
  }
  await wizard.types("+may weather.chnage");
  await wizard.sees('Did you mean "weather.change"?');
  const { stdout, stderr } = await game.cli(["plugin", "reload", "tides"]);
  expect(stdout + stderr).toContain(
    'there is no power called "change". Did you mean "tides.change"?',
  );
});
