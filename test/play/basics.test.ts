import { expect, test } from "vitest";
import { sharedGame } from "../support/game.ts";

const game = sharedGame();

test("people in a room hear each other", async () => {
  const { al, bob } = await game.players("Al", "Bob");
  await al.sees("Bob has connected.");
  expect(await al.does("say hi")).toBe('You say, "hi"');
  await bob.sees('Al says, "hi"');
  expect(await bob.does(":waves.")).toBe("Bob waves.");
  await al.sees("Bob waves.");
  await bob.quits();
  await al.sees("Bob has disconnected.");
  expect(await al.does("WHO")).toMatch(
    /^Player Name +On For +Idle +Doing\nAl +00:00 +\d+s\nThere is one player connected\.$/,
  );
  await al.quits();
});

test("the wizard digs a room, and a player walks there", async () => {
  const wizard = await game.wizard();
  const { cy } = await game.players("Cy");
  await wizard.sees("Cy has connected.");
  expect(await cy.does("@dig Cellar")).toBe("Permission denied.");
  expect(await cy.does("attic")).toBe('Huh?  (Type "help" for help.)');
  expect(await cy.does("go attic")).toBe("You can't go that way.");
  const [, number] = /Attic created with room number (\d+)\./.exec(
    await wizard.does("@dig Attic=Ladder;lad,Hatch"),
  );

  expect(await cy.does("LAD")).toBe("Attic\nObvious exits:\nHatch");
  await wizard.sees("Cy has left.");
  await wizard.does("say Gone?");
  expect(await wizard.does(`@tel #${number}`)).toContain("Attic\nContents:\nCy");
  await cy.sees("Wizard has arrived.");
  expect(await cy.heard()).not.toContain("Gone?");
});

test("a newcomer can do all that the starting rooms suggest", async () => {
  const { dot } = await game.players("Dot");
  await dot.sees('start with "inn"');
  const suggested = [];
  for (const exit of ["inn", "shed", "lookout"]) {
    const room = await dot.does(exit);
    const lines = [...room.matchAll(/"([^"]+)"/g)].map(([, line]) => line);
    for (const line of lines.filter((line) => !/^(out|home|@dig)$|</.test(line))) {
      suggested.push(await dot.does(line));
    }
    expect(await dot.does("out")).toMatch(/^The Crossroads/);
  }
  expect(suggested).toContain("You ring the bell. One clear note hangs in the air.");
  expect(suggested.join("\n")).not.toMatch(/Huh\?|I don't see|no help/);
});

test("help lists what you may use, and explains commands, headings and guides", async () => {
  const { ed } = await game.players("Ed");
  const overview = await ed.does("help");
  expect(overview).toMatch(/^First steps\nType +To\nsay Hello! +Speak/);
  expect(overview).toContain("Things: drop, get, give, inventory, put, use");
  expect(overview).not.toContain("@dig");
  for (const subject of ["@dig", "dig", "@DIG/teleport"]) {
    expect(await ed.does(`help ${subject}`)).toMatch(
      /^@dig\n.*Role needed: builder\nExample: @dig Hall=North;n,South;s$/s,
    );
  }
  expect(await ed.does('help "')).toMatch(/^say\n/);
  expect(await ed.does("help things")).toContain("  drop - Put down something that you carry.");
  expect(await ed.does("help locks")).toContain("flag^wizard");
  expect(await ed.does("help %")).toContain("%r - A new line.");
  expect(await ed.does("help targets")).toContain("*Bob");
  expect(await ed.does("help roster")).toContain("+roster/claim");
  expect(await ed.does("help scenes")).toContain("  +temproom - ");
  expect(await ed.does("help see_all")).toContain("  see_all - ");
  expect(await ed.does("help roles")).toContain("builder - ");
});

test("speech with no command gets a hint, which never quotes it", async () => {
  const { gil } = await game.players("Gil");
  const huh = 'Huh?  (Type "help" for help.)';
  for (const line of ["hello", "Hi all", "good evening", "Is anyone here?"]) {
    expect(await gil.does(line)).toBe(`${huh}\nTo speak, put "say" first, as in: say Hello!`);
  }
  for (const line of ["hide", "@frob it."]) expect(await gil.does(line)).toBe(huh);
});

test("help suggests near misses", async () => {
  const { fay } = await game.players("Fay");
  const none = "There is no help on that.";
  expect(await fay.does("help wisper")).toBe(`${none} Did you mean "whisper"?`);
  expect(await fay.does("help destory")).toBe(`${none} Did you mean "@destroy"?`);
  expect(await fay.does("help pick")).toMatch(/Try: .*get/);
  expect(await fay.does(`help ${"z".repeat(60_000)}`)).toBe(none);
});
