import { expect, test } from "vitest";
import { sharedGame } from "../../support/game.ts";
import { makes, plays, workshop } from "../building/support.ts";

const game = sharedGame();
const NOT_HERE = "I don't see that here.";

test("getting, dropping and carrying", async () => {
  const { al, bob } = await workshop(game, "Al", "Bob");
  await plays(al, ["i", "You aren't carrying anything."]);
  const lamp = await makes(al, "@create Old Lamp;light");
  await plays(
    al,
    ["inventory", "You are carrying:\nOld Lamp"],
    ["get lamp", "You already have that."],
  );
  await plays(bob, ["look Al", /Carrying:\nOld Lamp$/], [`get ${lamp}`, NOT_HERE]);
  await plays(bob, ["get lamp from Al", "Al is not a container."], [`look ${lamp}`, NOT_HERE]);
  await plays(al, ["drop light", "You drop Old Lamp."], ["drop lamp", "You aren't carrying that."]);
  expect(await bob.heard()).toMatch(/Al drops Old Lamp\.$/);
  await plays(
    bob,
    ["get", "Get what?"],
    ["drop", "Drop what?"],
    ["get nothing", NOT_HERE],
    ["get Al", "You can't pick that up."],
    ["get *Wizard", NOT_HERE],
    ["take OLD", "You take Old Lamp."],
  );
  await al.sees("Bob takes Old Lamp.");
});

test("an ambiguous name asks which, and a number answers", async () => {
  const { bea } = await workshop(game, "Bea");
  const [red, blue] = [await makes(bea, "@create Red Key"), await makes(bea, "@create Blue Key")];
  const [one, two] = [await makes(bea, "@open Door=here"), await makes(bea, "@open Door=#0")];
  await plays(
    bea,
    ["drop key", `Which do you mean: Red Key(${red}) or Blue Key(${blue})?`],
    [`drop ${blue}`, "You drop Blue Key."],
    ["get key", "You take Blue Key."],
    ["door", `Which do you mean: Door(${one}) or Door(${two})?`],
    [`go ${two}`, /^The Crossroads/],
  );
});

test("containers", async () => {
  const { cal, cy } = await workshop(game, "Cal", "Cy");
  await plays(
    cal,
    ["@create Chest"],
    ["@create Bag"],
    ["@create Letter from Home"],
    ["put letter", 'Put what in what? Type "put <thing> in <container>".'],
    ["put letter in bag", "Bag is not a container."],
    ["@set Bag=container"],
    ["@set Chest=container"],
    ["put bag in bag", "Nothing can go inside itself."],
    ["put Letter from Home into bag", "You put Letter from Home in Bag."],
    ["@set Bag=!container", "Empty Bag first."],
    ["get coin from bag", "I don't see that in Bag."],
    ["get letter from home from bag", "You take Letter from Home from Bag."],
    ["drop letter"],
    ["get letter from home", "You take Letter from Home."],
    ["put bag in chest"],
    ["drop chest"],
    ["@lock/enter Chest=me"],
    ["look in chest", /Contents:\nBag$/],
  );
  await cy.sees("Cal puts Bag in Chest.");
  await plays(
    cy,
    ["look chest", "Chest\nYou see nothing special."],
    ["get chest's bag", "Chest is locked."],
  );
  await plays(cal, ["@efail Chest=The lid sticks."], ["@oefail Chest=tugs at the lid."]);
  await plays(cy, ["@create Pin"], ["put pin in chest", "The lid sticks."]);
  await cal.sees("Cy tugs at the lid.");
  await cal.does("@unlock/enter Chest");
  await plays(cy, ["get chest's bag", "You take Bag from Chest."]);
});

test("giving", async () => {
  const { dee, dan, dot } = await workshop(game, "Dee", "Dan", "Dot");
  await dot.does("@lock/enter me=#false");
  await plays(
    dee,
    ["@create Rose"],
    ["give rose", 'Give what to whom? Type "give <character>=<thing>".'],
    ["give Dan=tulip", "You aren't carrying that."],
    ["give *Wizard=rose", NOT_HERE],
    ["give me=rose", "You already have that."],
    ["give Dot=rose", "Dot doesn't want that."],
    ["@lock/give Rose=me"],
    ["give rose to Dan", "You gave Rose to Dan."],
  );
  expect(await dan.heard()).toMatch(/\nDee gave you Rose\.$/);
  await dot.sees("Dee gives Rose to Dan.");
  await plays(dan, ["give Dee=rose", "You can't give that away."]);
});

test("locks and messages on a thing", async () => {
  const { eve, ed } = await workshop(game, "Eve", "Ed");
  await plays(eve, ["@create Harp"], ["use harp", "You use Harp."], ["drop harp"]);
  for (const type of ["basic", "use", "drop"]) await eve.does(`@lock/${type} Harp=skill:harp`);
  await plays(
    ed,
    ["use", "Use what?"],
    ["use Eve", "You can't use that."],
    ["use harp", "You can't use that."],
    ["get harp", "You can't pick that up."],
  );
  for (const name of ["succ", "fail", "drop", "use", "ufail"]) {
    await plays(eve, [`@${name} Harp=Own ${name}.`], [`@o${name} Harp=shows ${name}.`]);
  }
  await plays(
    ed,
    ["get harp", "Own fail."],
    ["use harp", "Own ufail."],
    ["&skill me=Harp"],
    ["get harp", "Own succ."],
    ["use harp", "Own use."],
    ["&skill me"],
    ["drop harp", "You can't seem to get rid of that."],
    ["&skill me=harp"],
    ["drop harp", "Own drop."],
  );
  const seen = ["fail", "ufail", "succ", "use", "drop"].map((name) => `Ed shows ${name}.`);
  expect((await eve.heard()).split("\n").slice(-5)).toEqual(seen);
});
