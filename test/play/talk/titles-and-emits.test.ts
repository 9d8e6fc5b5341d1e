import { expect, test } from "vitest";
import { sharedGame } from "../../support/game.ts";
import { digs, gather, hears, plays } from "./support.ts";

const game = sharedGame();

test("a title comes before the name on its channel, and nospoof marks it", async () => {
  const { al, bob } = await gather(game, "Al", "Bob");
  await bob.does("@set me=nospoof");
  await plays(al, [
    ["@channel/title pub", "CHAT: Your title on channel <Public> is not set."],
    ["@channel/title pub=%xrSea%rCaptain", "CHAT: Title set on channel <Public>."],
    ["+pub ahoy", '<Public> Sea Captain Al says, "ahoy"'],
    ["+pub :bows.", "<Public> Sea Captain Al bows."],
    ["say ahoy", 'You say, "ahoy"'],
    ["addcom chat=Public", /added/],
    ["comtitle chat", "CHAT: Your title on channel <Public> is Sea Captain."],
    [`comtitle chat=${"é".repeat(41)}`, "CHAT: A title can have at most 40 characters."],
    ["comtitle nope=Sir", "CHAT: I don't recognize that channel."],
    ["comtitle chat=", "CHAT: Title cleared on channel <Public>."],
    ["chat ashore", '<Public> Al says, "ashore"'],
  ]);
  await hears(bob, '[Al:] <Public> Sea Captain Al says, "ahoy"');
  await hears(bob, '<Public> Al says, "ashore"');
});

test("@cemit and @remit send free text, where the sender may", async () => {
  const wizard = await game.wizard();
  const { cy, dee } = await gather(game, "Cy", "Dee");
  const attic = await digs(wizard, "Attic");
  await wizard.does(`@tel *Dee=${attic}`);
  await dee.does("@set me=nospoof");
  await cy.heard();
  await plays(cy, [
    ["@cemit pub=A bell tolls.", "<Public> A bell tolls."],
    ["@cemit pub=", "CHAT: Emit what?"],
    ["@remit here=Rain.", "Rain."],
    [`@remit ${attic}=Boo.`, "Permission denied."],
    ["@remit me=Boo.", "That is not a room."],
    ["@remit here", "Emit where? Try: @remit <room>=<text>"],
  ]);
  await wizard.heard();
  await plays(wizard, [[`@remit ${attic}=Thunder.`, 'You remit, "Thunder." in Attic.']]);
  await hears(dee, "[Cy:] <Public> A bell tolls.");
  await hears(dee, "[Wizard:] Thunder.");
  expect(await cy.heard()).not.toContain("Thunder");

  await wizard.does("@clock/speak Public=flag^wizard");
  await plays(cy, [["@cemit pub=Again.", "CHAT: You may not speak on <Public>."]]);
  await wizard.does("@mute Cy=1h Noise");
  await cy.heard();
  await plays(cy, [
    ["@remit here=Again.", /^You are muted/],
    ["@cemit pub=Again.", /^You are muted/],
  ]);
});
