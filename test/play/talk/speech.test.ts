import { expect, test } from "vitest";
import { sharedGame } from "../../support/game.ts";
import { digs, gather, hears, nukes, plays, settle } from "./support.ts";

const game = sharedGame();

test("every form of say, pose, emit and ooc", async () => {
  const { al, bob } = await gather(game, "Al", "Bob");
  for (const [line, own, others = own] of [
    ["say hi", 'You say, "hi"', 'Al says, "hi"'],
    ['"héllo 世界 🎲', 'You say, "héllo 世界 🎲"', 'Al says, "héllo 世界 🎲"'],
    ["POSE waves.", "Al waves."],
    [":bows.", "Al bows."],
    [";'s here.", "Al's here."],
    ["pose/nospace , at last.", "Al, at last."],
    ["@emit Rain falls.", "Rain falls."],
    ["\\Wind blows.", "Wind blows."],
    ["\\\\Snow drifts.", "Snow drifts."],
    ["ooc hi", '<OOC> Al says, "hi"'],
    ["ooc :waves.", "<OOC> Al waves."],
    ["ooc ;'s back.", "<OOC> Al's back."],
    [
      ":is 100%% %q [add(1,2)] http://a.example/%b3",
      "Al is 100% %q [add(1,2)] http://a.example/%b3",
    ],
  ]) {
    expect(await al.does(line)).toBe(own);
    await hears(bob, others);
  }
  await plays(al, [
    ["@emit one%rtwo%bthree", "one\ntwo three"],
    ["say", "Say what?"],
    ["say %xr", "Say what?"],
    [":", "Pose what?"],
    [";", "Pose what?"],
    ["@emit", "Emit what?"],
    ["ooc", "Say what?"],
  ]);
  const long = "word ".repeat(13_000).trim();
  al.types(`:${long}`);
  expect(await bob.sees("Al word")).toBe(`Al ${long}`);
});

test("nospoof names whoever is behind text that could mislead", async () => {
  const { cy, dee } = await gather(game, "Cy", "Dee");
  await dee.does("@set me=nospoof");
  await cy.does('@emit Al says, "I did it."');
  await hears(dee, '[Cy:] Al says, "I did it."');
  await cy.does(";nthia waves.");
  await hears(dee, "[Cy:] Cynthia waves.");
  await cy.does(":nods.%rAl leaves.");
  await hears(dee, "[Cy:] Al leaves.");
  await cy.does("@pemit Dee=Boo.");
  await hears(dee, "[Cy:] Boo.");
  await cy.does(":smiles.");
  await hears(dee, "Cy smiles.");
});

test("pages go to one or several, repeat and pose", async () => {
  const { eve, fay, gus, "hal jones": hal } = await gather(game, "Eve", "Fay", "Gus", "Hal Jones");
  for (const [line, own, listener, heard] of [
    ["page Fay=hi", "You paged Fay with 'hi'", fay, "Eve pages: hi"],
    ["page again", "You paged Fay with 'again'", fay, "Eve pages: again"],
    ["p =1+1=2", "You paged Fay with '1+1=2'", fay, "Eve pages: 1+1=2"],
    ["p fa=:waves.", "Long distance to Fay: Eve waves.", fay, "From afar, Eve waves."],
    ["p hal jones=;'s in.", "Long distance to Hal Jones: Eve's in.", hal, "From afar, Eve's in."],
    ["p jon=you", "You paged Hal Jones with 'you'", hal, "Eve pages: you"],
    ["page Fay Gus fay=all", "You paged Fay and Gus with 'all'", gus, "Eve pages Fay and Gus: all"],
    [
      "p :nods.",
      "Long distance to Fay and Gus: Eve nods.",
      fay,
      "From afar (to Fay and Gus), Eve nods.",
    ],
    [
      'p Fay "Hal Jones", Gus=x',
      "You paged Fay, Hal Jones, and Gus with 'x'",
      hal,
      "Eve pages Fay, Hal Jones, and Gus: x",
    ],
  ]) {
    expect(await eve.does(line)).toBe(own);
    await hears(listener, heard);
  }
  await plays(eve, [
    ["page", "You last paged Fay, Hal Jones, and Gus."],
    ["page Fay Zed=astray", `I can't find anyone called "Zed".`],
    ["page Fay=", "Page what?"],
    ["page ,=hi", "Say who it is for."],
    [`page ${"Fay ".repeat(21)}=hi`, "You can address at most 20 people at once."],
    ["page me=note", "You paged Eve with 'note'"],
  ]);
  expect(await fay.heard()).not.toContain("astray");
  expect(await gus.heard()).not.toContain("again");
  expect(await gus.does("page hi")).toContain("You haven't paged anyone yet.");
});

