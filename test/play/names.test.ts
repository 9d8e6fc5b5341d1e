import { expect, test } from "vitest";
import { sharedGame } from "../support/game.ts";
import { gather, hears, plays, recalled, settle } from "./talk/support.ts";

const game = sharedGame();

const numberOf = async (player, name) => /\(#(\d+)/.exec(await player.does(`ex ${name}`))[1];
const paged = (names) => `You paged ${names} with 'hi'`;

test("a name can be typed as an ASCII client shows it", async () => {
  const wizard = await game.wizard();
  const { al, zoë } = await gather(game, "Al", "Zoë", "Zoey", "Łucja Æsh", "东东");
  await plays(al, [
    ["page Zoe=hi", paged("Zoë")],
    ["page Zoe Lucja AEsh=hi", paged("Zoë and Łucja Æsh")],
    ["page aes=hi", paged("Łucja Æsh")],
    ["page ??=hi", paged("东东")],
    ["page 西西=hi", `I can't find anyone called "西西".`],
    ["whisper Zoe=hi", 'You whisper, "hi" to Zoë.'],
    ["look zoe", /^Zoë\n/],
    ["WHO luc", /Łucja/],
    ["@create Crème brûlée — cold", /^Created/],
    ["drop creme brulee -- cold", "You drop Crème brûlée — cold."],
  ]);
  expect(await recalled(al, "recall Zoe")).toContain(paged("Zoë"));
  await gather(game, "北北");
  await zoë.quits();
  await settle(al, wizard);
  await plays(al, [
    ["page ??=hi", /^Which do you mean: 东东\(#\d+\) or 北北/],
    ["page Zoe=hi", /^You paged Zoë with 'hi'\nZoë is not connected/],
  ]);
  await plays(wizard, [
    ["@nuke “Zoe”", /To delete Zoë/],
    ["@nuke Luc", "There is no character with that full name."],
    ["@channel/add Café", /Café/],
    ["@channel/on cafe", /Café/],
    ["+cafe hi", '<Café> Wizard says, "hi"'],
  ]);
  expect(await (await game.connect("Zoe")).does("look me")).toMatch(/^Zoë/);
  await wizard.quits();
});

test("people are listed with any quotes, with commas or and, and by number", async () => {
  const { bram, mary } = await gather(game, "Bram", "Rosa Vane", "Mary", "Jane", "Mary Jane");
  await gather(game, "Andrew", "O'Neil");
  const numbers = `#${await numberOf(bram, "*Mary")} #${await numberOf(bram, "*Jane")}`;
  await plays(bram, [
    ["page “Rosa Vane” Bram=hi", paged("Rosa Vane and Bram")],
    ["page ‘Rosa Vane’ O’Neil=hi", paged("Rosa Vane and O'Neil")],
    ["page Mary Jane=hi", paged("Mary Jane")],
    ["page *Mary Jane=hi", paged("Mary Jane")],
    ['page "Mary" "Jane"=hi', paged("Mary and Jane")],
    ["page Mary and Jane=hi", paged("Mary and Jane")],
    ["page Mary, Jane, and Andrew=hi", paged("Mary, Jane, and Andrew")],
    ["page 2nd mar Jane=hi", paged("Mary Jane and Jane")],
    [`page ${numbers}=hi`, paged("Mary and Jane")],
    ["page #0=hi", `I can't find anyone called "#0".`],
    ["finger “Rosa Vane”", /^Rosa Vane/],
  ]);
  await mary.does("@name me=Molly");
  await settle(bram);
  expect(await bram.does(`page ${numbers}=hi`)).toBe(paged("Molly and Jane"));
});

test("whisper takes every form that page does", async () => {
  const { cy, dee } = await gather(game, "Cy", "Dee", "Eve");
  await plays(cy, [
    ["whisper", /^Whisper to whom\?/],
    ["wh Dee=:nods.", "Dee senses: Cy nods."],
    ["page Eve=hi", paged("Eve")],
    ["wh again", 'You whisper, "again" to Dee.'],
    ["w =1+1=2", 'You whisper, "1+1=2" to Dee.'],
    ["whisper “Dee”, Eve=;'s off.", "Dee and Eve sense: Cy's off."],
    ["whisper", "You last whispered to Dee and Eve."],
  ]);
  await hears(dee, "You sense: Cy nods.");
  await dee.quits();
  await settle(cy);
  expect(await cy.does("whisper bye")).toBe("Dee is not here.");
});

test("things are found by ordinal, possessive, article and quotes", async () => {
  const { fay, james } = await gather(game, "Fay", "James");
  const made = async (name) => /#\d+/.exec(await fay.does(`@create ${name}`))[0];
  await made("Pebble");
  const second = await made("Pebble");
  for (const name of ["2nd Street Map", "Bob's Hat", "Box in Red", "Bell"]) await made(name);
  await james.does("@create Cane");
  await plays(fay, [
    ["drop Pebble", /^Which do you mean/],
    ["drop 3rd Pebble", "You aren't carrying that."],
    ["drop 2nd Pebble", "You drop Pebble."],
    [`get ${second}`, "You take Pebble."],
    ["drop the second peb", "You drop Pebble."],
    ["look pebble", /^Which do you mean/],
    ["@desc my pebble=Mine.", "Pebble/DESCRIBE - Set."],
    ["look my pebble", "Pebble\nMine."],
    ["look 2nd street", /^2nd Street Map/],
    ["look bob’s hat", /^Bob's Hat/],
    ["look James’ cane", /^Cane/],
    ["look at James's cane", /^Cane/],
    ["use James's cane", "I don't see that here."],
    ["@desc James's cane=Mine.", /^Permission denied/],
    ["get James's cane", "James is not a container."],
    ["@set box=container", /container/i],
    ["put bell in “Box in Red”", "You put Bell in Box in Red."],
    ["look box’s bell", /^Bell/],
    ["get box’s bell", "You take Bell from Box in Red."],
    ["put bell in box", "You put Bell in Box in Red."],
    ["@lock/enter box=#false", /locked/],
    ["look box's bell", "I don't see that here."],
  ]);
});

test("a subject can have a slash, and TinyMUX's quick form sends", async () => {
  const { gus, hal } = await gather(game, "Gus", "Hal");
  await gus.does("@mail Hal=Either\\/or/Pick one \\/ two");
  await gus.does("@mail/quick Hal/Tea=At six");
  await gus.does("@mail Hal=yes\\/no");
  await settle(hal);
  await plays(hal, [
    ["@mail 1", /Subject: Either\/or\n\nPick one \\\/ two\n/],
    ["@mail 2", /Subject: Tea\n\nAt six\n/],
    ["@mail 3", /Subject: yes\/no\n\nyes\/no\n/],
  ]);
});
