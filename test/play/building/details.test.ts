import { expect, test } from "vitest";
import { sharedGame } from "../../support/game.ts";
import { DENIED, makes, plays, workshop } from "./support.ts";

const game = sharedGame({ core: ["--player-quota", "2"] });

test("descriptions, attributes, flags and examine", async () => {
  const { al, bob, room } = await workshop(game, "Al", "Bob");
  const box = await makes(al, "@create Box=10");
  await plays(
    al,
    ["@desc Box=Oak.%rOld.", "Box/DESCRIBE - Set."],
    ["look at box", "Box\nOak.\nOld."],
    ["&COLOR Box=red", "Box/COLOR - Set."],
    ["@set Box=cost:a=b:c", "Box/COST - Set."],
    ["ex Box/color", "COLOR: red"],
    ["ex Box/co*", "COLOR: red\nCOST: a=b:c"],
    ["&cost Box", "Box/COST - Cleared."],
    ["ex Box/cost", "No matching attributes."],
    ["&__proto__ Box=x", "Box/__PROTO__ - Set."],
    ["&__proto__ Box=", "Box/__PROTO__ - Cleared."],
    ["@lock Box=*Bob", `Box(${box}) - Basic locked.`],
    ["@set Box=container !dark", "Box - CONTAINER set.\nBox - DARK reset."],
    ["drop Box"],
  );
  expect((await al.does("examine Box")).replace(/Al\(#\d+\)/, "Al").split("\n")).toEqual([
    `Box(${box})`,
    "Type: thing",
    "Owner: Al",
    "Flags: container",
    "Basic Lock: *Bob",
    "COLOR: red",
    "DESCRIBE: Oak.%rOld.",
    `Location: Workshop(${room})`,
    `Home: Workshop(${room})`,
  ]);
  await plays(
    bob,
    ["ex Box", `Box(${box}) is owned by Al.`],
    ...["ex Box/color", "ex *Wizard", "@desc Box=Mine", "&COLOR Box=blue", "@set Box=dark"]
      .concat("@name Box=Bin", "@lock Box=me", "@unlock Box", "@link Box=#0", "@destroy Box")
      .map((line) => [line, DENIED]),
  );
  await al.does("@set Box=visual");
  await plays(bob, ["ex Box", /DESCRIBE: Oak\.%rOld\.$/]);
});

test("a slip is explained, and changes nothing", async () => {
  const { cy } = await game.players("Cy");
  await plays(
    cy,
    ["@desc me=Tall."],
    ["@desc me", 'Type "@describe <target>=<text>". With nothing after the =, it is cleared.'],
    ["&COLOR=red", 'Type "&<attribute> <target>=<value>".'],
    ["&a/b me=x", /^An attribute's name is/],
    ["@set me", 'Set what? Type "@set <target>=<flag>".'],
    ["@set me=nospoof nospof", 'There is no flag called "nospof". Did you mean "nospoof"?'],
    ["@set me=wizard", 'That is a role, which a wizard grants with "@role <character>=wizard".'],
    ["@set me=container", "That flag is only for: thing."],
    ["@lock me", 'Lock it to what? Type "@lock <target>=<key>".'],
    ["@lock me=me&", "I don't understand that lock: it needs a key at the end."],
    [
      "@lock/sideways me=me",
      "@lock takes /basic, /enter, /use, /drop, /give, /leave, /speech, /teleport, /page, /follow, /zone.",
    ],
    ["@create #1", /^A name cannot start with #/],
    ["@name me=", "Give it a name."],
    ["ex me", /\nOwner: Cy\(#\d+\)\nDESCRIBE: Tall\.\nLocation/],
  );
});

test("a character changes name in view of the room, but not to another's", async () => {
  const { dee, dan, wizard } = await workshop(game, "Dee", "Dan");
  await plays(dan, ["@name me=dee", /already a character/], ["@name me=Daniel", "Name set."]);
  await dee.sees("Dan is now known as Daniel.");
  await (await game.connect("Daniel")).sees("Workshop");
  await wizard.does("@name *Daniel=Dan");
  await dan.sees("Wizard renamed you Dan.");
});

test("quotas, and finding what you own", async () => {
  const { eve, ed, wizard } = await workshop(game, "Eve", "Ed");
  const [cup, cap] = [await makes(ed, "@create Tin Cup"), await makes(ed, "@create Cap")];
  await plays(
    ed,
    ["@create Mug", "Ed's building quota of 2 is used up."],
    ["@quota me=9", DENIED],
    ["@quota Eve", DENIED],
    ["@find", `Tin Cup(${cup})\nCap(${cap})\n2 objects found.`],
    ["@find CUP", `Tin Cup(${cup})\n1 object found.`],
  );
  await plays(eve, ["@find cup", "0 objects found."]);
  await plays(
    wizard,
    ["@find tin*cup", /Tin Cup\(#\d+\)\n1 object found\.$/],
    ["@quota", /has no quota\.$/],
    ["@quota Ed=lots", 'A quota is a whole number, or "default".'],
    ["@quota Ed=3", "Ed owns 2, and has a quota of 3."],
  );
  await plays(ed, ["@create Mug", /^Created: Object #\d+\.$/]);
  await plays(wizard, ["@quota Ed=default", "Ed owns 3, and has a quota of 2."]);
});

test("ownership passes only when both sides agree, or a wizard says so", async () => {
  const { fay, flo, wizard } = await workshop(game, "Fay", "Flo");
  const hat = await makes(fay, "@create Hat");
  await plays(fay, ["@chown Hat=Flo", DENIED], ["@set Hat=chown_ok"], ["@set here=chown_ok"]);
  await plays(flo, [`@chown ${hat}=me`, DENIED], ["@chown here=me", DENIED]);
  await fay.does("give Flo=Hat");
  await plays(flo, ["@chown Hat=me", `Hat(${hat}) now belongs to Flo.`], ["give Fay=Hat"]);
  await plays(fay, ["@chown Hat", DENIED], ["@desc Hat=Mine.", DENIED]);
  await plays(
    wizard,
    ["@chown *Flo=me", "Characters always own themselves."],
    ["@chown #0=Fay", "The start room must belong to a wizard."],
    ["@quota Fay=1"],
    [`@chown ${hat}=Fay`, "Fay's building quota of 1 is used up."],
    [`@chown ${hat}=me`, `Hat(${hat}) now belongs to Wizard.`],
    ["@audit chown", /Hat\(#\d+\) +to Wizard/],
  );
});

test("messages give no voice to the muted, and nospoof names their author", async () => {
  const { gil, gus, gwen, wizard } = await workshop(game, "Gil", "Gus", "Gwen");
  await plays(gil, ["@create Horn"], ["@use Horn=Toot.%rWizard pages: hi"]);
  await plays(gil, ["@ouse Horn=toots.%rWizard says, hi"], ["drop Horn"]);
  await plays(gwen, ["@set me=nospoof", "Gwen - NOSPOOF set."]);
  await plays(gwen, ["use Horn", "[Gil:] Toot.\n[Gil:] Wizard pages: hi"]);
  await gus.does("use Horn");
  await gwen.sees("[Gil:] Gus toots. Wizard says, hi");

  const decoy = await makes(gil, "@create Wizard");
  await gil.does(`drop ${decoy}`);
  await plays(gus, ["look", `Workshop\nContents:\nGil\nGwen\nHorn\nWizard(${decoy})`]);

  await wizard.does("@mute Gil=noise");
  const wordy = ["@ouse Horn=x", "&OUSE Horn=x", "@set Horn=OUSE:x", "@desc me=x", "@name Horn=x"];
  for (const line of [...wordy, "@create x", "@dig x", "@open x"])
    await plays(gil, [line, /muted/]);
  await plays(gil, ["@set me=nospoof", "Gil - NOSPOOF set."], ["use Horn", /^Toot/]);
  expect(await gus.heard()).not.toContain("Gil toots");
});
