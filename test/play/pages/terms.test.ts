import { beforeAll, describe, expect, test } from "vitest";
import { sharedGame } from "../../support/game.ts";
import { WebSocketPlayer } from "../../support/websocket-player.ts";
import { PHONE, sharedBrowser } from "../../web/browser.ts";
import { answer, knock } from "../community/support.ts";

const game = sharedGame();
let wizard = null;
beforeAll(async () => {
  await (await game.players("Old")).old.quits();
  wizard = await game.wizard();
  await wizard.does(
    "@news/set terms=# Our terms%rBe **18** or over.%r%r- No harassment.%r- No spam.",
  );
});

test("on telnet, no character is made until the terms are accepted", async () => {
  const al = knock(game, "create Al secret-one");
  await al.sees("Be 18 or over.");
  al.types("IDLE\r\ndecline");
  await al.sees("No character was made.");
  expect(await answer(wizard, "@whois Al")).toContain("no character");
  al.types("create Wizard secret-one\r\naccept");
  await al.sees("There is already a character with that name.");
  al.types("create Al secret-one\r\nsay in");
  await al.sees('You say, "in"');
  expect(await al.heard()).not.toContain("new terms");
});

test("a client that knows nothing of terms is shown them, and waits for accept", async () => {
  const bot = new WebSocketPlayer("Bot", game.webPort);
  await bot.opened;
  const send = (message) => bot.socket.send(JSON.stringify(message));
  send({ type: "create", name: "Bot", password: "secret-two" });
  await bot.sees("Be 18 or over.");
  await bot.sees('type "accept"');
  await game.restartCore();
  for (const text of ["say early", "Inn"]) {
    send({ type: "line", text });
    await bot.sees('type "accept"');
  }
  send({ type: "line", text: "accept" });
  send({ type: "line", text: "say late" });
  await wizard.sees('Bot says, "late"');
  expect(await wizard.heard()).not.toContain("early");
  bot.socket.close();
});

test("an older account is asked, and is not kept from playing", async () => {
  const old = await game.connect("Old");
  await old.sees("The game has new terms.");
  expect(await answer(old, "accept")).toBe("You have accepted the terms.");
  expect(await (await game.connect("Old")).heard()).not.toContain("new terms");
  await wizard.does("@news/add terms=- No bots.");
  await (await game.connect("Old")).sees("The game has new terms.");
  expect(await answer(wizard, "@news/hide terms")).toBe("Everyone must be able to read the terms.");
});

describe("in the browser", () => {
  const browse = sharedBrowser();

  test("the form shows the terms, and needs a tick", async () => {
    const cy = await browse(game, PHONE);
    await cy.button("I am new").click();
    await cy.page.getByRole("region", { name: "Terms" }).getByText("No bots.").waitFor();
    expect(await cy.violations()).toEqual([]);
    await cy.submits("Cy", "player-secret");
    await cy.page.locator("input[type=checkbox]:invalid:focus").waitFor();
    await cy.page.getByLabel("I accept these terms").check();
    await cy.logsIn("Cy");
    await cy.types("say ticked");
    await wizard.sees('Cy says, "ticked"');
  });
});

test("deleting the page ends the asking", async () => {
  await wizard.does("@news/delete terms");
  const { di } = await game.players("Di");
  expect(await answer(di, "accept")).toBe("This game has no terms to accept.");
});
