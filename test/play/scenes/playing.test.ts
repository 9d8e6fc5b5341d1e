import { expect, test } from "vitest";
import { MAX_LOG_MIB } from "../../../src/core/features/scenes/adding.ts";
import { poseInScene } from "../../../src/core/features/scenes/posing.ts";
import { followScene, readScene } from "../../../src/core/features/scenes/reading.ts";
import { endIdleScenes } from "../../../src/core/service/upkeep/idle-scenes.ts";
import { blocksToPlainText } from "../../../src/protocol/blocks.ts";
import { cast, settled } from "./support.ts";

const DAY_MS = 86_400_000;

test("a member who was offline is told at login, catches up, and answers from elsewhere", async () => {
  const { engine, wizard, al, bob, cy } = await cast("Al", "Bob", "Cy");
  const turns = [];
  engine.game.hooks.add("onTurn", ({ name }, { number, title }) =>
    turns.push([name, number, title]),
  );
  await al.does("scene/start Storm");
  await bob.does("scene/join", "quit");
  await al.does(":bars the door.", "@create Parrot", "drop Parrot", "@force Parrot=say Awk!");
  await cy.does("say I am only passing.");
  expect(turns).toEqual([["Bob", 1, "Storm"]]);

  await engine.stop();
  await engine.start();
  const greeting = () =>
    blocksToPlainText(engine.game.hooks.run("greet", engine.character("Bob")).flat());
  expect(greeting()).toMatch(
    /1 +Storm +2 +Bob\nTo catch up: scene\/read 1\nIt is your turn in scene 1\./,
  );
  await engine.connect("Bob");
  await wizard.does("@dig/teleport Road", "@tel *Bob=here");
  expect(await bob.does("scene/read")).toMatch(
    /\[1\] Al bars the door\.\n\[2\] Parrot says, "Awk!"$/,
  );
  expect(greeting()).not.toContain("catch up");

  for (const one of [wizard, al, bob, cy]) one.heard();
  await bob.does(
    "scene/pose 1=knocks.",
    "scene/emit Thunder.",
    "scene/ooc 1=brb",
    "scene/roll 1=2d2+5",
  );
  const lines = ["Bob knocks.", "Thunder.", '<OOC> Bob says, "brb"'].map(
    (line) => `<Scene 1> ${line}`,
  );
  const roll = expect.stringMatching(/Bob rolled 2d2\+5: [12] \+ [12] \(\+5\) = [789]$/);
  for (const member of [al, bob]) expect(member.heard()).toEqual([...lines, roll]);
  for (const onlooker of [cy, wizard]) expect(onlooker.heard()).toEqual([]);
  await al.does("scene/say 1=Who is it?");
  expect([bob.heard(), cy.heard()]).toEqual([
    ['<Scene 1> Al says, "Who is it?"'],
    ['Al says, "Who is it?"'],
  ]);
  expect(await bob.log(1)).toEqual(await al.log(1));
  expect(await al.log(1)).toHaveLength(6);
  expect(await al.does("+repose 1")).toMatch(/\n\[6\] Al says, "Who is it\?"$/);
  expect(await cy.does("+repose 2")).toBe('Cy says, "I am only passing."\nAl says, "Who is it?"');
});

test("someone in several scenes must say which, and the first release's abbreviations still work", async () => {
  const { al, bob } = await cast("Al", "Bob");
  await al.does("+temproom One", "+temproom Two", "home");
  await al.isRefused("scene/pose waves.", "Which scene? Give its number: you are in 1, 2.");
  await al.isRefused("scene/end now", "Give a scene's number");
  await al.isRefused("scene/pose 1=", "Pose what?");
  await al.isRefused("scene/roll 1=9999d6", "You can roll 1 to 100 dice");
  await al.does("scene/pose 1=;'s hat falls.", "scene/pose 2=knows that 1+1=2.");
  expect([await al.log(1), await al.log(2)]).toEqual([
    ["Al's hat falls."],
    ["Al knows that 1+1=2."],
  ]);
  expect(await al.does("scene")).toMatch(/1 +One +0 +Al\n2 +Two +0 +Al$/);
  expect(await bob.does("scene/s Three", "scene/o")).toContain("Scene 3: Three");
  await bob.does("scene/e");
});

