import { beforeAll, expect, onTestFinished, test } from "vitest";
import { sharedGame } from "../support/game.ts";
import { WebSocketPlayer } from "../support/websocket-player.ts";
import { DO, enter, GMCP, gmcpIn } from "../telnet/support.ts";
import { ask, evaluator, folderPlugin, loaded, save } from "./support.ts";

const capabilities = ["traits.*", "rules.write", "ui.look", "world.**"];
const HELPERS = "h = holomush; function id(name) return h.find_character(name).id end";
const plugin = (name, allowed = capabilities) =>
  folderPlugin(name, HELPERS + evaluator(name), { capabilities: allowed });
const game = sharedGame({ files: { ...plugin("bank"), ...plugin("war"), ...plugin("bare", []) } });
const players = {};
const [wizard, al, bob] = ["wizard", "al", "bob"].map((name) => (line) => ask(players[name], line));
const number = (text) => /#\d+/.exec(text)[0];

beforeAll(async () => {
  await loaded(game, "bank", "war", "bare");
  Object.assign(players, await game.players("Al", "Bob"), { wizard: await game.wizard() });
  await wizard("@dig Vault=down,up");
  await wizard('bank down = table.remove(h.list_exits("#0"))');
});

test("only its own plugin writes a trait, and other plugins and staff read it", async () => {
  expect(await wizard('bank return h.set_trait(id "Al", "bank.Coins", 5)')).toBe("true");
  await al("&bank.coins me=999");
  expect(await wizard('war return h.get_trait(id "Al", "bank.coins")')).toBe("5");
  expect(await wizard('war return h.list_traits(id "Al", "bank.")')).toBe('{"bank.coins":"5"}');
  expect(await wizard('war h.set_trait(id "Al", "bank.coins", 0)')).toContain(
    "only its own traits, such as war.coins",
  );
  expect(await wizard('bank h.set_trait(id "Al", "coins", 0)')).toContain("as in bank.coins");
  expect(await wizard('bank h.get_trait("Al", "bank.coins")')).toContain("must be an id");
  expect(await wizard("examine *Al")).toContain("Trait bank.coins: 5");
  expect(await al("examine me")).not.toContain("Trait");
});

test.each([
  ['set_trait("#0", "bare.a", 1)', "traits.write"],
  ['find_by_trait("bank.coins")', "traits.read"],
  ['restrict("#0", "move")', "rules.write"],
  ['set_lock("#0", "enter", "#false")', "world.write.location"],
  ['set_look_section("#0", "a", "b")', "ui.look"],
])("%s needs %s", async (call, capability) => {
  expect(await wizard(`bare h.${call}`)).toContain(`add ${capability} to`);
});

test("a handler finds its own writes, and a failure leaves none", async () => {
  const both = 'h.set_trait(id "Bob", "bank.coins", 7); found = h.find_by_trait("bank.coins")';
  expect(await wizard(`bank ${both}; error(#found .. " found")`)).toContain("2 found");
  expect(await wizard('bank return #h.find_by_trait("bank.coins")')).toBe("1");
  const pages = 'h.find_by_trait("bank.coins", nil, found[1])[1] == found[2]';
  const byValue = 'h.find_by_trait("bank.coins", "7")[1] == id "Bob"';
  expect(await wizard(`bank ${both}; return ${pages}, ${byValue}`)).toBe("true, true");
});

test("a trait goes with its entity, and has bounds", async () => {
  const made = 'box = h.create_thing("Box", "#0"); h.set_trait(box, "bank.safe", "")';
  expect(await wizard(`bank ${made}; return #h.find_by_trait("bank.safe")`)).toBe("1");
  expect(await wizard('bank return h.set_trait(box, "bank.a", ("x"):rep(5000))')).toContain(
    "4 KiB",
  );
  const fill = "for i = 1, 9 do ok, why = h.set_look_section(box, i, 'x') end return why";
  expect(await wizard(`bank ${fill}`)).toContain("at most 8 look sections");
  expect(await wizard('bank h.destroy(box); return h.get_trait(box, "bank.safe")')).toBe("nil");
});

test.each([
  ["trait^bank.coins", true],
  ["trait^BANK.coins:5", true],
  ["trait^bank.coins:>=5", true],
  ["trait^bank.coins:>5", false],
  ["trait^bank.coins:<10", true],
  ["trait^bank.coins:<=4.5", false],
  ["trait^bank.coins:9*", false],
  ["trait^bank.debt:<1", false],
])("with 5 coins, the lock %s gives %s", async (key, passes) => {
  const lock = `h.parse_lock("${key}", id "Al")`;
  expect(await wizard(`war return h.passes_lock(${lock}, id "Al")`)).toBe(String(passes));
});

test("set_lock sets a lock that builders see, and clears it", async () => {
  await wizard(`bank h.set_lock(down.id, "basic", "trait^bank.coins:>6")`);
  expect(await wizard("examine down")).toContain("Basic Lock: trait^bank.coins:>6");
  expect(await al("down")).toBe("You can't go that way.");
  expect(await wizard(`bank return h.set_lock(down.id, "nope")`)).toMatch(/^nil, .*nope/);
  await wizard(`bank h.set_lock(down.id, "basic")`);
  expect(await al("down")).toContain("Vault");
});

