import { expect, test } from "vitest";
import { sharedGame } from "../../support/game.ts";
import { DENIED, makes, plays, workshop } from "./support.ts";

const game = sharedGame();

test("a builder digs, opens, links and unlinks", async () => {
  const { al, room } = await workshop(game, "Al");
  const n = Number(room.slice(1));
  const opened = (exit, to) => `Opened exit #${exit}\nLinked exit #${exit} to #${to}`;
  await plays(
    al,
    [
      "@dig Hall=North;n,South;s",
      `Hall created with room number ${n + 1}.\n${opened(n + 2, n + 1)}\n${opened(n + 3, n)}`,
    ],
    [`@open East;e=#${n + 1},West`, `${opened(n + 4, n + 1)}\n${opened(n + 5, n)}`],
    ["@open Hatch", `Opened exit #${n + 6}`],
    ["hatch", "You can't go that way."],
    [`@link Hatch=#${n + 1}`, `Linked exit #${n + 6} to #${n + 1}`],
    ["@set Hatch=dark", "Hatch - DARK set."],
    ["look", "Workshop\nObvious exits:\nNorth  East"],
    ["go hat", "You can't go that way."],
    ["hatch", "Hall\nObvious exits:\nSouth  West"],
    ["@unlink West", `Unlinked exit #${n + 5}`],
    ["west", "You can't go that way."],
    ["@name South=Back;b", "Name set."],
    ["@name Back=Way Back", "Name set."],
    ["b", /^Workshop/],
  );
});

test("a refused command builds nothing", async () => {
  const { bea } = await workshop(game, "Bea");
  await plays(
    bea,
    ["@dig", "Give it a name."],
    ["@dig Hall=North,me", '"me" cannot be used as a name.'],
    ["@dig Hall=North,n,South", "That has too many commas. Put ; before each alias."],
    [`@dig ${"x".repeat(81)}`, "A name can have at most 80 characters."],
    [`@open Door${";d".repeat(17)}`, "Give it at most 16 aliases."],
    ["@open Door=#9999", "I don't see that here."],
    ["@open Door=me", "Bea is not a room."],
    ["@link me", 'Link it to where? Type "@link <target>=<room>".'],
    ["@link me=me", "Bea is not a room."],
    ["@link here=#0", "A room cannot be linked. Use @open."],
    ["@unlink me", "Bea is not an exit."],
    ["@quota", "Bea owns 1, and has a quota of 500."],
  );
});

test("building in another's room takes an invitation", async () => {
  const { cal, cy, wizard, room } = await workshop(game, "Cal", "Cy");
  await plays(cy, ["@dig Den", DENIED], ["@open Door", DENIED], ["@unlink Door", DENIED]);
  await wizard.does("@role Cy=builder");
  await plays(cy, ["@dig Den=Door", DENIED], ["@dig Den=,Door", DENIED], ["@link me=here", DENIED]);
  await cal.does("@set here=open_ok abode");
  const door = await makes(cy, "@open Door");
  await plays(cy, [`@link Door=${room}`, DENIED], ["@link me=here", "Home set."]);
  await cal.does("@set here=link_ok");
  await plays(cy, [`@link Door=${room}`, `Linked exit ${door} to ${room}`]);
  await plays(cal, ["@unlink Door", DENIED], ["@destroy/override Door", /^Destroyed Door/]);
  await plays(cy, ["@undestroy Door", /^That cannot be brought back/]);
});

test("a locked exit shows its messages, in order, on both sides", async () => {
  const { dee, dan, dot } = await workshop(game, "Dee", "Dan", "Dot");
  const loft = await makes(dee, "@dig Loft=Ladder,Down");
  await plays(
    dee,
    ["@lock Ladder=me|*Dan", /^Ladder\(#\d+\) - Basic locked\.$/],
    ["@fail Ladder=It won't bear you.", "Ladder/FAILURE - Set."],
    ["@ofail Ladder=slips off the ladder.", "Ladder/OFAILURE - Set."],
    ["@succ Ladder=You climb.", "Ladder/SUCCESS - Set."],
    ["@osucc Ladder=climbs up.", "Ladder/OSUCCESS - Set."],
    ["@drop Ladder=You made it.", "Ladder/DROP - Set."],
    ["@odrop Ladder=climbs in.", "Ladder/ODROP - Set."],
    ["ladder", "You climb.\nLoft\nObvious exits:\nDown\nYou made it."],
  );
  await plays(dot, ["ladder", "It won't bear you."]);
  await dan.sees("Dot slips off the ladder.");
  await dan.does("ladder");
  expect(await dot.heard()).toMatch(/Dan climbs up\.\nDan has left\.$/);
  expect(await dee.heard()).toMatch(/Dan has arrived\.\nDan climbs in\.$/);

  await plays(dee, [`@lock/enter ${loft}=me`], ["down"], ["@unlock Ladder", /Basic unlocked\.$/]);
  await plays(dot, ["ladder", "You can't go that way."]);
});

test("teleporting, and going home", async () => {
  const { eve, ed, wizard, room } = await workshop(game, "Eve", "Ed");
  const ball = await makes(ed, "@create Ball");
  await plays(ed, ["@tel #0", DENIED], ["@tel *Eve=home", DENIED], ["@tel Ball=*Eve", DENIED]);
  await plays(eve, ["@tel Ed=here", DENIED], ["@tel Ed=home", /Teleported\.$/]);
  await plays(ed, ["home", "You are already home."], [`@tel ${room}`, DENIED]);
  await eve.does("@set here=jump_ok");
  await plays(
    ed,
    [`@tel Ball=${room}`, "Teleported."],
    [`@tel ${room}`, "Workshop\nContents:\nEve\nBall\nTeleported."],
    [`@tel ${ball}=me`, "Teleported."],
    ["@tel Ball=Ball", "Ball is not a container."],
    ["@tel me=Ball", "Ball is not a room."],
    ["@tel", "Teleport to where?"],
    ["home is where I nap", 'Type "home" by itself.'],
    ["go home", /^There's no place like home\.\.\.\nThe Crossroads/],
  );
  await plays(eve, ["@lock/enter here=me"], ["@tel here=me", /^Only characters and things/]);
  await plays(ed, [`@tel ${room}`, DENIED]);
  await plays(
    wizard,
    ["@tel *Ed=*Eve", /Teleported\.$/],
    ["@audit teleport", /Ed\(#\d+\) +to Workshop/],
  );
  await plays(eve, ["look", "Workshop\nContents:\nEd"]);
});