test("a private scene has a room, invitations and watchers, and its owner can put people out", async () => {
  const { engine, wizard, al, bob, cy } = await cast("Al", "Bob", "Cy");
  await wizard.does("@dig/teleport Inn", "@tel *Al=here", "@tel *Bob=here");
  await al.does(
    "+temproom Below decks",
    "scene/set setting=It is dark.",
    "scene/set warnings=rats",
    ":hides.",
  );
  await bob.isRefused("scene/join 1", "That scene is not open to you.");
  await bob.isRefused("scene/join 99", "That scene is not open to you.");
  await wizard.isRefused("scene/read 1", "You were not in that scene.");
  await al.does("scene/invite Bob", "scene/invite 1=Cy");
  expect(await bob.does("scene/browse")).toMatch(/1 +Below decks \(you are invited\) +Al +rats/);
  await bob.isRefused("scene/read 1", "You were not in that scene.");
  expect(await bob.does("scene/join 1")).toMatch(
    /^Warnings: rats\nTo read 1 earlier pose.*\nTo go/,
  );
  expect(await bob.does("scene/go", "look")).toContain("It is dark.");
  await bob.isRefused("scene/invite Wizard", "Only the scene's owner");
  await bob.isRefused("scene/end", "a member who has posed");

  await cy.does("scene/watch 1", "scene/go 1", ":coughs.");
  await cy.isRefused("scene/pose waves.", "You are only watching.");
  await bob.does(":follows.");
  await al.isRefused("scene/open", "Others wrote in this scene while it was private");
  await al.does("scene/remove Cy", ":breathes again.");
  expect([cy.place(), await cy.log(1)]).toEqual(["The Crossroads", ["Al hides.", "Bob follows."]]);
  await cy.isRefused("scene/watch 1", "not open to you");

  await bob.does("@create Lamp", "drop Lamp", "scene/end");
  expect([al.place(), bob.place()]).toEqual(["Inn", "Inn"]);
  expect([...engine.game.world.entities.all()].map(({ name }) => name)).not.toContain("Scene 1");
  await bob.does("scene/restart 1", "scene/go 1", ":is back.");
  expect(al.heard().at(-1)).toBe("<Scene 1> Bob is back.");
  expect(await al.log(1)).toHaveLength(4);
});

test("an open scene takes anyone, but is no way round an ignore, a mute or a removal", async () => {
  const { wizard, al, bob } = await cast("Al", "Bob");
  await al.does("+temproom Fair", "scene/open", "ignore Bob", "@set me=nospoof");
  await bob.does("scene/join 1");
  al.heard();
  await bob.does("scene/emit A shout.", "scene/ooc Hey!");
  expect(al.heard()).toEqual([]);
  expect(await al.does("scene/read")).toContain("[1] [Bob:] A shout.");
  await wizard.does("@mute Bob=1h noise");
  for (const line of ["pose x", "ooc x", "replace x", "invite Wizard"]) {
    await bob.isRefused(`scene/${line}`, "muted");
  }
  await bob.does("scene/leave");
  await al.does("scene/remove Bob");
  await bob.isRefused("scene/join 1", "not open to you");
  await al.does("scene/invite Bob");
  await bob.does("scene/join 1");
});

