import { test } from "vitest";
import { sharedGame } from "../../support/game.ts";
import { plays, workshop } from "./support.ts";

const game = sharedGame();

test("a pasted @decompile changes nothing older when the copy cannot be made", async () => {
  const { hal, ida, wizard } = await workshop(game, "Hal", "Ida");
  await plays(hal, ["@desc here=Sawdust."], ["@create Saw"], ["@desc Saw=Rusty."]);
  await plays(ida, ["@create Diary"], ["@desc Diary=Years of work."]);
  await wizard.does("@quota Ida=1");
  for (const original of ["here", "Saw"]) {
    await hal.does("");
    const script = await hal.does(`@decompile ${original}`);
    await plays(
      ida,
      [script.replaceAll("\n", "\r\n"), /\nI don't see that here.$/],
      ["ex Diary/desc", "DESCRIBE: Years of work."],
    );
  }
});

test("a builder who is put out of a zone keeps no hold on its rooms", async () => {
  const { jo, kit, wizard } = await workshop(game, "Jo", "Kit");
  await wizard.does("@role Kit=builder");
  await plays(jo, ["@create Mill"], ["@lock/zone Mill=*Kit"], ["@chzone here=Mill"]);
  await plays(jo, ["@open Stairs"], ["@set Stairs=safe"]);
  await plays(kit, ["@desc here=Kit was here."], ["&SIGN here=Kit's"], ["@atrlock here/*=on"]);
  await plays(kit, ["@open Hole"], ["@set Hole=safe"], ["@destroy Stairs", /is safe/]);
  await plays(wizard, ["@tel *Jo"], ["&RULE here=No fires."], ["@atrlock here/rule=on"]);
  await plays(
    jo,
    ["@desc here=Flour.", "Workshop/DESCRIBE is not yours to change."],
    ["@unlock/zone Mill"],
    ["@desc here=Flour.", "Workshop/DESCRIBE - Set."],
    ["@edit here/sign=Kit,Jo", "SIGN - Set: Jo's"],
    ["&RULE here=", "Workshop/RULE is not yours to change."],
    ["ex here/*", "DESCRIBE: Flour.\nRULE [locked, by Wizard]: No fires.\nSIGN: Jo's"],
    ["@destroy Stairs", /is safe/],
    ["@destroy/override Hole", /^Destroyed Hole/],
  );
});

test("riders are told where their vehicle arrives", async () => {
  const { lu, max } = await workshop(game, "Lu", "Max");
  await plays(lu, ["@dig Yard=Gate"], ["@create Cart"], ["@set Cart=enter_ok"], ["drop Cart"]);
  await max.does("enter Cart");
  await plays(lu, ["enter Cart"], ["@force here=Gate"]);
  await max.sees("Cart arrives at Yard.");
});
