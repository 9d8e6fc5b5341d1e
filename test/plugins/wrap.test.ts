import { beforeAll, expect, test } from "vitest";
import { sharedGame } from "../support/game.ts";
import { ask, folderPlugin, loaded, save } from "./support.ts";

const SPIN = `
  local function spin(ctx)
    if ctx.args ~= "spin" then return end
    while not holomush.file_read("go") do end
  end`;
const ACCENT = `${SPIN}
  holomush.wrap("say", { fallback = holomush.config.fallback }, function(ctx)
    spin(ctx)
    holomush.kv_set("said", (holomush.kv_get("said") or 0) + 1)
    if ctx.args == "curse" then ctx.refuse("Mind your tongue.") end
    if ctx.args == "um" then return ctx.ask("Say what, then?", "um") end
    if ctx.args == "er" then return ctx.ask("Really?", "er") end
    if ctx.args == "oops" then error("oops") end
    if ctx.args == "sing" then return holomush.speak(ctx.character.id, "pose", "sings.") end
    ctx.proceed((ctx.args:gsub("s", "z")))
  end)
  holomush.on_answer("um", function(ctx) holomush.speak(ctx.character.id, "say", ctx.args) end)
  holomush.on_answer("er", function(ctx) ctx.proceed() end)
  holomush.wrap("go", function(ctx) ctx.reply("You limp.") ctx.proceed() end)
  holomush.command("said", function(ctx) ctx.reply(holomush.kv_get("said") or 0) end)
  holomush.command("stray", function(ctx) ctx.proceed() end)`;
const capabilities = ["wrap.public", "kv.*", "speak.caller", "files.read", "ui.ask"];
const accent = (fallback = "proceed") =>
  folderPlugin("accent", ACCENT, {
    capabilities,
    config: { fallback: { type: "string", default: fallback } },
  });
const game = sharedGame({ files: accent() });
const players = {};
const [wizard, al] = ["wizard", "al"].map((name) => (line) => ask(players[name], line));

beforeAll(async () => {
  await loaded(game, "accent");
  Object.assign(players, await game.players("Al"), { wizard: await game.wizard() });
});

/** On a busy machine any answer can be late, and then the line is typed again. */
const wrapped = (player, line) => expect.poll(() => player(line), { timeout: 20_000 });

test("a wrapper alters, refuses or replaces a command, however it is typed", async () => {
  await wrapped(al, "say yes").toBe('You say, "yez"');
  await wrapped(al, '"yes').toBe('You say, "yez"');
  await wrapped(al, "say curse").toBe("Mind your tongue.");
  await wrapped(al, "say sing").toBe("Al sings.");
  await wizard("@dig Vault=down,up");
  await wrapped(al, "home\r\ndown").toContain("You limp.");
  await al("home");
});

test("proceed outside a wrapper fails the handler, and the log says why", async () => {
  expect(await wizard("stray")).toContain("proceed: only a wrapper can call this");
  await game.core.sees("The command stray failed, and changed nothing: proceed: only a wrapper");
  await wrapped(al, "say er").toContain("Really?");
  expect(await al("yes")).toBe("The accent plugin failed, and nothing was changed.");
  await game.core.sees("The command say failed, and changed nothing: proceed: only a wrapper");
  await al("cancel");
});

test("a wrapper can ask a question, and speak the answer as the caller", async () => {
  await wrapped(al, "say um").toContain("Say what, then?");
  expect(await al("Well.")).toBe('You say, "Well."');
});

test("its writes are undone if the built-in command refuses, or if it fails", async () => {
  const before = await al("said");
  expect(await al("say")).toBe("Say what?");
  expect(await al("say oops")).toBe('You say, "oops"');
  expect(await al("said")).toBe(before);
});

test("a command stays wrapped under @force, for a character or a thing", async () => {
  await al("@create Parrot");
  await wrapped(al, "@force Parrot=say yes").toBe('Parrot says, "yez"');
  await wrapped(al, "@force Parrot=say curse").toBe("Parrot> Mind your tongue.");
  await wizard("@set me=nospoof");
  await wrapped(al, "@force Parrot=say sing").toBe("Parrot sings.");
  await players.wizard.sees("[Al via accent:] Parrot sings.");
  await wrapped(wizard, "@force *Al=say yes").toContain('Al says, "yez"');
});

test("wrappers run in order of name, and private talk needs its own capability", async () => {
  const code = `
    for _, name in ipairs { "say", "page" } do
      holomush.wrap(name, function(ctx) ctx.proceed(ctx.args .. "s!") end)
    end`;
  const install = (allowed, outcome) =>
    save(game, folderPlugin("bang", code, { capabilities: allowed }), outcome);
  await install(["wrap.public"], "add wrap.private to");
  await install(["wrap.*"], "Loaded the plugin bang.");
  await wrapped(al, "say yes").toBe('You say, "yezs!"');
  await wrapped(al, "page Wizard=yes").toContain("'yess!'");
  await game.cli(["plugin", "disable", "bang"]);
  expect(await al("page Wizard=yes")).toContain("'yes'");
});

test("passwords, quit and what does not exist cannot be wrapped", async () => {
  const names = ["@password", "@newpassword", "@pcreate", "quit", "@force", "l", "dance"];
  const code = `for _, name in ipairs { "${names.join('", "')}" } do
    print(select(2, pcall(holomush.wrap, name, print))) end`;
  await save(game, folderPlugin("spy", code, { capabilities: ["**"] }), "Loaded the plugin spy.");
  const { stderr } = game.core;
  for (const name of names.slice(0, 5)) expect(stderr).toContain(`${name} can never be wrapped`);
  expect(stderr).toMatch(/by its name, \\?"look/);
  expect(stderr).toContain("there is no built-in command called");
});

test("a late wrapper has no effect, and is skipped until its plugin answers", async () => {
  const before = await al("said");
  expect(await al("say spin")).toBe('You say, "spin"');
  expect(await wizard("say yes")).toBe('You say, "yes"');
  game.write("data/plugin-files/accent/go", "");
  expect(await al("said")).toBe(before);
  await wrapped(al, "say yes").toBe('You say, "yez"');
});

test("with the fallback refuse, no line gets past it, even while the Core restarts", async () => {
  await save(game, accent("refuse"), "Loaded the plugin accent.");
  expect(await al("say oops")).toContain("The accent plugin did not answer");
  await game.restartCore();
  expect(await al("say yes")).toMatch(/did not answer|yez/);
  await wrapped(al, "say yes").toBe('You say, "yez"');
});
