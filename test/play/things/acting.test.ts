import { expect, test } from "vitest";
import { sharedGame } from "../../support/game.ts";
import { DENIED, makes, plays, workshop } from "../building/support.ts";

const game = sharedGame({
  files: {
    "plugins/where/plugin.yaml": `name: where
version: 1.0.0
type: lua
capabilities: [world.read.location, events.emit.location]
lua-plugin: { entry: main.lua }`,
    "plugins/where/main.lua": `holomush.command("where", {}, function(ctx)
      ctx.tell_room("In " .. holomush.get_room(ctx.character.location_id).name)
    end)`,
  },
});

test("a forced thing speaks and moves, and nospoof names who is behind it", async () => {
  const { al, bob, wizard, room } = await workshop(game, "Al", "Bob");
  await plays(wizard, [`@tel ${room}`], ["@create Parrot"]);
  await plays(wizard, ["@force Parrot=say Hello", 'Parrot says, "Hello"']);
  await al.sees('Parrot says, "Hello"');

  await plays(bob, ["@set me=nospoof"]);
  const double = await makes(al, "@create B0b");
  await plays(al, ["@dig Loft=Up,Down"], [`@force ${double}=:confesses.`]);
  await bob.sees(`[Al:] B0b(${double}) confesses.`);
  await plays(
    al,
    [`@name ${double}=Cat`],
    ["drop Cat"],
    ["@create Yarn"],
    ["drop Yarn"],
    ["@force Cat=get yarn", "Cat takes Yarn.\nCat> You take Yarn."],
    ["@lock Up=!Cat"],
    ["@force Cat=up", "Cat> You can't go that way."],
    ["@unlock Up"],
    ["@force Cat=up", "Cat has left.\nForced."],
    [`@force ${double}=look`, /^Cat> Loft\n/],
    [`@force ${double}=page Bob=hi`, "Cat> page works only when it is typed."],
    [`@force ${double}=@force me=say hi`, "Cat> @force works only when it is typed."],
  );
});

test("a thing has its owner's authority, and no more", async () => {
  const { cy, dee, wizard, room } = await workshop(game, "Cy", "Dee");
  const imp = await makes(wizard, "@create Imp");
  await plays(wizard, [`@force Imp=@desc ${room}=Scorched.`, "Imp> Workshop/DESCRIBE - Set."]);
  await plays(wizard, ["@audit attribute", /Wizard +attribute +Workshop/]);
  await plays(
    dee,
    [`@force ${imp}=say hi`, DENIED],
    ["@force Cy=say hi", DENIED],
    ["@create Toy"],
    ["@force Toy=@desc here=Mine.", `Toy> ${DENIED}`],
    ["@force Toy=@dig Den", `Toy> ${DENIED}`],
    ["@force Toy=@create Crumb", /^Toy> Created/],
    ["@quota", "Dee owns 2, and has a quota of 20."],
  );
  await plays(
    wizard,
    ["@force *Dee=say I did it.", "Forced."],
    ["@force *Dee=@mail 1", "Dee> @mail works only when it is typed."],
    ["@audit force", /Wizard +force +Dee.*say I did it/],
    ["@mute Dee=noise"],
  );
  await cy.sees('Dee says, "I did it."');
  await plays(dee, ["@force Toy=say hi", /^Toy> You are muted/]);
});

test("characters go inside things, and hear only what is said there", async () => {
  const { eve, fox } = await workshop(game, "Eve", "Fox");
  const tent = await makes(eve, "@create Tent");
  await plays(
    eve,
    ["enter tent", `You can't enter that. Type "@set ${tent}=enter_ok" first.`],
    ["@set Tent=enter_ok"],
    ["enter tent", "Drop Tent first."],
    ["drop Tent"],
    ["@desc Tent=Green canvas."],
    ["@idesc Tent=Dim and warm."],
    ["@enter Tent=You duck in."],
    ["@oxenter Tent=ducks into the tent."],
    ["@oxleave Tent=crawls out."],
    ["enter tent", "Tent\nDim and warm.\nYou duck in."],
    ["say A secret."],
    ["where", "In Tent"],
    ["look/outside", "Workshop\nContents:\nFox\nTent"],
    [`@tel ${tent}=me`, "Nothing can go inside itself."],
  );
  await fox.sees("Eve ducks into the tent.");
  await plays(fox, ["look tent", "Tent\nGreen canvas.\nContents:\nEve"], ["get tent"], ["home"]);
  expect(await fox.does("recall")).not.toContain("secret");
  await game.restartCore();
  await plays(eve, ["leave", /^The Crossroads/], ["leave", /^You can't leave/]);
  await fox.sees("Eve crawls out.");
  await fox.does("drop tent");
  await plays(eve, ["enter tent"], ["@destroy/override here", /gone from around you.*Crossroads/s]);
});

test("followers come along until a lock stops them", async () => {
  const { gus, hal, ida } = await workshop(game, "Gus", "Hal", "Ida");
  await plays(gus, ["@dig Cellar=Down,Up"], ["@lock/follow me=!*Ida"]);
  await plays(hal, ["follow gus", "You begin following Gus."]);
  await plays(ida, ["follow gus", "You may not follow Gus."], ["follow hal"]);
  await gus.does("down");
  await ida.sees("You follow Hal.");
  await plays(gus, ["look", /Contents:\nHal\nIda/], ["@lock Up=!*Ida"], ["up"]);
  await ida.sees("You can't go that way.");
  await plays(gus, ["dismiss", "You dismiss Hal."], ["down", /Contents:\nIda\n/]);
  await plays(hal, ["look", /^Workshop/], ["unfollow", "You aren't following anyone."]);
});