test("a rule stops a character at every door, but not its own plugin or a wizard", async () => {
  await wizard('war h.restrict(id "Al", "move", { message = "You are fighting!" })');
  for (const line of ["up", "home"]) expect(await al(line)).toBe("You are fighting!");
  expect(await al("examine me")).toContain("Rule: no move [war]: You are fighting!");
  expect(await wizard('bank return h.move(id "Al", "#0")')).toBe("nil, You are fighting!");
  await wizard('bank h.unrestrict(id "Al", "move")');
  expect(await wizard("@force *Al=up")).toBe("Al> You are fighting!");
  expect(await wizard("@teleport *Al=#0")).toContain("Teleported.");
  await wizard('war h.move(id "Al", table.remove(h.list_exits("#0")).destination_id)');
  expect(await al("look")).toContain("Vault");
  await wizard('war h.unrestrict(id "Al", "move")');
  await al("up");
  expect(await al("say Back.")).toBe('You say, "Back."');
});

test("a rule on a room binds those who fail its lock, and leaves ooc alone", async () => {
  await wizard('war h.restrict("#0", "speak", { message = "Hush.", lock = "trait^bank.coins:7" })');
  for (const line of ["say Hi", ":nods", "@emit Boo"]) expect(await al(line)).toBe("Hush.");
  expect(await al("ooc Sorry")).toContain("<OOC>");
  expect(await bob("say Hi")).toContain('You say, "Hi"');
  await wizard('war h.unrestrict("#0", "speak")');
});

test("a rule on a thing or on its holder stops handling it", async () => {
  const sword = number(await al("@create Sword"));
  for (const [action, line] of [
    ["give", "give Bob=Sword"],
    ["use", "use Sword"],
    ["drop", "drop Sword"],
    ["take", "get Sword"],
  ]) {
    for (const target of [`"${sword}"`, 'id "Al"']) {
      await wizard(`war h.restrict(${target}, "${action}")`);
      expect(await al(line)).toBe("You can't do that right now.");
      await wizard(`war h.unrestrict(${target}, "${action}")`);
    }
    if (action === "drop") expect(await al(line)).toBe("You drop Sword.");
  }
  await wizard('war h.restrict("#0", "move")');
  expect(await al("get Sword")).toBe("You take Sword.");
  await wizard('war h.unrestrict("#0", "move")');
});

test("sections follow the description, in look and the room view, and a zone's reach its rooms", async () => {
  const browser = await new WebSocketPlayer("Dee", game.webPort).logsIn("create", "player-secret");
  onTestFinished(() => browser.socket.terminate());
  browser.sends({ type: "watch", views: ["room"] });
  const shows = (text) => browser.gets("view", ({ value }) => value.sections?.[0].text === text);
  const zone = number(await wizard("@create Outdoors"));
  await wizard(`@chzone here=${zone}`);
  await wizard("@describe here=A square.");

  await wizard(`war h.set_look_section("${zone}", "sky", "It rains.")`);
  expect(await al("look")).toContain("A square.\nIt rains.\n");
  expect((await shows("It rains.")).value).toMatchObject({
    description: "A square.",
    sections: [{ name: "war.sky" }],
  });
  const mapper = await enter(game, "Mapper", DO + GMCP);
  await mapper.exchange("");
  const [, info] = gmcpIn(mapper.bytes).find(([name]) => name === "Room.Info");
  expect(info.sections).toEqual({ "war.sky": "It rains." });
  await wizard('war h.set_look_section("#0", "sky", "It drips.")');
  await shows("It drips.");
  expect(await al("look")).not.toContain("It rains.");
  await wizard('war h.set_look_section("#0", "sky")');
  await shows("It rains.");
  await wizard('war h.set_look_section(id "Bob", "wounds", "He bleeds.")');
  expect(await al("look Bob")).toContain("He bleeds.");

  await game.cli(["plugin", "disable", "war"]);
  await shows(undefined);
  await game.cli(["plugin", "enable", "war"]);
  await shows("It rains.");
});

test("a rule outlasts a crash, and lapses while its plugin is off or lacks the capability", async () => {
  await wizard('war h.restrict(id "Al", "speak", { message = "Gagged." })');
  await game.restartCore();
  expect(await al("say Hi")).toBe("Gagged.");
  await loaded(game, "war");
  await game.cli(["plugin", "disable", "war"]);
  expect(await al("say Hi")).toBe('You say, "Hi"');
  expect(await al("examine me")).toContain("[war, lapsed]");
  await game.cli(["plugin", "enable", "war"]);
  expect(await al("say Hi")).toBe("Gagged.");
  await save(game, plugin("war", []), "Loaded the plugin war.");
  expect(await al("say Hi")).toBe('You say, "Hi"');
});
