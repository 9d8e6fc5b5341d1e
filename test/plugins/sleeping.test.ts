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
const info = async (name = "cat") =>
  JSON.parse((await game.cli(["plugin", "info", name, "--json"])).stdout);

async function untilAsleep(name = "cat") {
  for (let { pid } = await info(name); pid; { pid } = await info(name));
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

test("a plugin that a wrapper can call wakes, and sleeps again when the wrapper goes", async () => {
  const sleeper = { sleep_after_seconds: 0.05, capabilities: ["plugins.*"] };
  const vault = 'holomush.provide("toll", function() return "paid" end)';
  const bank = 'holomush.provide("toll", function() return holomush.call("vault.toll") end)';
  const gate = 'holomush.wrap("say", function(ctx) ctx.proceed(holomush.call("bank.toll")) end)';
  await save(game, folderPlugin("vault", vault, sleeper), "Loaded the plugin vault.");
  const bankFiles = folderPlugin("bank", bank, { ...sleeper, requires: ["vault"] });
  await save(game, bankFiles, "Loaded the plugin bank.");
  await untilAsleep("vault");

  const gateManifest = { capabilities: ["plugins.call", "wrap.public"], requires: ["bank"] };
  await save(game, folderPlugin("gate", gate, gateManifest), "Loaded the plugin gate.");
  let pid: number | undefined;
  while (!pid) ({ pid } = await info("vault"));
  expect((await info("bank")).pid).toBeGreaterThan(0);
  expect((await info("vault")).pid).toBe(pid);

  await game.cli(["plugin", "disable", "gate"]);
  await untilAsleep("vault");
});
