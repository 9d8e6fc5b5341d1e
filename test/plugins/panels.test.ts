import { expect, onTestFinished, test } from "vitest";
import { startGame } from "../support/game.ts";
import { WebSocketPlayer } from "../support/websocket-player.ts";
import { folderPlugin, save } from "./support.ts";

const rest = (title, button) => `
  holomush.command("rest", function(ctx) holomush.clear_panel("#" .. ctx.character.number) end)
  function on_load()
    for _, character in ipairs(holomush.list_characters()) do
      holomush.set_panel("#" .. character.number, { title = "${title}", items = {
        { type = "button", label = "Go", command = "${button}" } } })
    end
  end`;
const capabilities = ["ui.panel", "world.read.character"];

test("a panel can be set at load with the plugin's own button, and goes with ui.panel", async () => {
  const game = await startGame();
  const browser = await new WebSocketPlayer("Dee", game.webPort).logsIn("create", "player-secret");
  onTestFinished(() => browser.socket.terminate());
  browser.sends({ type: "watch", views: ["panels"] });
  const shows = (title) => browser.gets("view", ({ value }) => value[0]?.title === title);
  const install = (code, manifest, outcome = "Loaded the plugin camp.") =>
    save(game, folderPlugin("camp", code, manifest), outcome);

  await install(rest("First", "rest"), { capabilities });
  expect((await shows("First")).value[0].items).toEqual([
    { type: "button", label: "Go", command: "rest" },
  ]);

  // A version whose panel is refused leaves the last one's commands in place.
  const renamed = rest("Bad", "rest").replace('command("rest"', 'command("nap"');
  await install(renamed, { capabilities }, "a button cannot send");
  browser.types("rest");
  await shows(undefined);

  await install(rest("Second", "rest"), { capabilities });
  await shows("Second");
  await install('holomush.command("rest", print)', {});
  await shows(undefined);
});
