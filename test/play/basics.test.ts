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
