import { expect, test } from "vitest";
import { sharedGame } from "../../support/game.ts";
import { digs, gather, hears, nukes, plays, settle } from "./support.ts";

const game = sharedGame();

const bodyOf = (log) => log.split("\n").slice(3, -1).filter(Boolean);

test("a scene keeps the pose order, and logs its participants' in-character lines", async () => {
  const { al, bob, cy } = await gather(game, "Al", "Bob", "Cy");
  await plays(al, [
    ["scene", /^No scene is running here/],
    ["scene/join", /^No scene is running here/],
    ["scene/list", "You have not been in any scenes."],
    ["scene/log", "You have not been in any scenes."],
    ["scene start Storm", /^Put a slash before the action/],
    [`scene/start ${"x".repeat(81)}`, "A title can have at most 80 characters."],
    [":is early.", "Al is early."],
    ["+scene/start <Storm> & Inn", "<Scene> Al has started scene 1: <Storm> & Inn"],
    ["scene/start Another", /^A scene is already running here/],
    ["scene/join", "You are already in this scene."],
    ["scene/log", "That log is empty."],
  ]);
  await settle(bob);
  expect(await bob.does("scene/join")).toBe("<Scene> Bob has joined scene 1.");
  await al.does(":opens the %xrdoor%xn.%r%tCafé <script>");
  expect(await bob.does("scene/order")).toMatch(
    /\nBob +not yet +here\nAl +\ds ago +here\nNext to pose: Bob\.$/,
  );
  for (const line of ["say Come in.", "ooc brb", "whisper Al=psst", "page Al=hi", "+pub hi"])
    await bob.does(line);
  expect(await al.does("scene")).toContain("Next to pose: Al.");
  await al.does("@emit Thunder.");
  await cy.does("say I am only watching.");
  await plays(cy, [
    ["scene/log 1", "You were not in that scene."],
    ["scene/html 1", "You were not in that scene."],
    ["scene/leave", "You are not in that scene."],
    ["scene/end", "Only its owner, or a member who has posed, can end it."],
  ]);
  await bob.does("scene/leave");
  await bob.does("say I have left.");
  await game.restartCore();
  await plays(al, [
    ["scene/forget 1", /Leave the scene first\.$/],
    ["scene/end", "<Scene> Al has ended scene 1. For the log: scene/log 1"],
    [":is late.", "Al is late."],
    ["scene/end 1", "That scene has ended."],
    ["scene/list", /\n1 +<Storm> & Inn +[\d-]{10} +ended$/],
    ["scene/log 1=2", "That log has no such part."],
  ]);

  await settle(bob);
  const log = await bob.does("scene/log 1");
  expect(log).toMatch(
    /^--- Begin scene-1\.txt ---\n<Storm> & Inn\nThe Crossroads, .* UTC, with Al and Bob\n.*\n--- End scene-1\.txt ---$/s,
  );
  expect(bodyOf(log).map((line) => line.trim())).toEqual([
    "Al opens the door.",
    "Café <script>",
    'Bob says, "Come in."',
    "Thunder.",
  ]);
  const html = await al.does("scene/html");
  expect(html).toContain("<title>&#60;Storm&#62; &#38; Inn</title>");
  expect(html).toContain(
    '<p>Al opens the <span style="color: rgb(212 137 134)">door</span>.<br>\n&emsp;&emsp;Caf&#233; &#60;script&#62;</p>',
  );

  await plays(al, [
    ["scene/forget", "Forget which scene? Give its number."],
    ["scene/forget 1", "Scene 1 is off your list."],
    ["scene/log 1", "You were not in that scene."],
  ]);
  expect(await bob.does("scene/log 1")).toContain("Thunder.");
});

test("one log has what was said before a member came, and the absent keep their turn", async () => {
  const wizard = await game.wizard();
  const { dee, eve } = await gather(game, "Dee", "Eve");
  const cellar = await digs(wizard, "Cellar");
  await wizard.does(`@tel *Dee=${cellar}`);
  await dee.does("scene/start");
  await dee.does(":hides the key.");
  await wizard.does(`@tel *Eve=${cellar}`);
  await eve.does("scene/join");
  await dee.does(":looks innocent.");
  await wizard.does("@tel *Eve=#0");
  await eve.does(":is elsewhere.");
  expect(await dee.does("scene")).toMatch(/Eve +not yet +away\n.*\nNext to pose: Eve\.$/);
  for (const reader of [dee, eve]) {
    expect(bodyOf(await reader.does("scene/log"))).toEqual([
      "Dee hides the key.",
      "Dee looks innocent.",
    ]);
  }
  expect(await eve.does("scene/leave 2")).toBe("<Scene> Eve has left scene 2.");
  await hears(dee, "<Scene> Eve has left scene 2.");
  expect(await dee.does("scene/leave")).toBe("<Scene> Dee has left scene 2, which ends it.");

  await dee.does("scene/start Abandoned");
  await wizard.does(`@tel ${cellar}`);
  expect(await wizard.does("scene/end")).toContain("Wizard has ended scene 3.");
});

test("a long log comes in parts, with every line once", async () => {
  const { fay } = await gather(game, "Fay");
  await fay.does("scene/start Epic");
  const numbers = Array.from({ length: 250 }, (_, index) => index);
  for (const number of numbers) await fay.does(`:${number} ${"x".repeat(2500)}`);
  const first = await fay.does("scene/log");
  const [, next] = /\nFor the next part: (.*)$/.exec(first);
  const second = await fay.does(next);
  expect(second).toMatch(/--- End scene-\d+-part-2\.txt ---$/);
  const logged = [...(first + second).matchAll(/^Fay (\d+)/gm)].map(([, number]) => Number(number));
  expect(logged).toEqual(numbers);
});

test("a log credits the deleted, and someone who has left learns nothing more", async () => {
  const wizard = await game.wizard();
  const { gus, hal, ida, jo, kit } = await gather(game, "Gus", "Hal", "Ida", "Jo", "Kit");
  // An earlier test's scene may still be running here.
  await wizard.does("@tel #0");
  await wizard.does("scene/end");
  const id = /started scene (\d+)/.exec(await gus.does("scene/start Wake"))[1];
  for (const player of [hal, ida, jo]) await player.does("scene/join");
  await hal.does(":bows.");
  await jo.does("scene/leave");
  await wizard.does(`@tel *Jo=${await digs(wizard, "Porch")}`);
  await kit.does("scene/join");
  await nukes(wizard, "Hal");
  await nukes(wizard, "Ida");
  const afterLeaving = [
    [`scene/order ${id}`, "You have left that scene."],
    ["scene/list", /Wake .* left$/],
    ["scene/log", /with Gus, Hal, Ida, and Jo\n.*Hal bows\./s],
  ];
  await settle(jo);
  await plays(jo, afterLeaving);
  await gus.does("scene/end");
  await plays(jo, afterLeaving);
  await kit.does(`scene/forget ${id}`);
  expect(await gus.does("scene/log")).toContain("with Gus, Hal, Ida, Jo, and Kit\n");
});
