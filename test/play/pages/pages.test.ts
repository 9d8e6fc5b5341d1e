import { afterAll, beforeAll, expect, test } from "vitest";
import { savePage } from "../../../src/core/features/pages/edits.ts";
import { listPages, pageHistory, readPage } from "../../../src/core/features/pages/queries.ts";
import { PAGES, WRITTEN } from "../../../src/core/features/pages/records.ts";
import { searchPages } from "../../../src/core/features/pages/search.ts";
import { Engine } from "../../world/engine.ts";

const engine = new Engine();
const as = (name) => async (line) => (await engine.does(name, line)).text;
const [wizard, al, bob, guest] = ["Wizard", "Al", "Bob", "Gus"].map(as);
const asker = (name) => ({
  game: engine.game,
  world: engine.game.world,
  executor: name && engine.character(name),
});

beforeAll(async () => {
  await engine.start();
  await engine.connect("Wizard");
  for (const name of ["Al", "Bob"]) await engine.add(name, "player");
  await engine.add("Gus", "guest");
});
afterAll(() => engine.stop());

test("staff write the news, and everyone reads it", async () => {
  expect(await al("news")).toBe("There are no news pages yet.");
  expect(
    await wizard("@news/set House Rules=Be **kind**.%r%r1. No spam%r2. See [[wiki:Docks]]"),
  ).toBe("Saved news page House Rules as revision 1.");
  expect(await guest("news")).toContain("1 news page\nHouse Rules");
  expect(await guest("news rul")).toBe("House Rules\nBe kind.\n\n1. No spam\n2. See Docks");
  expect(await al("@news/set House Rules=None")).toBe("Permission denied.");
  expect(await guest("@wiki/set Docks=Mine")).toBe("Permission denied.");
  expect(await wizard("@audit news")).toMatch(/Wizard +news edit +House Rules +revision 1/);
  await expect(
    savePage.prepare(asker("Al"), { section: "news", title: "Mine", text: "x" }),
  ).rejects.toThrow("You may not change the news pages.");
});

test("pages link to each other", async () => {
  await al("@wiki/set Docks=Tar and [[Old Light|the lighthouse]].");
  expect(await al("news house rules")).toMatch(/See also: wiki Docks$/);
  expect(await al("wiki docks")).toBe("Docks\nTar and the lighthouse.");
  expect(await al("wiki/links docks")).toBe("Linked from: news House Rules");
  expect(await al("wiki/links Old Light")).toBe("Linked from: wiki Docks");
});

test("two editors' changes are merged, or both kept", async () => {
  await al("@wiki/set Inn=One%rTwo%rThree");
  expect(await bob("@wiki/edit inn")).toBe("@wiki/set Inn@1=One%rTwo%rThree");
  await al("@wiki/set Inn@1=First%rTwo%rThree");
  expect(await bob("@wiki/set Inn@1=One%rTwo%rLast")).toBe(
    "Saved wiki page Inn as revision 3, merged with revision 2 by Al.",
  );
  expect(await bob("@wiki/set Inn@1=Uno%rTwo%rThree")).toContain(
    "Your text is kept as revision 4.",
  );
  expect(await al("wiki inn")).toBe("Inn\nFirst\nTwo\nLast");
  expect(await al("wiki inn@4")).toBe("Inn (revision 4, not current)\nUno\nTwo\nThree");
  expect(await al("@wiki/diff inn=4")).toBe(
    "Inn, from revision 1 to revision 4\nLine 1:\n- One\n+ Uno",
  );
  expect(await al("@wiki/history inn")).toMatch(/4 \(clashed\) .* Bob.*\n3 \(current\) /);
  expect(await al("@wiki/revert Inn=1")).toContain("revision 5, after revision 3 by Bob");
  expect(await al("@wiki/revert Inn=1")).toBe("Inn says that already.");
  expect(await al("@wiki/revert Inn=9")).toBe("That page has no revision 9.");
});

test("edits that are prepared at the same moment lose nothing", async () => {
  const name = { section: "wiki", title: "Race", base: 0 };
  const steps = await Promise.all(
    ["Al", "Bob"].map((who) => savePage.prepare(asker(who), { ...name, text: who })),
  );
  const outcomes = steps.map((step) => engine.game.transact(step).outcome);
  expect(outcomes).toEqual(["saved", "clashed"]);
  await Promise.all([al("@wiki/add Race=a"), bob("@wiki/add Race=b")]);
  expect(await al("wiki race")).toBe("Race\nAl\na\nb");
});

test("a small change needs no retyping, and /edit gives the text back exactly", async () => {
  const source = "%b%b%b%b100%% of a/b%r%tat https://example.org/a%20b%rend end";
  await al(`@wiki/set Odd=${source}`);
  expect(await al(await al("@wiki/edit Odd"))).toBe("Odd says that already.");
  await al("@wiki/replace Odd=a\\/b/$& c");
  expect(await al("wiki odd")).toContain("100% of $& c\n");
  expect(await al("@wiki/replace Odd=end/x")).toContain("more than once");
  expect(await al("@wiki/replace Odd=absent/x")).toContain("does not have that text");
  expect(await al("@wiki/add Odd=%xrred")).toContain("Colour codes were left out.");
});