test("the start of a name finds only those who are connected", async () => {
  const { ida, jonas } = await gather(game, "Ida", "Jonas", "Jonquil");
  expect(await ida.does("page jon=hi")).toMatch(/^Which do you mean: Jonas.* or Jonquil/);
  await jonas.quits();
  await settle(ida);
  expect(await ida.does("page jon=hi")).toBe("You paged Jonquil with 'hi'");
});

test("a page to someone who is away arrives once, when they return", async () => {
  const { kit, lou } = await gather(game, "Kit", "Lou");
  await lou.quits();
  await settle(kit);
  expect(await kit.does("page Lou=call me")).toBe(
    "You paged Lou with 'call me'\nLou is not connected, and will get your page on returning.",
  );
  expect(await kit.does("@pemit Lou=boo")).toBe("Lou is not connected.");
  await kit.does("say Lou has gone.");
  const back = await game.connect("Lou");
  expect(await back.heard()).toContain("While you were away:\nKit pages: call me\nThe Crossroads");
  await back.quits();
  expect(await (await game.connect("Lou")).heard()).not.toContain("call me");
});

test("whispers and pemits reach only those named", async () => {
  const wizard = await game.wizard();
  const { max, ned, oda, pia } = await gather(game, "Max", "Ned", "Oda", "Pia");
  await wizard.does(`@tel *Pia=${await digs(wizard, "Cellar")}`);
  await settle(max);
  await plays(max, [
    ["whisper Ned=psst", 'You whisper, "psst" to Ned.'],
    ["w ne=:winks.", "Ned senses: Max winks."],
    ["whisper Ned Oda=both", 'You whisper, "both" to Ned and Oda.'],
    ["@pemit Pia=A chill.", 'You pemit "A chill." to Pia.'],
    ["@pemit/silent Pia=A draught.", ""],
    ["@pemit me=Alone.", "Alone."],
    ["whisper Pia=far", "I don't see that here."],
    ["whisper *Pia=far", "I don't see that here."],
    ["whisper Ned=", "Whisper what?"],
    ["whisper", "You last whispered to Ned and Oda."],
    ["@pemit Ned", /^Emit to whom\?/],
    ["@pemit Ned=", "Emit what?"],
  ]);
  expect(await ned.heard()).toContain(
    "Max whispers: psst\nYou sense: Max winks.\nMax whispers to Ned and Oda: both",
  );
  expect(await pia.heard()).toContain("A chill.\nA draught.");
  expect(await oda.heard()).not.toMatch(/psst|winks|chill/);
  await wizard.quits();
});

test("one ignore covers pages, whispers, pemits, mail and channels, but not the room", async () => {
  const { quin, rex, sam } = await gather(game, "Quin", "Rex", "Sam");
  await plays(quin, [
    ["ignore", "You are ignoring nobody."],
    ["ignore me", "You can't ignore yourself."],
    ["unignore Rex", "You are not ignoring Rex."],
    ["unignore", "Stop ignoring whom?"],
    ["ignore rex", "You are now ignoring Rex."],
    ["ignore", "You are ignoring Rex."],
  ]);
  await plays(rex, [
    ["page Sam Quin=pester", "Quin is not accepting your pages."],
    ["whisper Quin=pester", "Quin is not accepting your whispers."],
    ["@pemit Quin=pester", "Quin is not accepting your messages."],
    ["@mail Quin=pester/pester", "Quin is not accepting your mail."],
    ["+pub pester", '<Public> Rex says, "pester"'],
    ["say aloud", 'You say, "aloud"'],
  ]);
  await hears(sam, '<Public> Rex says, "pester"');
  await hears(quin, 'Rex says, "aloud"');
  await plays(quin, [
    ["unignore Rex", "You are no longer ignoring Rex."],
    ["recall =pester", "Nothing to recall."],
  ]);
  expect(await quin.heard()).not.toContain("pester");
  await rex.does("page Quin=sorry");
  await hears(quin, "Rex pages: sorry");
});

