import { expect, test } from "vitest";
import { readScene } from "../../../src/core/features/scenes/reading.ts";
import { searchScenes } from "../../../src/core/features/scenes/search/search.ts";
import { cast, settled } from "./support.ts";

const visitorOf = ({ game }) => ({ game, world: game.world, executor: undefined });
const numbersIn = (answer) => [...answer.matchAll(/^(\d+) /gm)].map(([, number]) => Number(number));

test("a log is public only while every writer agrees", async () => {
  const { engine, wizard, al, bob, cy } = await cast("Al", "Bob", "Cy");
  const isPublic = () =>
    readScene.read(visitorOf(engine), { number: 1 }).then(
      () => true,
      () => false,
    );
  await al.does("scene/start Duel", ":draws.");
  await bob.does("scene/join", ":flees.", "scene/leave");
  await cy.does("scene/watch");
  await al.isRefused("scene/publish 1", "End the scene first.");
  await al.does("scene/end");
  await cy.isRefused("scene/publish 1", "Only a scene's members");
  expect(await al.does("scene/publish 1")).toContain("It waits for Bob.");
  expect(bob.heard().at(-1)).toContain("Al would like to publish scene 1 (Duel)");
  expect(await isPublic()).toBe(false);
  expect(await bob.does("scene/publish 1")).toContain("is published");
  expect([await isPublic(), await wizard.log(1)]).toEqual([true, ["Al draws.", "Bob flees."]]);
  expect(JSON.stringify(await readScene.read(visitorOf(engine), { number: 1 }))).not.toContain(
    "Cy",
  );

  await cy.isRefused("scene/unpublish 1", "You have not agreed");
  await bob.does("scene/forget 1", "scene/unpublish 1");
  expect(await isPublic()).toBe(false);
  await bob.does("scene/publish 1");
  expect(await wizard.does("scene/unpublish 1", "@audit")).toContain("unpublish scene");
  expect(await isPublic()).toBe(false);
  for (const writer of [al, bob]) await writer.does("scene/publish 1");
  await al.does("scene/restart 1", "scene/end", "scene/publish 1");
  expect(await isPublic()).toBe(false);

  await wizard.does("@nuke/confirm Bob");
  expect(await al.does("scene/publish 1")).toContain("It waits for Bob (deleted).");
  await al.does("scene/undo 1/2");
  expect(await wizard.log(1)).toEqual(["Al draws.", "[A pose was taken back.]"]);
  expect(await wizard.does("scene/log 1")).not.toContain("Bob");
});

test("the archive is searched by words, writer and tag, as far as the searcher may read", async () => {
  const { al, bob, cy } = await cast("Al", "Bob", "Cy");
  const found = async (who, terms) => numbersIn(await who.does(`scene/search ${terms}`));
  await al.does(
    "scene/start Harbour",
    "scene/set tags=Sea, plot twist",
    ":sees %xrdragons%xn at the Café. 嵐が来る",
  );
  await bob.does("scene/join", "scene/leave");
  await al.does(":buries gold.", "scene/end", "scene/start Road", ":slays a dragon.");
  await bob.does("scene/join", ":claps.");
  await al.does("scene/end", "scene/publish 2");
  await bob.does("scene/publish 2");

  for (const [terms, numbers] of Object.entries({
    "": [2, 1],
    DRAGON: [2, 1],
    "dragon cafe": [1],
    harbour: [1],
    嵐: [1],
    caf: [],
    'tag:"plot twist"': [1],
    "dragon by:Bob": [2],
    "tag:sea by:Bob": [],
    "before:2": [1],
  })) {
    expect(await found(al, terms), terms).toEqual(numbers);
  }
  expect([await found(cy, "dragon"), await found(bob, "gold"), await found(bob, "")]).toEqual([
    [2],
    [],
    [2, 1],
  ]);
  await al.isRefused("scene/search ?!", "Search for 1 to 8 words.");
  await al.does("scene/replace 1/2=buries silver.");
  expect([await found(al, "gold"), await found(al, "silver")]).toEqual([[], [1]]);
});

test("a search pages through many scenes, and misses none", async () => {
  const { al } = await cast("Al");
  const all = Array.from({ length: 300 }, (_, at) => at + 1);
  const titleOf = (number) => `${number % 2 ? "odd" : "even"} ${number % 7 ? "" : "lucky"}`;
  await al.does(...all.flatMap((number) => [`scene/start ${titleOf(number)}`, "scene/end"]));
  const found = [];
  let before = 301;
  do {
    const page = await searchScenes.read(al.asker(), { text: "odd lucky", before, limit: 5 });
    found.push(...page.scenes.map(({ number }) => number));
    before = page.next;
  } while (before);
  expect(found).toEqual(all.filter((number) => number % 14 === 7).reverse());
  expect(await al.does("scene/list")).toMatch(/\n300 .*\nFor earlier ones: scene\/list 251$/);
  expect(numbersIn(await al.does("scene/list 3"))).toEqual([1, 2]);
});

test("a log that nobody keeps leaves nothing behind, even if the Core stops meanwhile", async () => {
  const { engine, al, bob } = await cast("Al", "Bob");
  const stored = async () => {
    const names = ["ended_scene", "scene_line", "scene_facet", "scene_words"];
    return (await Promise.all(names.map((name) => engine.game.collection({ name }).keys()))).flat();
  };
  await al.does("scene/start", "scene/set tags=sea", ":sails.");
  await bob.does("scene/join", ":rows.", "scene/end", "scene/forget 1");
  expect(await stored()).not.toEqual([]);
  engine.game.background.stop();
  await engine.does("Wizard", "@nuke/confirm Al");
  await engine.stop();
  await engine.start();
  await settled(engine);
  await settled(engine);
  expect(await stored()).toEqual([]);
  const rows = (kind) => [...engine.game.table({ kind }).all()];
  expect(["running_scene", "scene_filing", "scene_deletion"].flatMap(rows)).toEqual([]);
  expect(rows("scene_usage")).toMatchObject([{ kept: 0, bytes: 0 }]);
});