test("a writer can undo or replace its own pose, and the log marks it", async () => {
  const { al, bob, cy } = await cast("Al", "Bob", "Cy");
  await al.does("scene/start");
  for (const one of [bob, cy]) await one.does("scene/join");
  await al.does(":wavse.", "say Oops.", "scene/roll d6");
  await cy.does("scene/leave");
  await bob.isRefused("scene/undo", "You have no pose in that scene.");
  await bob.isRefused("scene/replace 1/1=is a fool.", "That pose is not yours.");
  await al.isRefused("scene/undo 1/3", "stay as they are");
  await al.isRefused("scene/undo 1/4", "no such pose");
  await al.does("scene/undo", "scene/replace waves.");
  await al.isRefused("scene/replace 1/2=x", "has been taken back");
  expect(bob.heard().slice(-2)).toEqual([
    "<Scene 1> Al takes back pose 2.",
    "<Scene 1> Al replaces pose 1: Al waves.",
  ]);
  expect((await bob.log(1)).slice(0, 2)).toEqual([
    "Al waves. [edited]",
    "[A pose was taken back.]",
  ]);
  expect((await cy.log(1))[0]).toContain("[A pose was replaced after you left.]");
  await bob.isRefused("scene/skip Al", "a member who has posed");
  expect(await al.does("scene/skip Bob", "scene")).toContain("Next to pose: Al.");
});

test("a scene ends when its room goes, when it is idle or full, or when staff say so", async () => {
  const { engine, wizard, al, bob } = await cast("Al", "Bob");
  await wizard.does("@dig/teleport Hut", "@tel *Al=here", "@tel *Bob=here");
  await al.does("scene/start Hut");
  await bob.does("scene/join", "quit");
  await al.does(":sweeps.");
  await wizard.does("@destroy/instant here");
  expect(al.heard().join("\n")).toContain("Scene 1 has ended, because its room is gone.");
  await engine.connect("Bob");
  expect(await bob.does("recall")).toContain(
    "Scene 1 (Hut) has ended. You missed 1 pose: scene/read 1",
  );

  await al.does("scene/restart 1", "scene/go");
  await wizard.does("@config scene_idle_days=3");
  const after = async (days) => {
    await endIdleScenes(engine.game, Date.now() + days * DAY_MS, new AbortController().signal);
    await settled(engine);
    return al.place();
  };
  expect([await after(2), await after(3)]).toEqual(["Scene 1", "The Crossroads"]);
  expect(al.heard().join("\n")).toContain("because nobody has posed for 3 days");

  await al.does("scene/restart 1");
  expect(await wizard.does("scene/end 1", "@audit")).toContain("end scene");

  await al.does("scene/restart 1");
  await al.does(...Array(MAX_LOG_MIB * 16).fill(`scene/emit 1=${"x".repeat(65_500)}`));
  await al.isRefused("scene/emit 1=More.", "That scene has ended.");
  await al.isRefused("scene/restart 1", "log is full");
});

test("a page poses and follows with no session", async () => {
  const { al, bob, cy } = await cast("Al", "Bob", "Cy");
  await al.does("scene/start");
  await bob.does("scene/join", "quit");
  const { scene } = await readScene.read(bob.asker(), { number: 1 });
  const follow = ({ revision, lines }) =>
    followScene.read(bob.asker(), { number: 1, revision, after: lines });

  const [first] = await Promise.all([follow(scene), al.does(":waits.")]);
  expect(first).toMatchObject({ isEdited: false, lines: [{ number: 1, text: "Al waits." }] });
  const [second] = await Promise.all([follow(first.scene), al.does("scene/undo")]);
  expect(second).toMatchObject({ isEdited: true, lines: [] });

  await bob.performs(poseInScene, { number: 1, form: "emit", text: "Two\u001b[2J\r\nlines." });
  expect(al.heard().at(-1)).toBe("<Scene 1> Two[2J\nlines.");
  expect((await follow(second.scene)).lines).toMatchObject([{ editable: "Two[2J\nlines." }]);
  await expect(followScene.read(cy.asker(), { number: 1, revision: 0 })).rejects.toThrow(
    "not in that",
  );
});
