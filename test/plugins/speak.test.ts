import { beforeAll, expect, test } from "vitest";
import { sharedGame } from "../support/game.ts";
import { ask, evaluator, folderPlugin, loaded } from "./support.ts";

const capabilities = ["speak.*", "traits.*", "world.**", "events.emit.*"];
const EARS = `
  h = holomush; heard = {}
  h.on("say", function(event) table.insert(heard, event.data.message) end)`;
const game = sharedGame({
  files: {
    ...folderPlugin("stage", EARS + evaluator("stage"), { capabilities }),
    ...folderPlugin("bare", evaluator("bare")),
  },
});
const players = {};
const [wizard, al, bob] = ["wizard", "al", "bob"].map((name) => (line) => ask(players[name], line));
const asCaller = (rest) => `stage h.speak(ctx.character.id, ${rest})`;

beforeAll(async () => {
  await loaded(game, "stage", "bare");
  Object.assign(players, await game.players("Al", "Bob"), { wizard: await game.wizard() });
  await wizard("@set me=nospoof");
  await wizard('stage guard = h.create_thing("Guard", "#0")');
});

test("the caller's line looks typed, and nospoof names the plugin", async () => {
  expect(await al(asCaller('"say", "Hello."'))).toBe('You say, "Hello."');
  await players.bob.sees(/^Al says, "Hello."$/);
  await players.wizard.sees('[stage:] Al says, "Hello."');
  expect(await al(asCaller(`"semipose", "'s die falls."`))).toBe("Al's die falls.");
  expect(await bob("recall Al")).toContain('Al says, "Hello."');
});

test("a plugin speaks only as the caller or its own things, with the capability for each", async () => {
  const notOwn = "a thing that the plugin made or has given a trait";
  expect(await wizard('stage h.speak(h.find_character("Al").id, "say", "Hi")')).toContain(notOwn);
  const parrot = /#\d+/.exec(await al("@create Parrot"))[0];
  expect(await wizard(`stage h.speak("${parrot}", "say", "Hi")`)).toContain(notOwn);
  const adopted = `stage h.set_trait("${parrot}", "stage.npc", ""); h.speak("${parrot}", "say", "Hi")`;
  expect(await wizard(adopted)).toBe('[stage:] Parrot says, "Hi"');
  expect(await wizard('bare holomush.speak("#1", "say", "Hi")')).toContain("add speak.caller");
  expect(await wizard(`bare holomush.speak("${parrot}", "say", "Hi")`)).toContain(
    "add speak.thing",
  );
});

test("listeners who fail a lock get other words, also in recall, and plugins hear the line once", async () => {
  await wizard('stage heard = {}; h.set_trait(h.find_character("Bob").id, "stage.elvish", 1)');
  const wordings = `{ wordings = {
    { lock = "trait^stage.elvish", text = "La la." },
    { lock = "trait^stage.elvish:>=2", text = "... friend." } } }`.replaceAll("\n", "");
  expect(await al(asCaller(`"say", "Enter, friend.", ${wordings}`))).toBe(
    'You say, "Enter, friend."',
  );
  await players.bob.sees('Al says, "... friend."');
  await players.wizard.sees('[stage:] Al says, "La la."');
  const recalled = await bob("recall");
  expect(recalled).toContain("... friend.");
  expect(recalled).not.toMatch(/Enter, friend|La la/);

  await al('stage h.speak(guard, "say", "Psst.", { wordings = { { lock = "flag^wizard" } } })');
  await players.wizard.sees('Guard says, "Psst."');
  expect(await bob("recall")).not.toContain("Psst");
  await expect.poll(() => wizard("stage return heard")).toBe('["Enter, friend.","Psst."]');
});

test("a mute or a speech lock refuses the command, even if the plugin ignores the answer", async () => {
  await wizard("@lock/speech here=!*Al");
  expect(await al(asCaller('"say", "Hi"'))).toBe("You may not speak here!");
  await wizard("@unlock/speech here");
  await wizard("@mute Al=1h noise");
  const typed = await al("say Hi");
  expect(typed).toContain("muted");
  expect(await al(asCaller('"say", "Hi"'))).toBe(typed);
  expect(await al('stage h.speak(guard, "say", "Hi")')).toBe(typed);
  await wizard("@unmute Al");
});

test("on a channel, those who ignore the caller do not hear it", async () => {
  await bob("ignore Al");
  await al(asCaller('"pose", "rolls a 6.", { channel = "pub" }'));
  await players.wizard.sees("[stage:] <Public> Al rolls a 6.");
  expect(await bob("recall")).not.toContain("rolls a 6");
});

test("an outside speaker is always marked, in a room or on a channel", async () => {
  expect(await al('stage h.speak_outside("location:#0", "Bob", "say", "Hi")')).toBe(
    'Bob (via stage) says, "Hi"',
  );
  expect(await al('stage h.speak_outside("channel:public", "A\\n(b)", "pose", "nods.")')).toBe(
    "<Public> A b (via stage) nods.",
  );
  expect(await al('stage return h.speak_outside("location:#0", " ", "say", "Hi")')).toBe(
    "nil, An outside speaker needs a name.",
  );
  expect(await wizard('stage h.speak_outside("global:system", "A", "say", "Hi")')).toContain(
    "a room's or a channel's",
  );
});

test("the caller's, an NPC's and an outsider's lines are in a scene's log", async () => {
  await al("scene/start At the gate");
  await al(asCaller('"pose", "knocks."'));
  await al('stage h.speak(guard, "say", "Halt!")');
  await al('stage h.speak_outside("location:#0", "Ann", "say", "Boo")');
  const log = await al("scene/log");
  for (const line of ["Al knocks.", 'Guard says, "Halt!"', 'Ann (via stage) says, "Boo"']) {
    expect(log).toContain(line);
  }
});

test("a scene's log has a plugin's dice, which stay, and gives each reader its own wording", async () => {
  await bob("scene/join");
  await al('stage h.emit("location:#0", "say", { message = "Al rolled 6" })');
  await wizard('stage h.emit("location:#0", "say", { message = "An onlooker rolled 1" })');
  await al(
    asCaller('"say", "Mellon.", { wordings = { { lock = "trait^stage.elvish", text = "La." } } }'),
  );
  await al(asCaller('"say", "Psst.", { wordings = { { lock = "#false" } } }'));
  await wizard("scene/watch");
  const ending = async (reader) =>
    (await reader("scene/log 1")).split("\n").filter(Boolean).slice(-4, -1);
  const [roll, hidden] = ['stage says, "Al rolled 6"', "[A line that was not for everyone.]"];
  expect(await ending(al)).toEqual([roll, 'Al says, "Mellon."', 'Al says, "Psst."']);
  expect(await ending(bob)).toEqual([roll, 'Al says, "Mellon."', hidden]);
  expect(await ending(wizard)).toEqual([roll, 'Al says, "La."', hidden]);
  expect(await al("scene/undo 1/4")).toContain("stay as they are");
});

test("nospoof names the plugin in a scene's log, and to those who follow from afar", async () => {
  const log = await wizard("scene/read 1=1");
  expect(log).toContain("[Al via stage:] Al knocks.");
  expect(log).toContain('[stage:] Guard says, "Halt!"');
  await wizard("@dig/teleport Gallery");
  await al(asCaller('"pose", "bows."'));
  await players.wizard.sees("[Al via stage:] <Scene 1> Al bows.");
  await wizard("@teleport #0");
});
