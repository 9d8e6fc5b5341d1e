import { beforeAll, expect, test } from "vitest";
import { sharedGame } from "../support/game.ts";
import { PHONE, sharedBrowser } from "./browser.ts";

const game = sharedGame();
const browse = sharedBrowser();
const webPlayer = async (name, options) => (await browse(game, options)).creates(name);
const addressOf = (player) => expect.poll(() => player.address.innerText(), { timeout: 15_000 });

let bob = null;
let cy = null;
beforeAll(async () => {
  ({ bob, cy } = await game.players("Bob", "Cy"));
});

test("typing on after a page to someone else reaches nobody by mistake, however late the echo", async () => {
  const al = await browse(game);
  const link = await al.usesSlowLink();
  await al.creates("Al");
  await bob.does("page Al=Hello.");
  await al.tab("Bob").click();

  link.hold();
  await al.types("page Cy=Bob is a bore.");
  await al.presses("Enter");
  await al.page.getByText("Not sent: that looks like a command.").waitFor();
  expect(await al.violations()).toEqual([]);
  await al.presses("Tab", "Enter");
  await al.page.keyboard.type("And he snores.\n");
  await al.sees("Sending…And he snores.");
  await al.tab("Bob").click();
  await al.input.fill("Good to");
  link.release();

  await al.tab("Cy").waitFor();
  await addressOf(al).toBe("Private to Bob");
  await al.page.keyboard.type(" see you.\n");
  await bob.sees("Al pages: Good to see you.");
  await cy.sees("Al pages: Bob is a bore.");
  expect(await al.lines(/bore/)).toEqual([]);
  expect(await bob.heard()).not.toMatch(/bore|snores/);
  expect(await cy.heard()).not.toContain("see you");
});

test("a reply to Mary and Jane does not go to Mary Jane", async () => {
  const { mary, jane, "mary jane": both } = await game.players("Mary", "Jane", "Mary Jane");
  const di = await webPlayer("Di");
  await mary.does("page Di, Jane=Lunch?");
  await di.tab("Mary, Jane 1 unread").click();
  expect(await di.address.locator("strong").allTextContents()).toEqual(["Mary", "Jane"]);
  await di.types(":=nods.");
  for (const player of [mary, jane]) await player.sees("From afar (to Mary and Jane), Di =nods.");
  expect(await both.heard()).not.toContain("nods");
});

test("a reply follows Ann to her new name, and not to Annabel or a new Ann", async () => {
  const { ann, annabel } = await game.players("Ann", "Annabel");
  const ed = await webPlayer("Ed");
  await ann.does("page Ed=Who did it?");
  await ed.tab("Ann").click();
  await ann.does("@name me=Nan");
  await ed.types("The butler.");
  await ann.sees("Ed pages: The butler.");
  await addressOf(ed).toBe("Private to Nan");
  await annabel.does("@name me=Ann");
  await ed.types("With a butter knife.");
  await ann.sees("Ed pages: With a butter knife.");
  expect(await annabel.heard()).not.toMatch(/butler|knife/);
});

test("a page that comes during a look at another tab changes no address, draft or recall", async () => {
  const fay = await webPlayer("Fay");
  await fay.button("Page Cy").click();
  await fay.types("A secret.");
  await fay.input.fill("Another");
  await fay.tab("Public").click();
  await fay.presses("ArrowUp");
  expect(await fay.input.inputValue()).toBe("");
  await bob.does("page Fay=Psst.");
  await fay.tab("Bob 1 unread").waitFor();
  await addressOf(fay).toBe("To everyone on Public");

  await fay.tab("Pages").click();
  await fay.types("page to whoever was last");
  await fay.page.getByText("Choose a conversation").waitFor();
  expect(await fay.violations()).toEqual([]);
  await fay.tab("Cy").click();
  await fay.page.keyboard.type(" secret.\n");
  await cy.sees("Fay pages: Another secret.");
  expect(await bob.heard()).not.toContain("secret");
});

test("a channel asks before it takes a page or a login", async () => {
  const gus = await webPlayer("Gus");
  await gus.tab("Public").click();
  await gus.types("connect Gus hunter22");
  await gus.page.getByText("looks like a login").waitFor();
  expect(await gus.stored()).not.toContain("hunter22");
  await gus.types("page 12 is missing");
  await gus.button("Send it to Public anyway").click();
  await gus.types("page Cy=For you alone.");
  await gus.button("Run it in Story").click();
  await cy.sees("Gus pages: For you alone.");
  await bob.sees('<Public> Gus says, "page 12 is missing"');
  expect(await bob.heard()).not.toMatch(/hunter22|alone/);
});

