import { expect, test } from "vitest";
import { sharedGame } from "../../support/game.ts";
import { DENIED, makes, plays, workshop } from "./support.ts";

const game = sharedGame();

test("a zone lets a second builder describe and link the first one's rooms", async () => {
  const { al, bob, cy, wizard, room } = await workshop(game, "Al", "Bob", "Cy");
  await wizard.does("@role Bob=builder");
  const zone = await makes(al, "@create Harbour");
  const gate = await makes(al, "@open Gate");
  await plays(al, ["@chzone here=Harbour", /^Zone changed.\nNobody shares it yet/]);
  await plays(bob, ["@desc here=Tar and rope.", DENIED]);
  await plays(al, ["@lock/zone Harbour=*Bob"], ["@create Sign"], ["@chzone Sign=Harbour"]);
  await al.does("drop Sign");
  await plays(
    bob,
    ["@desc here=Tar and rope.", "Workshop/DESCRIBE - Set."],
    ["@dig Quay=Down,Up", new RegExp(`It is in the zone Harbour\\(${zone}\\)`)],
    ["@link Gate=Quay", new RegExp(`^Linked exit ${gate}`)],
    ["@atrlock here/desc=on", "Attribute locked."],
    ["@tel Quay", /^Quay\n/],
    ...[`@chzone ${room}=none`, `@set ${room}=chown_ok`, `@lock/zone ${zone}=me`]
      .concat(`@lock/zone ${room}=me`, `@force ${room}=say hi`, "@desc *Al=Mine.")
      .map((line) => [line, DENIED]),
  );
  await plays(
    al,
    ["ex here/desc", "DESCRIBE [locked, by Bob]: Tar and rope."],
    ["@desc here=Mine.", "Workshop/DESCRIBE is not yours to change."],
    ["@wipe here", "No attributes wiped. 1 locked, and kept."],
    ["@zemit Harbour=A bell tolls.", "A bell tolls."],
    ["@search zone=Harbour,type=room", /^Workshop.*Al's\nQuay.*Bob's\n2 objects found.$/],
    ["@entrances", /^Up\(#\d+\) from Quay.*\n.*\n1 entrance found.$/],
  );
  await bob.sees("A bell tolls.");
  await plays(cy, ["@desc here=Mine.", DENIED], [`@zemit ${zone}=Boo`, DENIED]);
  await plays(cy, ["@tel Quay", "I don't see that here."]);
});

test("@decompile prints commands that rebuild the object exactly, and @clone does the same", async () => {
  const { dee } = await workshop(game, "Dee");
  const [parent, key] = [await makes(dee, "@create Mould"), await makes(dee, "@create Key")];
  const box = await makes(dee, "@create %xhOak%xn Box;chest");
  await plays(
    dee,
    [`@parent ${box}=${parent}`],
    [`@chzone ${box}=${parent}`],
    [`@set ${box}=container visual`],
    [`@lock ${box}=(me|${key})&!status:O*C`],
    [`@lock/enter ${box}=flag^wizard`],
    [`@desc ${box}=Oak.%r100%% [old] =;`],
    [`@set/quoted ${box}=verse:" one\\n\\ttwo "`, "Oak Box/VERSE - Set."],
    [`@succ ${box}=50%off`],
    [`@set ${box}/success=literal no_inherit`],
  );
  const examined = async (number) => (await dee.does(`ex ${number}`)).replaceAll(number, "#N");
  const script = await dee.does(`@decompile ${box}`);
  const copy = await makes(dee, script.replaceAll("\n", "\r\n"));
  expect(copy).not.toBe(box);
  expect(await examined(copy)).toBe(await examined(box));
  expect(await dee.does(`@decompile ${copy}`)).toBe(script);
  expect(await dee.does(`@decompile ${await makes(dee, `@clone ${box}`)}`)).toBe(script);

  await dee.does(`@destroy/override ${key}`);
  expect(await dee.does(`@decompile ${box}`)).toMatch(/=\(#\d+\|#false\)&!STATUS:O\*C$/m);
  await plays(dee, [`@decompile ${box}/desc`, `&DESCRIBE ${box}=Oak.%r100%% [old] =;`]);
});

test("@search pages its results", async () => {
  const { eve } = await workshop(game, "Eve");
  await eve.does(Array.from({ length: 60 }, (_, n) => `@dig Cell ${n}`).join("\r\n"));
  const first = (await eve.does("@search rooms=cell")).split("\n");
  expect(first).toHaveLength(51);
  expect(first.at(-1)).toBe("60 objects found. Page 1 of 2. Next: @search rooms=cell,page=2");
  await plays(
    eve,
    ["@search rooms=cell,page=2", /^Cell 50\(.*Cell 59\([^\n]*\n60 objects found. Page 2 of 2.$/s],
    ["@search rooms=cell,page=3", "That search has only 2 pages."],
    ["@search Wizard", "0 objects found."],
    ["@search colour=red", 'There is no test called "colour". Type "help @search".'],
    ["@search name=workshop,unlinked", /^Workshop.*\n1 object found.$/],
    ["@set here=floating"],
    ["@search name=workshop,unlinked", "0 objects found."],
  );
});

test("an exit's exact name comes before all but five commands", async () => {
  const { fox } = await workshop(game, "Fox");
  await plays(
    fox,
    ["@dig Lounge=OOC;look;Page Street,Out"],
    ["ooc hello", '<OOC> Fox says, "hello"'],
    ["look", /^Workshop/],
    ["ooc", /^Lounge/],
    ["out"],
    ["page street", /^Lounge/],
  );
});

test("the start room and the game's name are options", async () => {
  const wizard = await game.wizard();
  const { gus, room } = await workshop(game, "Gus");
  const dock = await makes(wizard, "@dig Dock");
  await plays(
    wizard,
    [`@config start_room=${room}`, "The start room must belong to a wizard."],
    ["@config start_room=Dock", `start_room is now Dock(${dock}).`],
    ["@config game_name=Saltmarsh", "game_name is now Saltmarsh."],
    [`@destroy/override ${dock}`, "The start room cannot be destroyed."],
  );
  await plays(gus, ["@config game_name=Mine", DENIED]);
  await game.visitor().sees("Welcome to Saltmarsh.");
  const { hal } = await game.players("Hal");
  await plays(hal, ["look", /^Dock/]);
});
