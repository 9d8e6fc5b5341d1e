import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { sharedGame } from "../support/game.ts";
import { folderPlugin, loaded, save } from "./support.ts";

const CAT = `
  local naps = tonumber(holomush.kv_get("naps") or 0)
  local noise = require("noise")
  function on_unload()
    holomush.kv_set("naps", naps + 1)
    holomush.log("info", "Nap " .. naps + 1)
  end
  holomush.command("pet", function(ctx) ctx.reply(noise .. " after " .. naps .. " naps") end)
  holomush.command("tease", function(ctx)
    local before = holomush.kv_get("naps")
    holomush.after(0.5, function()
      holomush.tell_room(ctx.character.location_id, "Swat, " .. holomush.kv_get("naps") - before)
    end)
  end)
  holomush.on("say", function(event)
    if event.actor_kind ~= "character" then return end
    holomush.emit(event.stream, "say", { message = event.data.message })
  end)`;

const game = sharedGame({
  files: {
    ...folderPlugin("cat", CAT, {
      sleep_after_seconds: 0.05,
      capabilities: ["kv.*", "events.emit.location"],
    }),
    "plugins/cat/noise.lua": 'return "Purr"',
    "plugins/dog.lua": "-- It never sleeps.",
  },
});
const info = async () => JSON.parse((await game.cli(["plugin", "info", "cat", "--json"])).stdout);

async function untilAsleep() {
  for (let { pid } = await info(); pid; { pid } = await info());
}

test("an idle plugin's process ends, and a command wakes it", async () => {
  await loaded(game, "cat", "dog");
  const { al } = await game.players("Al");
  await untilAsleep();
  const processes = execFileSync("ps", ["-A", "-ww", "-o", "ppid=,args="], { encoding: "utf8" });
  const ownedBy = (name) => new RegExp(`^ *${game.core.child.pid} .* ${name}$`, "m");
  expect(processes).toMatch(ownedBy("dog"));
  expect(processes).not.toMatch(ownedBy("cat"));
  expect((await game.cli(["plugin", "list"])).stdout).toMatch(/^cat .* running \(asleep\)/m);
  expect(await al.does("pet")).toBe("Purr after 1 naps");
  expect(await info()).toMatchObject({ state: "running", restarts: 0, failed: 0 });
});

test("events that come while it falls asleep or wakes are each heard once, in order", async () => {
  const { bob } = await game.players("Bob");
  for (let round = 0; round < 3; round++) {
    game.core.position = game.core.lines.length;
    const words = ["a", "b", "c"].map((word) => word + round);
    for (const word of words) bob.types(`say ${word}`);
    for (const word of words) expect(await bob.sees("cat says")).toBe(`cat says, "${word}"`);
    await game.core.sees("Nap ");
  }
});

test("it stays awake for a timer", async () => {
  const { cy } = await game.players("Cy");
  cy.types("tease");
  expect(await cy.sees("Swat")).toBe("Swat, 0");
});

test("it can be reloaded and disabled while it sleeps", async () => {
  const { di } = await game.players("Di");
  await untilAsleep();
  await save(game, { "plugins/cat/noise.lua": 'return "Mew"' }, "Loaded the plugin cat.");
  expect(await di.does("pet")).toMatch(/^Mew/);
  await untilAsleep();
  await game.cli(["plugin", "disable", "cat"]);
  expect(await di.does("pet")).not.toMatch(/^Mew/);
  expect(await info()).toMatchObject({ state: "disabled" });
});
