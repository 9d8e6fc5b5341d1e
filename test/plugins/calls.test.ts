import { afterAll, beforeAll, beforeEach, expect, test } from "vitest";
import { unmetRequirement } from "../../src/plugins/requirements.ts";
import { PluginGame } from "./plugin-game.ts";
import { evaluator, folderPlugin } from "./support.ts";

const capabilities = ["kv.*", "world.**", "plugins.*", "files.read", "events.emit.location"];
const bank = `${evaluator("bank")}
  holomush.provide("charge", function(ctx)
    local coins = holomush.kv_get("coins") - ctx.args.amount
    holomush.kv_set("coins", coins)
    if coins < 0 then ctx.refuse("Too dear.") end
    return coins
  end)
  holomush.provide("bank.run", function(ctx) _G.ctx = ctx return assert(loadstring(ctx.args.code, "=given"))() end)`;
const game = new PluginGame({
  ...folderPlugin("bank", bank, { capabilities }),
  ...folderPlugin("shop", evaluator("shop"), { capabilities, requires: ["bank"] }),
});
const charge = (amount) => `holomush.call("bank.charge", { amount = ${amount} })`;
const inBank = (code) => `holomush.call("bank.run", { code = [[${code}]] })`;
const coins = () => game.says('bank return holomush.kv_get("coins")');
const attribute = (name) => game.game.world.attributes.text(game.character("Wizard"), name);

/** Lua that says where it is, and waits there to be let through. */
const gate = (name) => `print("at ${name}") repeat until holomush.file_stat("${name}")`;
const reached = (plugin, name) => expect.poll(() => game.logOf(plugin)).toContain(`at ${name}`);
const letThrough = (plugin, name) => game.write({ [`data/plugin-files/${plugin}/${name}`]: "" });

beforeAll(() => game.start());
beforeEach(() => game.says('bank holomush.kv_set("coins", 10)'));
afterAll(() => game.stop());

test("a call gives any value, and knows who made it", async () => {
  expect(await game.says(`shop return ${charge(3)}, ${charge(4)}`)).toBe("7, 3");
  expect(await coins()).toBe("3");
  expect(await game.says(`shop return ${inBank("return { ctx.plugin }")}`)).toBe('["shop"]');
  expect(await game.says(`shop return ${inBank("")}, ${inBank("return false")}`)).toBe(
    "true, false",
  );
  expect(await game.says(`shop return ${inBank('return nil, "No."')}`)).toBe("nil, No.");
});

test("a caller that fails or refuses takes the function's writes with it", async () => {
  await game.says(`shop ${charge(3)} error("dropped the lamp")`);
  await game.says(`shop ${charge(3)} ctx.refuse("Sold out.")`);
  expect(await coins()).toBe("10");
});

test("a function that refuses or fails is undone, and its caller can go on", async () => {
  const spoil = 'holomush.set_attribute("#1", "A", "bank") holomush.tell_room("#0", "Lost.")';
  const events = await game.eventsOf(async () => {
    const answer = await game.says(`shop holomush.set_attribute("#1", "A", "shop") ${charge(3)}
      local _, why = ${charge(30)}
      local _, fault = pcall(function() ${inBank(`${spoil} error("vault stuck")`)} end)
      return why, fault, holomush.get_attribute("#1", "A"), ${charge(1)}`);
    expect(answer).toMatch(/^Too dear\., .*bank\.run failed: given:1: vault stuck, shop, 6$/);
  });
  expect([await coins(), attribute("A"), events]).toEqual(["6", "shop", []]);
});

test("each sees the other's changes, and the function's timers start with the commit", async () => {
  const copy = `holomush.set_attribute("#1", "C", holomush.get_attribute("#1", "B") .. "!")
    holomush.after(0, function() print("rang") end)`;
  const answer = await game.says(`shop holomush.set_attribute("#1", "B", "hi") ${inBank(copy)}
    return holomush.get_attribute("#1", "C")`);
  expect([answer, attribute("C")]).toEqual(["hi!", "hi!"]);
  await expect.poll(() => game.logOf("bank")).toContain("rang");
});

test("calls cannot take a provider past its limit on timers", async () => {
  const sixty = inBank("for i = 1, 60 do holomush.after(9999, print) end");
  expect(await game.says(`shop ${sixty} ${sixty}`)).toContain("at most 100 timers");
  expect(await game.says(`shop ${sixty} ctx.refuse("Undone.")`)).toBe("Undone.");
});

test("the provider works on while its caller is busy, and the caller then runs again", async () => {
  const buying = game.says(`shop local left = ${charge(3)} ${gate("till")} return left`, "Al");
  await reached("shop", "till");
  await game.says('bank holomush.kv_set("coins", holomush.kv_get("coins") + 100)');
  letThrough("shop", "till");
  expect([await buying, await coins()]).toEqual(["107", "107"]);
});

test("the provider's own handler runs again if a call changes what it read", async () => {
  const buying = game.says(`shop ${charge(3)} ${gate("door")}`, "Al");
  await reached("shop", "door");
  const paying = game.says(
    `bank local had = holomush.kv_get("coins") ${gate("vault")} holomush.kv_set("coins", had + 100)`,
  );
  await reached("bank", "vault");
  letThrough("shop", "door");
  await buying;
  letThrough("bank", "vault");
  await paying;
  expect(await coins()).toBe("107");
});

test("a provider that dies in a call is an error, and leaves nothing behind", async () => {
  const doomed = `holomush.kv_set("coins", 0) local t = {} for i = 1, 1e9 do t[i] = ("x"):rep(1e6) .. i end`;
  expect(await game.says(`shop ${inBank(doomed)}`)).toMatch(
    /bank\.run failed: (used more|timed out)/,
  );
  expect(await coins()).toBe("10");
});

test.each([
  ['shop holomush.call("bank.chrage")', 'bank does not provide "chrage". Did you mean "charge"?'],
  ['shop holomush.call("charge")', "name a plugin and its function"],
  ['shop holomush.call("bank.charge", "5 coins")', "args must be a table of fields"],
  ['bank holomush.call("shop.sell")', "add shop to requires in plugin.yaml"],
  [`shop ${inBank('holomush.call("shop.sell")')}`, "cycle: shop calls bank calls shop"],
  [`shop ${inBank('holomush.reply("hi")')}`, "only a command's handler"],
])("%s is a clear error", async (line, error) => {
  expect(await game.says(line)).toContain(error);
});

test("a plugin waits for what it requires, and calls fail while that is disabled", async () => {
  await game.plugins.setEnabled("bank", false);
  expect(await game.says(`shop ${charge(1)}`)).toContain("the plugin bank is not running");
  game.write(folderPlugin("inn", charge(2), { capabilities, requires: ["bank"] }));
  await game.plugins.refresh();
  expect(game.plugins.info("inn").loadError).toBe("it requires bank, which is disabled");

  await game.plugins.setEnabled("bank", true);
  await game.plugins.refresh();
  expect([game.plugins.info("inn").state, await coins()]).toEqual(["running", "8"]);
});

test("a missing plugin or a cycle is named with the way to it", () => {
  const requires = {
    a: ["b"],
    b: ["c"],
    c: ["a"],
    d: ["e"],
    e: ["f"],
    g: ["h", "i"],
    h: ["i"],
    i: [],
  };
  const unmet = (name) => unmetRequirement(name, (other) => requires[other] ?? "not installed");
  expect(["a", "d", "g"].map(unmet)).toEqual([
    "it requires b, which requires c, which requires a: requirements cannot form a cycle",
    "it requires e, which requires f, which is not installed",
    undefined,
  ]);
});
