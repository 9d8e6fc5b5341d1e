import { expect, test } from "vitest";
import { sharedGame } from "../../support/game.ts";
import { DENIED, makes, plays, workshop } from "./support.ts";

const game = sharedGame();

test("destroying asks first, spills a container, and can be undone after a crash", async () => {
  const { al, wizard } = await workshop(game, "Al");
  const box = await makes(al, "@create Box");
  await plays(
    al,
    ["@undestroy", "You have destroyed nothing that could come back."],
    ["@create Coin"],
    ["@set Box=container"],
    ["&COLOR Box=red"],
    ["@destroy Coin", /^This will destroy Coin/],
    ["put Coin in Box"],
    ["@destroy Box", `This will destroy Box(${box}). Type "@destroy ${box}" to confirm.`],
    ["@destroy Box", `Destroyed Box(${box}). "@undestroy ${box}" brings it back.`],
    ["i", "You are carrying:\nCoin"],
    [`ex ${box}`, "I don't see that here."],
  );
  await game.restartCore();
  await plays(wizard, ["@quota Al=2"]);
  await plays(al, ["@undestroy Box", "Al's building quota of 2 is used up."]);
  await plays(wizard, ["@quota Al=default"]);
  await plays(
    al,
    ["@undestroy", `You can bring back:\nBox(${box})`],
    ["@undestroy Box", `Box(${box}) is back.`],
    ["ex Box/color", "COLOR: red"],
    ["@undestroy Box", 'That cannot be brought back. "@undestroy" lists what can.'],
    ["@destroy me", "A character cannot be destroyed."],
    ["@destroy #0", DENIED],
  );
  await plays(wizard, ["@destroy #0", "The start room cannot be destroyed."]);
});

test("a room takes its exits with it, and sends everyone home", async () => {
  const { bea, bob, ben } = await workshop(game, "Bea", "Bob", "Ben");
  const cave = await makes(bea, "@dig Cave=In,Out");
  await bea.does(`@set ${cave}=abode`);
  await plays(bob, ["in"], ["@link me=here"], ["@create Lamp"], ["drop Lamp"]);
  await ben.does("in");
  await ben.quits();
  await plays(bea, [`@destroy ${cave}`, /^This will destroy Cave\(#\d+\) and 2 exits\./]);
  await plays(bea, [`@destroy ${cave}`, /^Destroyed Cave/], ["look", "Workshop"]);
  await bob.sees("Cave is gone, so you are sent home.");
  await plays(bob, ["get Lamp", "You take Lamp."], ["home", "You are already home."]);
  const returned = await game.connect("Ben");
  await returned.sees("Cave is gone");
  await returned.sees("The Crossroads");
  await plays(bea, ["@undestroy Cave"], ["in", "Cave\nObvious exits:\nOut"]);
});

test("exits between two destroyed rooms come back with the second", async () => {
  const { cy, room } = await workshop(game, "Cy");
  const attic = await makes(cy, "@dig Attic=Up,Down");
  await plays(
    cy,
    [`@open Chute=${attic}`],
    ["@destroy/override Chute"],
    [`@destroy/instant ${attic}`],
    ["@undestroy Chute", "A room at one end of that exit is gone, or is closed to you."],
    ["@destroy/override here"],
    ["@undestroy Attic", `Attic(${attic}) is back.`],
    ["@undestroy Workshop"],
    ["@undestroy Chute"],
    [`@tel ${room}`, "Workshop\nObvious exits:\nUp  Chute\nTeleported."],
  );
});

test("an exit does not come back into a room that has since been closed", async () => {
  const { dee, dan, wizard } = await workshop(game, "Dee", "Dan");
  await wizard.does("@role Dan=builder");
  await dee.does("@set here=open_ok");
  const pit = await makes(dan, "@dig Pit=Hole");
  await dan.does(`@destroy/override ${pit}`);
  await dee.does("@set here=!open_ok");
  await plays(dan, ["@undestroy Pit", /is back\.\nHole\(#\d+\) is lost/]);
});

test("a wizard can bring back anything, but an owner cannot undo a wizard", async () => {
  const { eve, wizard } = await workshop(game, "Eve");
  const [sign, vase] = [await makes(eve, "@create Sign"), await makes(eve, "@create Vase")];
  await eve.does("@destroy/override Vase");
  await plays(wizard, [`@destroy/override ${sign}`], [`@undestroy ${vase}`, /is back/]);
  await plays(eve, [`@undestroy ${sign}`, /^That cannot/], ["@find vase", /1 object found/]);
});

test("only the last 50 are kept", async () => {
  const { fay } = await game.players("Fay");
  for (let n = 1; n <= 51; n++) fay.types(`@create Pot${n}\r\n@destroy/override Pot${n}`);
  await fay.does("");
  const kept = (await fay.does("@undestroy")).match(/Pot\d+/g);
  expect([kept.length, kept[0], kept.at(-1)]).toEqual([50, "Pot51", "Pot2"]);
});

test("a deleted character's works pass to a wizard, and locks that name it still work", async () => {
  const { gil, gus, wizard, room } = await workshop(game, "Gil", "Gus");
  await plays(gil, ["@create Pipe"]);
  await plays(gus, ["@create Ring"], ["@lock Ring=*Gil|me"], ["give Gil=Ring"]);
  await plays(wizard, ["@nuke/confirm Gil"], [`ex ${room}`, /Owner: Wizard/]);
  await plays(gus, ["get Pipe", "You take Pipe."], ["home"], ["get Ring", "You take Ring."]);
  await plays(gus, ["ex Ring", /Basic Lock: #\d+ \| \*Gus/]);
});
