import { expect, test } from "vitest";
import { sharedGame } from "../support/game.ts";
import { PHONE, sharedBrowser } from "./browser.ts";

const game = sharedGame();
const browse = sharedBrowser();
const webPlayer = async (name, options) => (await browse(game, options)).creates(name);
const repeated = (line, times) => Array(times).fill(line).join("\r\n");

test("a map keeps its lines whole and scrolls, in the story and beside it", async () => {
  const edge = `+${"-".repeat(70)}+`;
  const map = [edge, `|${"Harbour".padEnd(70, ".")}|`, edge];
  const wizard = await game.wizard();
  const al = await webPlayer("Al", PHONE);
  await wizard.does(`@dig/teleport Chart Room\r\n@desc here=A chart.%r%xg${map.join("%r")}`);
  await wizard.does(`@teleport *Al=here\r\n:waits.%r${"-".repeat(78)}%rLater, he leaves.`);
  await al.sees("Later, he leaves.");
  expect(await al.story.locator("pre").allTextContents()).toEqual([map.join("\n")]);
  expect(await al.scrolledSideways()).toEqual([map.join("\n"), map.join("\n")]);
  expect(await al.violations()).toEqual([]);
});

test("buttons tell twins apart, and a double tap takes one exit", async () => {
  const { bob } = await game.players("Bob");
  for (const colour of ["grey", "white"]) {
    await bob.does(`@create ${colour}\r\n@desc ${colour}=It is ${colour}.\r\ndrop ${colour}`);
    await bob.does(`@name ${colour}=Pebble`);
  }
  const cy = await webPlayer("Cy");
  await cy.button("Pebble").nth(1).click();
  await cy.sees("It is white.");

  // With the page's clock stopped, the second tap is instant, although the next room has been drawn.
  await cy.page.evaluate("performance.now = () => 0");
  await cy.button("Inn").click();
  await cy.button(/^Out$/).click();
  await cy.types("think settled");
  await cy.sees("settled");
  expect(await cy.story.getByRole("heading").last().textContent()).toBe("The Lantern Inn");
});

test("a long reply opens at its top", async () => {
  const di = await webPlayer("Di", PHONE);
  await di.types("help");
  await di.button("Back to the latest").waitFor();
  const top = (await di.story.boundingBox()).y;
  const { y } = await di.story.getByRole("heading", { name: "First steps" }).boundingBox();
  expect(y - top).toBeGreaterThanOrEqual(0);
  expect(y - top).toBeLessThan(60);
  await di.types(":reads on.");
  await di.button("Back to the latest").waitFor({ state: "detached" });
});

test("an empty tab and a search read as far back as they must, and old lines have dates", async () => {
  const { ed, fay } = await game.players("Ed", "Fay");
  await fay.does("page Ed=An old page.\r\n:hides a needle.");
  await fay.does(repeated("whisper Ed=Hay.", 450));
  await fay.does(repeated(`whisper Ed=${"Hay. ".repeat(10_000)}`, 20));
  await ed.quits();
  const web = await browse(game, { locale: "en-GB" });
  const today = new Date().toLocaleDateString("en-GB", { day: "numeric", month: "long" });
  await web.page.clock.setFixedTime(Date.now() + 3 * 86_400_000);
  await web.logsIn("Ed");
  await web.button("Search").click();
  await web.page.keyboard.type("needle");
  await web.sees("1 found in Story");
  expect(await web.lines(/hides/)).toEqual(["Fay hides a needle."]);
  await web.presses("Escape");

  await web.tab("Pages").click();
  await web.button("An old page.").click();
  await web.sees("An old page.");
  expect(await web.story.locator(".day").textContent()).toContain(today);
});
