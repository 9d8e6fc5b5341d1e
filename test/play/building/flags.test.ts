import { expect, test } from "vitest";
import { sharedGame } from "../../support/game.ts";
import { DENIED, makes, plays, workshop } from "./support.ts";

const game = sharedGame();

test("dark and transparent rooms and exits", async () => {
  const { al, bob } = await workshop(game, "Al", "Bob");
  await plays(
    al,
    ["@dig Yard=Window,Back"],
    ["window"],
    ["@desc here=Cobbles."],
    ["@set back=transparent"],
    ["look back", "Back\nWorkshop\nContents:\nBob"],
    ["@set here=transparent"],
    ["look", "Yard\nCobbles.\nObvious exits:\nBack leads to Workshop."],
    ["back"],
    ["@set here=dark"],
    ["@set me=dark", DENIED],
    ["@set me=ansi keepalive no_command", /ANSI set.\n.*KEEPALIVE set.\n.*NO_COMMAND set.$/],
  );
  await plays(bob, ["look", "Workshop"], ["window", /^Yard/]);
});

test("havens, page locks, aliases and being unfindable", async () => {
  const { cy, dee, wizard } = await workshop(game, "Cy", "Dee");
  await plays(
    cy,
    ["@alias me=Dee", "There is already a character with that name."],
    ["@alias me=Cyrano", "Alias set."],
    ["@lock/page me=!*Dee"],
  );
  await plays(
    dee,
    ["@name me=Cyrano", "There is already a character with that name."],
    ["page cyrano=hi", "Cy is not accepting your pages."],
    ["@pemit Cy=hi", "Cy is not accepting your pages."],
    ["@whereis Cy", "Cy is at: Workshop."],
    ["@set me=haven"],
  );
  await cy.sees("Dee has just located your position.");
  await plays(cy, ["page Dee=hi", "Dee is not accepting your pages."], ["@set here=unfindable"]);
  await plays(dee, ["@whereis Cy", "That player wishes to have some privacy."]);
  await plays(wizard, ["page Cy Dee=hi", /^You paged/], ["@whereis Cy", /^Cy is at: Workshop\(/]);
});

test("speech, leave and teleport locks, and @oemit", async () => {
  const { eve, fox, room } = await workshop(game, "Eve", "Fox");
  await plays(eve, ["@lock/speech here=!*Fox"], ["@lock/leave here=!*Fox"], ["@open Out=#0"]);
  await plays(eve, ["@lfail here=The bars hold."], ["@olfail here=shakes the bars."]);
  await plays(
    fox,
    ...["say hi", ":waves.", "@emit Boo", "ooc hi"].map((line) => [
      line,
      "You may not speak here!",
    ]),
    ["@create Dummy"],
    ["@force Dummy=say hi", "Dummy> You may not speak here!"],
    ["out", "The bars hold."],
  );
  await eve.sees("Fox shakes the bars.");
  await plays(eve, ["@oemit Fox=Fox has a tail.", "Fox has a tail."]);
  expect(await fox.does("recall")).not.toContain("tail");
  await plays(eve, ["@set here=jump_ok"], ["@lock/teleport here=!*Fox"]);
  await plays(fox, ["home", /Crossroads/], [`@tel ${room}`, DENIED]);
});

test("royalty, powers, dark staff and suspects", async () => {
  const { gus, hal, wizard, room } = await workshop(game, "Gus", "Hal");
  const box = await makes(gus, "@create Box");
  await plays(
    hal,
    ["@set me=royalty", DENIED],
    ["@power me=see_all", DENIED],
    [`ex ${box}`, DENIED],
  );
  await plays(wizard, ["@power *Hal=see_all", "Hal - SEE_ALL granted."], ["@set *Gus=suspect"]);
  await plays(hal, [`ex ${box}`, /Location: Gus/], [`@tel ${box}=me`, DENIED]);
  await plays(wizard, ["@power *Hal=!see_all"], ["@set *Hal=royalty"]);
  await plays(
    hal,
    [`@tel ${box}=me`, "Teleported."],
    [`@desc ${box}=Mine.`, DENIED],
    ["@tel *Wizard=here", DENIED],
    ["ex *Gus", /Flags: suspect/],
    ["@set me=dark", "Hal - DARK set."],
  );
  const before = await gus.heard();
  await plays(hal, ["home"], [`@tel ${room}`]);
  expect(await gus.heard()).toBe(before);
  for (const line of ["WHO", "look", "ex here", "ex me"]) {
    expect(await gus.does(line)).not.toMatch(/Hal|suspect/);
  }
  await plays(gus, ["@lock me=flag^suspect", DENIED], ["@name me=Augustus"]);
  await plays(wizard, ["@audit suspect", /became Augustus/], ["@audit teleport", /Hal/]);
  await wizard.does("@set *Hal=!royalty");
  await plays(gus, ["look", /Hal/]);
});

test("a game adds flags of its own", async () => {
  const { ida, wizard } = await workshop(game, "Ida");
  await plays(
    wizard,
    ["@flag/restrict noble=Of a great house.", "Flag NOBLE added."],
    ["@flag/add dark", '"dark" is the server\'s own.'],
  );
  await plays(
    ida,
    ["@set me=noble", DENIED],
    ["@create Throne"],
    ["@lock/use Throne=flag^noble"],
    ["use Throne", "You can't use that."],
  );
  await plays(wizard, ["@set *Ida=noble"], ["@flag/delete noble", /^It is in use/]);
  await plays(ida, ["use Throne", "You use Throne."]);
});