test("@doing shows in WHO and finger, and finger shows only the profile", async () => {
  const { tia, uma } = await gather(game, "Tia", "Uma");
  await tia.does("&PRONOUNS me=she/her");
  await tia.does("&SECRET me=hidden");
  await plays(tia, [
    [`@doing ${"x".repeat(201)}`, "That is too long: the limit is 200 characters."],
    ["@doing Free%rfor a scene", "Doing set."],
    ["WHO ti", /\nTia +00:00 +\d+s +Free for a scene\n/],
    [
      "finger",
      /^Tia\nRole: player\nStatus: connected for 00:00, idle \ds\nDoing: Free for a scene\nPronouns: she\/her$/,
    ],
    ["@doing", "Doing cleared."],
    ["finger Zed", `I can't find anyone called "Zed".`],
  ]);
  await tia.quits();
  await settle(uma);
  expect(await uma.does("+finger Tia")).toMatch(/Status: last connected on [\d-]{10}\nPronouns/);
});

test("neither ignore nor finger shows whose alt is whose", async () => {
  const { yara, zora } = await gather(game, "Yara", "Zora");
  await yara.does("@alts/create Masque");
  expect(await zora.does("finger Masque")).toBe(
    "Masque\nRole: player\nStatus: has never connected",
  );
  const masque = await game.connect("Masque");
  await zora.does("ignore Yara");
  await yara.does("ignore Zora");
  expect(await masque.does("page Zora=hello")).toBe("You paged Zora with 'hello'");
  await hears(zora, "Masque pages: hello");
  expect(await zora.does("page Masque=hello")).toBe("You paged Masque with 'hello'");
});

test("a muted character can read but not send", async () => {
  const wizard = await game.wizard();
  const { vic } = await gather(game, "Vic");
  await vic.does("addcom pub=Public");
  await wizard.does("@mail Vic=Warning/Calm down.");
  await wizard.does("@mute Vic=1h Shouting");
  await settle(vic);
  for (const line of [
    ...["say x", ":x", ";x", "@emit x", "ooc x", "page Wizard=x", "whisper Wizard=x"],
    ...["@pemit Wizard=x", "@doing x", "+pub x", "pub x", "@mail Wizard=x/x", "@mail/reply 1=x"],
    ...["@mail/forward 1=Wizard", "scene/start x"],
  ]) {
    expect(await vic.does(line), line).toContain("muted");
  }
  await plays(vic, [
    ["@mail 1", /Calm down\./],
    ["pub who", /^Members of channel/],
  ]);
  await wizard.quits();
});

test("a deleted character leaves nothing that breaks others' commands", async () => {
  const wizard = await game.wizard();
  const { wyn, xan } = await gather(game, "Wyn", "Xan");
  for (const line of ["@mail Wyn=Bye/Gone.", "scene/start Last", "ignore Wizard"])
    await xan.does(line);
  await wyn.does("page Xan=hi");
  await wyn.does("ignore Xan");
  await nukes(wizard, "Xan");
  await settle(wyn);
  await plays(wyn, [
    ["page again", /^You haven't paged anyone yet/],
    ["ignore", "You are ignoring nobody."],
    ["@mail 1", /From: Xan \(deleted\)/],
    ["@mail/reply 1=Wait!", "MAIL: Xan no longer exists."],
    ["scene", /^No scene is running here/],
  ]);
  expect(await wyn.does("@channel/who Public")).not.toMatch(/Xan|someone/);
});