test("a channel's tab sends nothing once the channel has gone", async () => {
  const wizard = await game.wizard();
  await wizard.does("@channel/add Pub");
  const hal = await webPlayer("Hal");
  await hal.types("@channel/on Pub");
  await hal.tab(/^Pub$/).click();
  await wizard.does("@channel/delete Pub");
  await wizard.does("page Hal=Gone.");
  await hal.tab("Wizard").waitFor();
  await hal.types("Just among us.");
  await hal.page.getByText("You are not on Pub.").waitFor();
});

test("unread marks outlast a logout, and open on lines far back in history", async () => {
  const ida = await webPlayer("Ida", PHONE);
  await bob.does("page Ida=One.\r\npage Ida=Two.\r\n+pub News.");
  await cy.does(Array(250).fill("page Ida=Chatter.").join("\r\n"));
  await ida.tab("Pages 99+ unread").tap();
  await ida.button(/^Cy/).tap();
  await ida.button("Close this conversation").tap();
  await ida.logsOut();

  await ida.logsIn("Ida");
  await ida.tab("Public 1 unread").waitFor();
  await ida.tab("Pages 2 unread").tap();
  await ida.button("Bob 2 unread").tap();
  await ida.sees("One.");
  expect(await ida.lines(/pages/)).toEqual(["Bob pages: One.", "Bob pages: Two."]);
  expect(await ida.offScreen()).toEqual([]);
  await ida.logsOut();
  await ida.logsIn("Ida");
  await ida.tab(/^Pages$/).waitFor();
});

test("two windows keep their own drafts, and share settings and what is read", async () => {
  const one = await webPlayer("Jo");
  const two = await (await one.opensWindow()).logsIn("Jo");
  await one.input.fill(":writes in one");
  await two.input.fill(":writes in two");
  for (const [window, choice] of [
    [one, /^Dark/],
    [two, "Terminal"],
  ]) {
    await window.button("Settings").click();
    await window.button(choice).click();
  }
  for (const window of [one, two]) await window.page.reload();
  expect(await one.input.inputValue()).toBe(":writes in one");
  expect(await two.input.inputValue()).toBe(":writes in two");
  expect(await one.styleOf(".line", "colorScheme")).toBe("dark");
  expect(await one.styleOf(".line", "fontFamily")).toContain("monospace");

  await bob.does("page Jo=Twice?");
  await two.tab("Bob 1 unread").waitFor();
  await one.tab("Bob 1 unread").click();
  await two.tab(/Bob$/).waitFor();

  const three = await (await one.opensWindow()).logsIn("Jo");
  const first = await three.input.inputValue();
  await three.input.press("ArrowDown");
  expect([first, await three.input.inputValue()].sort()).toEqual([
    ":writes in one",
    ":writes in two",
  ]);
});

test("an edit to a recalled line, and the draft behind it, outlast a change of tab", async () => {
  const kit = await webPlayer("Kit");
  await kit.types(":nods");
  await kit.input.fill(":drafts");
  await kit.presses("ArrowUp", "End", "!");
  await kit.tab("Public").click();
  await kit.tab("Story").click();
  expect(await kit.input.inputValue()).toBe(":nods!");
  await kit.presses("Enter");
  await kit.sees("Kit nods!");
  expect(await kit.input.inputValue()).toBe(":drafts");
});

test("what the first release left in the browser is still there", async () => {
  const lu = await webPlayer("Lu");
  await lu.page.addInitScript(`{
    const visit = JSON.parse(sessionStorage["holomush.v1.visit"]);
    visit.tabs = visit.tabs.map(({ unreadSeqs, readSeq, ...tab }) => ({ ...tab, unread: 0 }));
    sessionStorage.clear();
    localStorage.clear();
    sessionStorage["holomush.v1.visit"] = JSON.stringify(visit);
    sessionStorage["holomush.v1.lines." + visit.characterId] = '["look me"]';
    localStorage["holomush.v1.drafts." + visit.characterId] = '{"channel:public":"+Public Old."}';
  }`);
  await lu.page.reload();
  await lu.input.press("ArrowUp");
  expect(await lu.input.inputValue()).toBe("look me");
  await lu.tab("Public").click();
  await lu.presses("Enter");
  await bob.sees('<Public> Lu says, "Old."');
});
