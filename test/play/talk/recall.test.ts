import { expect, test } from "vitest";
import { sharedGame } from "../../support/game.ts";
import { digs, gather, plays, recalled } from "./support.ts";

const game = sharedGame();

test("recall goes by room, channel, person and text, across logins and restarts", async () => {
  const wizard = await game.wizard();
  const { al, bob, cy } = await gather(game, "Al", "Bob", "Cy");
  const attic = await digs(wizard, "Dusty Attic");
  await bob.does("say A %xrDragon%xn!");
  await cy.does("+pub Any dragons?");
  await bob.does("page Al=dragon plan");
  await al.does("page Bob=agreed");
  await al.does("page Cy=hello");
  await wizard.does(`@tel *Al=${attic}`);
  await bob.does("say The dragon is a secret.");
  await al.does(":sneezes.");
  await al.quits();
  await cy.does("+pub A dragon while Al is out.");
  await game.restartCore();

  const back = await game.connect("Al");
  const [say, chat, page] = [
    'Bob says, "A Dragon!"',
    '<Public> Cy says, "Any dragons?"',
    "Bob pages: dragon plan",
  ];
  const [toBob, toCy] = ["You paged Bob with 'agreed'", "You paged Cy with 'hello'"];
  for (const [command, lines] of [
    ["recall 1", ["Al sneezes."]],
    ["recall here", ["Al sneezes."]],
    ["recall/room attic", ["Al sneezes."]],
    [`recall/room ${attic} 5`, ["Al sneezes."]],
    ["recall/room crossroads=dragon", [say]],
    ["recall public", [chat]],
    ["recall/channel pub", [chat]],
    ["recall Bob 3", [say, page, toBob]],
    ["recall/person Cy 2", [chat, toCy]],
    ["recall me=sneez", ["Al sneezes."]],
    ["recall/pages", [page, toBob, toCy]],
    ["recall/pages Cy", [toCy]],
    ["recall DRAGON", [say, chat, page]],
    ["recall/search a dragon!", [say]],
    ["recall 2=dragon", [chat, page]],
    ["recall secret", []],
  ]) {
    expect(await recalled(back, command), command).toEqual(lines);
  }
  await plays(back, [
    ["recall 1", /^Recall from [\d-]{10} \(UTC\)\n\[\d\d:\d\d\] Al sneezes\.\nEnd of recall\.$/],
    ["recall 0", "You can recall from 1 to 1000 lines at a time."],
    ["recall 1001", "You can recall from 1 to 1000 lines at a time."],
    ["recall/channel", "Which channel?"],
    ["recall/person", "Recall whom?"],
    ["recall/person Zed", `I can't find anyone called "Zed".`],
  ]);
  const { dee } = await gather(game, "Dee");
  expect(await dee.does("recall 1000")).toBe("Nothing to recall.");
});

test("recall has the line typed just before it, and cuts what is too much to send", async () => {
  const { eve } = await gather(game, "Eve");
  expect(await recalled(eve, "say just now\r\nrecall 1")).toEqual(['You say, "just now"']);
  for (let count = 0; count < 10; count++) await eve.does(`page me=${count} ${"x".repeat(60_000)}`);
  const lines = await recalled(eve, "recall/pages");
  expect(lines.map((line) => /'(\d)/.exec(line)[1]).join("")).toBe("23456789");
  expect(await eve.heard()).toContain("End of recall. Earlier lines did not fit.");
});
