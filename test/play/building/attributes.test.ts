import { expect, test } from "vitest";
import { sharedGame } from "../../support/game.ts";
import { DENIED, makes, plays, workshop } from "./support.ts";

const game = sharedGame();

test("a child inherits what it lacks, through any parent that it may use", async () => {
  const { al, bob } = await workshop(game, "Al", "Bob");
  const [tree, oak] = [await makes(al, "@create Tree"), await makes(al, "@create Oak")];
  const twig = await makes(bob, "@create Twig");
  await plays(
    al,
    ["@desc Tree=Tall.", "Tree/DESCRIBE - Set."],
    ["&CMD_+WHO`HELP Tree=Lists people.", "Tree/CMD_+WHO`HELP - Set."],
    ["&RINGS Tree=90"],
    ["@set Tree/rings=no_inherit", "Tree/RINGS - NO_INHERIT set."],
    ["@parent Oak=Tree", "Parent changed."],
    ["look Oak", "Oak\nTall."],
    ["ex Oak/*", `${tree}/CMD_+WHO\`HELP: Lists people.\n${tree}/DESCRIBE: Tall.`],
    ["@parent Tree=Oak", "Nothing can be its own ancestor."],
    ["@desc Oak=Gnarled."],
    ["look Oak", "Oak\nGnarled."],
    ["@desc Oak="],
  );
  await plays(bob, [`@parent Twig=${oak}`, DENIED]);
  await al.does("@set Oak=parent_ok");
  await plays(
    bob,
    [`@parent Twig=${oak}`, "Parent changed."],
    ["look Twig", "Twig\nTall."],
    ["ex Twig/*", "No matching attributes."],
  );
  await plays(al, [`@destroy/override ${tree}`]);
  await plays(bob, [`look ${twig}`, "Twig\nYou see nothing special."]);
  await plays(al, [`@undestroy ${tree}`]);
  await game.restartCore();
  await plays(bob, ["look Twig", "Twig\nTall."]);
});

test("a staff-only attribute cannot be read, changed or probed by its subject", async () => {
  const { cy, wizard } = await workshop(game, "Cy");
  await plays(
    wizard,
    ["&INFO *Cy=a spy"],
    ["@set *Cy/info=staff", "Cy/INFO - STAFF set."],
    ["&DRAFT me=a spy"],
    ["@cpattr me/draft=*Cy/info"],
    ["ex *Cy/info", "INFO [mortal_dark, by Wizard]: a spy"],
  );
  await plays(
    cy,
    ["ex me/info", "No matching attributes."],
    ["&INFO me=loyal", "Cy/INFO is not yours to change."],
    ["&INFO me", "Cy/INFO is not yours to change."],
    ["@edit me/info=spy,friend", "No matching attributes."],
    ["@cpattr me/info=me/copy", "No matching attributes."],
    ["@mvattr me/info=me/copy", "No matching attributes."],
    ["@set me/info=!staff", "No matching attributes."],
    ["&COPY me=x"],
    ["@cpattr me/copy=me/info", "Cy/INFO is not yours to change."],
    ["@set me/copy=staff", DENIED],
    ["@wipe me", "One attribute wiped."],
    ["@create Probe"],
    ["@lock/use Probe=info:*spy*"],
    ["use Probe", "You can't use that."],
  );
  for (const line of ["examine me", "finger me", "@decompile me"]) {
    expect(await cy.does(line)).not.toContain("spy");
  }
  await wizard.does("@tel *Cy");
  await wizard.does("@lock/use Cy's Probe=info:*spy*");
  await plays(cy, ["use Probe", "You use Probe."]);
});

test("@edit, @cpattr, @mvattr and @wipe", async () => {
  const { dee } = await workshop(game, "Dee");
  await plays(
    dee,
    ["@create Box"],
    ["@create Bag"],
    ["@desc Box=A red, red box."],
    ["@edit/check Box/desc=red,blue", "DESCRIBE - Would be: A blue, blue box."],
    ["@edit/first Box/desc=red,$&", "DESCRIBE - Set: A $&, red box."],
    ["@edit Box/desc={$&, },", "DESCRIBE - Set: A red box."],
    ["@edit Box/desc=$,{ Heavy.}", "DESCRIBE - Set: A red box. Heavy."],
    ["@edit Box/desc=^,%xr", "DESCRIBE - Set: %xrA red box. Heavy."],
    ["@edit Box/desc=green,blue", "DESCRIBE - Unchanged."],
    ["@edit Box/desc", 'Type "@edit <target>/<attribute>=<old>,<new>".'],
    [`&BIG Box=${"a".repeat(1000)}`],
    [`@edit Box/big=a,${"b".repeat(1000)}`, "An attribute can hold 128 KiB."],
    ["@cpattr Box/desc=Bag,Bag/old", "Attribute copied (2 copies)."],
    ["@mvattr Bag/old=Bag/older", "Attribute moved (1 copy)."],
    ["ex Bag/*", "DESCRIBE: %xrA red box. Heavy.\nOLDER: %xrA red box. Heavy."],
    ["@mvattr Bag/older=#0", DENIED],
    ["@wipe Bag/old*", "One attribute wiped."],
    ["@set Box=safe"],
    ["@wipe Box", /^Box is safe/],
    ["@destroy/override Box", /^Box is safe/],
    ["@set me=quiet"],
    ["&COLOR Box=red", ""],
  );
});

test("messages name the actor and use their pronouns", async () => {
  const { eve, fox } = await workshop(game, "Eve", "Fox");
  await plays(
    eve,
    ["@create Bell"],
    ["@use Bell=Well rung, %N. 100%% %%N"],
    ["@ouse Bell=covers %p ears. %S winces as it deafens %o."],
    ["drop Bell"],
  );
  for (const [setting, line] of [
    ["think", "Fox covers their ears. They winces as it deafens them."],
    ["@sex me=male", "Fox covers his ears. He winces as it deafens him."],
    ["&PRONOUNS me=She/they", "Fox covers her ears. She winces as it deafens her."],
    ["&PRONOUNS me=xe/xem/xyr", "Fox covers xyr ears. Xe winces as it deafens xem."],
  ]) {
    await plays(fox, [setting], ["use bell", "Well rung, Fox. 100% %N"]);
    await eve.sees(line);
  }
  await eve.does("@set Bell/use=literal");
  await plays(fox, ["use bell", "Well rung, %N. 100% %N"]);
});

test("details, and names in colour", async () => {
  const { gus } = await workshop(game, "Gus");
  await plays(
    gus,
    ["+view", "Workshop has no details."],
    ["@detail oak table=Ringed by cups.", "Workshop/DETAIL`OAK_TABLE - Set."],
    ["@detail me/ring=Plain gold."],
    ["look", "Workshop\nLook closer at: oak table"],
    ["look at table", "Oak table\nRinged by cups."],
    ["+view", "Details of Workshop: oak table"],
    ["+view me/ring", "Ring\nPlain gold."],
    ["look Gus's ring", "Ring\nPlain gold."],
    ["@create %xrRed%xn Cloak"],
    ["drop red cloak", "You drop Red Cloak."],
    ["@create %xrRed%r%xn Hat", "A name's colours cannot add spaces or lines."],
    ["@@ a comment", ""],
    ["@@another", ""],
  );
  expect(await gus.does("@decompile cloak")).toContain("@create %xrRed%xn Cloak");
});