test("locks say who edits, and a hidden page is in no list, search or link", async () => {
  expect(await al("@wiki/lock Docks")).toBe("Permission denied.");
  await wizard("@wiki/lock Docks=*Al");
  expect(await bob("@wiki/add Docks=Mine")).toBe("That page is locked.");
  expect(await al("@wiki/add Docks=Gulls, and the [[Cabal]].")).toContain("Saved");

  await wizard("@wiki/set Cabal=They meet at the [[Docks]] at midnight.");
  await wizard("@wiki/hide Cabal=*Al");
  expect(await al("wiki/search MIDNIGHT meet")).toMatch(/Cabal +.*Docks at midnight\./);
  const lines = ["wiki", "wiki cab", "wiki cabal@1", "wiki/recent", "wiki/links docks", "@wiki"];
  lines.push(
    "wiki/search midnight",
    "help/search midnight",
    "@wiki/diff cabal",
    "@wiki/edit cabal",
  );
  lines.push("@wiki/history cabal", "@wiki/replace cabal=midnight/x", "@wiki/revert cabal=1");
  for (const line of lines) expect(await bob(line), line).not.toMatch(/cabal|midnight/i);
  expect(await bob("wiki docks")).not.toContain("See also");
  expect((await searchPages.read(asker(), { words: "midnight" })).total).toBe(0);
  await wizard("@wiki/unhide Cabal");
  expect(await bob("wiki cabal")).toContain("midnight");

  await wizard("@config wiki_editors=flag^builder");
  expect(await al("@wiki/add Inn=x")).toBe("You may not change the wiki pages.");
  await wizard("@config wiki_editors=#true");
});

test("a visitor reads the current text and no history", async () => {
  const name = { section: "wiki", title: "inn" };
  expect(await readPage.read(asker(), name)).toMatchObject({ revision: 5, mayEdit: false });
  await expect(readPage.read(asker(), { ...name, revision: 2 })).rejects.toThrow("no revision 2");
  await expect(pageHistory.read(asker(), name)).rejects.toThrow("Log in first.");
  expect(JSON.stringify(await pageHistory.read(asker("Bob"), name))).not.toMatch(/account/i);
});

test("what was deleted is for staff alone, even once the page is written again", async () => {
  await al("@wiki/set Gossip=Slander");
  expect(await bob("@wiki/delete Gossip")).toContain("Only staff, or whoever started");
  await wizard("@wiki/delete Gossip");
  expect(await al("wiki gossip")).toContain("no such wiki page");
  expect(await wizard("@wiki")).toContain("Deleted: Gossip");
  await bob("@wiki/set Gossip=Be nice");
  for (const line of ["wiki gossip@1", "@wiki/revert Gossip=1", "@wiki/diff gossip=1 2"]) {
    expect(await bob(line)).toBe("That page has no revision 1.");
  }
  await bob("@wiki/set Gossip@1=Slander%rmore");
  expect(await bob("@wiki/diff gossip=3")).toContain("from nothing");
  expect(await wizard("wiki gossip@1")).toContain("Slander");
  expect(await wizard("@wiki/purge Gossip")).toBe("Purged 2 revisions for good.");
  expect(await wizard("wiki gossip@1")).toBe("That page has no revision 1.");
  await wizard("@wiki/delete Gossip");
  await wizard("@wiki/revert Gossip=2");
  expect(await al("wiki gossip")).toBe("Gossip\nBe nice");
});

test("the game's help comes before ours, and help/search looks everywhere", async () => {
  await wizard("@help/set Sailing=Hoist the mainsail.");
  await wizard("@help/set say=Speak in the present tense.");
  expect(await al("help")).toContain("About this game: Sailing, say");
  expect(await al("help sail")).toBe("Sailing\nHoist the mainsail.");
  expect(await al("help say")).toMatch(/^say\nSpeak in the present tense\.\nsay\n.*Example/s);
  expect(await al("help/search mainsail")).toMatch(/help Sailing +Hoist the mainsail\./);
  expect(await al("help/search container")).toMatch(/^help put .*^help flags /ms);
  expect(await al("help/search sitelock")).not.toContain("@sitelock");
  expect(await al("help/search")).toContain("Give some words");
});

test("sizes are bounded, and purging gives the room back", async () => {
  expect(await al(`@wiki/set Big=${"é".repeat(15_001)}`)).toContain(
    "30000 bytes, and this has 30002",
  );
  expect(await al(`@wiki/set Big=${"a%r".repeat(1001)}`)).toContain("1000 lines");
  expect(await al(`@wiki/set Big=${"*a".repeat(4001)}`)).toContain("4000 of the marks");
  expect(await al(`@wiki/set Big=${"[a](b)".repeat(1001)}`)).toContain("1000 web links");
  // Each short row is filled out to 250 cells.
  const table = `> ${"|a".repeat(250)}%r> ${"|-".repeat(250)}${"%r> x".repeat(8)}`;
  expect(await al(`@wiki/set Big=${table}`)).toContain("2000 table cells, and this has 2250");
  for (const title of ["a:b", "Inn＠000000001", "...", "x".repeat(61)]) {
    expect(await al(`@wiki/set ${title}=text`)).toMatch(/^A title /);
  }
  const { game } = engine;
  const { id } = game.accounts.accountOf(engine.character("Al").id);
  game.transact(() => game.table(WRITTEN).put({ id, bytes: 16 * 1024 * 1024 }));
  expect(await al("@wiki/set More=text")).toContain("reached 16 MiB");
  await wizard("@wiki/purge Inn");
  expect(await al("@wiki/set More=text")).toContain("Saved");
});

test("pages outlast a restart and their author", async () => {
  const before = await listPages.read(asker(), {});
  await engine.stop();
  await engine.start();
  const { game } = engine;
  const { id } = engine.character("Al");
  game.transact(() => game.accounts.removeCharacter(id));
  expect(await listPages.read(asker(), {})).toEqual(before);
  expect(await bob("@wiki/history more")).toMatch(/1 \(current\) .* Al /);
  expect(game.table(PAGES).where("creator", id)).toEqual([]);
  expect(game.table(WRITTEN).size).toBe(2);
});
