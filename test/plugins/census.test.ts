import { afterAll, beforeAll, expect, test } from "vitest";
import { PluginGame } from "./plugin-game.ts";
import { evaluator, folderPlugin } from "./support.ts";

const code = `${evaluator("lua")}
  holomush.help_topic("Sword Play", "Keep the %xrpointy%xn end away from you.")
  holomush.on("*", function(event)
    if event.stream ~= "global:characters" then return end
    local line = event.type .. " " .. event.data.character_name .. " " .. (event.data.old_name or "")
    holomush.kv_set("lives", (holomush.kv_get("lives") or "") .. line .. ";")
  end)`;
const game = new PluginGame({
  ...folderPlugin("all", code, { capabilities: ["kv.*", "world.**", "mail.send", "help.write"] }),
  ...folderPlugin("rooms", evaluator("rooms"), { capabilities: ["world.read.location"] }),
});
const lua = (code) => game.says(`lua ${code}`);
const names = (call) =>
  lua(
    `local names = {} for i, e in ipairs(holomush.${call}) do names[i] = e.name end return names`,
  );

beforeAll(() => game.start());
afterAll(() => game.stop());

test("plugins hear of characters' creation, renaming and deletion", async () => {
  for (const line of ["@pcreate Cy=cy-secret-1", "@name *Cy=Cyd", "@nuke/confirm Cyd"]) {
    await game.says(line);
  }
  await game.settled();
  expect(await lua('return holomush.kv_get("lives")')).toBe(
    "character_create Al ;character_create Cy ;character_rename Cyd Cy;character_delete Cyd ;",
  );
});

test("characters are listed with their last day, and without secret flags", async () => {
  for (const line of ["@pcreate Di=di-secret-1", "@set *Al=suspect", "@set *Al=haven"]) {
    await game.says(line);
  }
  const [, al, di] = JSON.parse(await lua('return holomush.list_entities("character")'));
  expect(al).toMatchObject({ name: "Al", role: "player", connected: true, flags: ["haven"] });
  expect(al.last_seen).toMatch(/^\d{4}-\d\d-\d\d$/);
  expect([di.name, di.connected, di.last_seen]).toEqual(["Di", false, undefined]);
});

test("lists can be narrowed to an owner or a zone, and come in pages", async () => {
  const { world } = game.game;
  const ownerId = game.character("Al").id;
  game.game.transact(() => {
    for (let n = 0; n < 1200; n++) {
      const zoneId = n === 700 ? world.startRoom.id : undefined;
      world.create({ kind: "room", name: `Cell ${n}`, ownerId, zoneId });
    }
  });
  const sizes = `local sizes, after = {}
    repeat local page = holomush.list_entities("room", after, "${ownerId}")
      sizes[#sizes + 1] = #page after = #page > 0 and page[#page].number
    until not after return sizes`;
  expect(await lua(sizes)).toBe("[500,500,200,0]");
  expect(await names('list_entities("room", nil, nil, "#0")')).toBe('["Cell 700"]');
});

test("each kind needs its own capability", async () => {
  expect(await game.says('rooms return holomush.get_entity("#0").kind')).toBe("room");
  for (const call of ['get_entity("#1")', 'list_entities("character")', 'list_attributes("#1")']) {
    expect(await game.says(`rooms holomush.${call}`)).toContain("add world.read.character");
  }
});

test("attributes are listed by prefix, without those that are only for staff", async () => {
  for (const name of ["STAT_B", "STAT_A", "STAT_X", "OTHER"]) await game.says(`&${name} me=1`);
  await game.says("@set me/STAT_X=mortal_dark");
  expect(await lua('return holomush.list_attributes("#1", "stat_")')).toBe('["STAT_A","STAT_B"]');
  expect(await lua('return holomush.list_attributes("#1", "stat_", "STAT_A")')).toBe('["STAT_B"]');
});

test("mail comes from the plugin, whole or not at all, and cannot fill a mailbox", async () => {
  const send = (body) => `holomush.send_mail("${game.character("Al").id}", "Rent", ${body})`;
  await lua(`${send('"Lost"')} error("no")`);
  expect(await lua(`return ${send('"Pay up."')}`)).toBe("true");
  expect(await game.says("@mail 1", "Al")).toMatch(/From: \[all\]\n[\s\S]*Rent[\s\S]*Pay up\./);
  expect(await game.says("@mail/reply 1=No.", "Al")).toContain("is a plugin");

  const long = `return ${send('("x"):rep(32000)')}`;
  for (let sent = 0; sent < 7; sent++) expect(await lua(long)).toBe("true");
  expect(await lua(long)).toBe("nil, Al has too much unread mail from you already.");
});

test("a help topic is listed and shown until its plugin goes", async () => {
  expect(await game.says("help")).toContain("sword play");
  expect(await game.says("help Sword play")).toContain("Keep the pointy end away");
  await game.plugins.setEnabled("all", false);
  expect(await game.says("help sword play")).toContain("There is no help");
});
