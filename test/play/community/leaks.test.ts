import { beforeAll, expect, test } from "vitest";
import { evaluator, loaded } from "../../plugins/support.ts";
import { sharedGame } from "../../support/game.ts";
import { DENIED, makes, plays, workshop } from "../building/support.ts";
import { hears } from "../talk/support.ts";

const game = sharedGame({
  files: {
    "plugins/bridge/main.lua": evaluator("bridge"),
    "plugins/bridge/plugin.yaml":
      "name: bridge\nversion: 1.0.0\ntype: lua\ncapabilities: [events.emit.channel]\nlua-plugin:\n  entry: main.lua\n",
  },
});

let wizard = null;
beforeAll(async () => {
  await loaded(game, "bridge");
  wizard = await game.wizard();
});

test("a page to someone with a long name does not also go to a shorter one", async () => {
  const { al, bob, cy, "al smith": smith } = await game.players("Al", "Al Smith", "Bob", "Cy");
  await plays(
    cy,
    ["page Al Smi=secret", "You paged Al Smith with 'secret'"],
    ["page Bob Al Smith=secret", "You paged Bob and Al Smith with 'secret'"],
    ["@mail al smith bob=secret", "MAIL: You sent your message to Al Smith and Bob."],
    ["page Al Bob=hi", "You paged Al and Bob with 'hi'"],
    ["page Al, Smith=hi", "You paged Al and Al Smith with 'hi'"],
    ['page "Al" Smith=hi', "You paged Al and Al Smith with 'hi'"],
  );
  for (const player of [bob, smith]) expect(await player.heard()).toContain("secret");
  expect(await al.heard()).not.toMatch(/secret|MAIL/);
});

test("a demoted wizard loses the staff's channel and the start room, and inherits nothing", async () => {
  const { dee, eve } = await game.players("Dee", "Eve");
  await plays(wizard, ["@set *Dee=wizard", /"@role <character>=wizard"/], ["@role Dee=wizard"]);
  await plays(dee, ["@channel/add Staff"], ["@clock Staff=flag^wizard"], ["@chown #0=me"]);
  const box = await makes(eve, "@create Box");
  await plays(
    wizard,
    ["@channel/on Staff"],
    ["@role Dee=player"],
    ["+staff good riddance"],
    ["@nuke/confirm Eve"],
    [`ex ${box}`, /Owner: Wizard/],
    ["ex #0", /Owner: Wizard/],
  );
  await plays(dee, ["@clock Staff=", DENIED], ["@channel/on Staff", /may not join/]);
  expect(await dee.heard()).not.toContain("riddance");

  await plays(wizard, ["@role Dee=wizard"], ["+staff welcome back"]);
  await hears(dee, '<Staff> Wizard says, "welcome back"');
  await plays(
    wizard,
    ["@channel/boot Staff=Dee"],
    ["@channel/delete Staff"],
    ["@audit Staff", /channel\/boot +Staff +Dee\n.*channel\/delete +Staff/],
  );
});

test("a plugin's line on a channel does not reach a member who has lost the key", async () => {
  const { fay } = await game.players("Fay");
  const key = await makes(fay, "@create Key");
  const relay = (message) => [
    `bridge holomush.emit("channel:club", "emit", {message="${message}"})`,
  ];
  await plays(wizard, ["@channel/add Club"], [`@clock Club=${key}`]);
  await fay.does("@channel/on Club");
  await plays(wizard, relay("Welcome."));
  await hears(fay, "<Club> Welcome.");
  await fay.does("drop Key");
  await plays(wizard, relay("Members only."));
  expect(await fay.heard()).not.toContain("Members only.");
  expect(await fay.does("recall Members")).toBe("Nothing to recall.");
});

test("a channel cannot take a command away from those who are not on it", async () => {
  const { gus } = await game.players("Gus");
  await plays(wizard, ["@channel/add Finger"], ["+finger hi", '<Finger> Wizard says, "hi"']);
  await plays(gus, ["+finger Gus", /^Gus\nRole: player/]);
});

test("someone who is ignored cannot get a word in by a gift", async () => {
  const { hal, ida } = await game.players("Hal", "Ida");
  await hal.does("ignore Ida");
  await plays(ida, ["@create Insult"], ["give Hal=Insult", "Hal is not accepting your gifts."]);
  expect(await hal.heard()).not.toContain("Insult");
});

test("a room's owner can turn out someone who has made it their home", async () => {
  const { jo, kit } = await workshop(game, "Jo", "Kit");
  await jo.does("@set here=abode");
  await plays(kit, ["@link me=here", "Home set."], ["@tel me=home"], ["look", /^Workshop/]);
  await plays(jo, ["@set here=!abode"], ["@tel *Kit=home", "Kit has left.\nTeleported."]);
  await plays(kit, ["look", /^The Crossroads/], ["home", "You are already home."]);
});
