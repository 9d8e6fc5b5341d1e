import axe from "axe-core";
import { chromium } from "playwright-core";
import { afterAll, expect, onTestFinished } from "vitest";
import { passwordOf } from "../support/game.ts";
import { findProgram, requires } from "../support/requirements.ts";

const OFFLINE_FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

export const PHONE = { viewport: { width: 320, height: 640 }, isMobile: true, hasTouch: true };

/** A person at a real browser. */
class BrowserPlayer {
  constructor(page) {
    this.page = page;
    this.input = page.getByRole("textbox", { name: /^(Command|Message)$/ });
    this.story = page.locator(".story:not([inert]) [role=log]");
    this.address = page.locator("#address");
    this.aside = page.locator("aside");
  }

  button(name) {
    return this.page.getByRole("button", { name });
  }

  tab(name) {
    return this.page.locator("nav").getByRole("button", { name });
  }

  async logsIn(name) {
    await this.submits(name, passwordOf(name));
    await this.story.getByRole("heading").first().waitFor();
    return this;
  }

  async logsOut() {
    await this.button("Settings").click();
    await this.button("Log out").click();
    await this.button("Log in again").waitFor();
    await this.page.reload();
  }

  /** Another window of the same browser, at the login screen. */
  async opensWindow() {
    const page = await this.page.context().newPage();
    await page.goto(this.page.url());
    return new BrowserPlayer(page);
  }

  /** Reloads over a link on which the game's frames can be held back, and then let through. */
  async usesSlowLink() {
    let held = null;
    await this.page.routeWebSocket(/ws$/, (page) => {
      page.connectToServer().onMessage((frame) => {
        if (held) held.push(() => page.send(frame));
        else page.send(frame);
      });
    });
    await this.page.reload();
    return {
      hold: () => (held = []),
      release() {
        for (const send of held) send();
        held = null;
      },
    };
  }

  async creates(name) {
    await this.button("I am new").click();
    return this.logsIn(name);
  }

  async submits(name, password) {
    await this.page.getByLabel("Character name").fill(name);
    for (const field of await this.page.getByLabel("Password").all()) await field.fill(password);
    await this.page.keyboard.press("Enter");
  }

  async types(line) {
    await this.input.fill(line);
    await this.input.press("Enter");
  }

  async presses(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  async downloads(button) {
    const download = this.page.waitForEvent("download");
    await this.button(button).click();
    return download;
  }

  sees(text) {
    return this.story.getByText(text).last().waitFor();
  }

  /** The lines in the page that match a pattern. */
  async lines(pattern) {
    const lines = await this.story.locator(".line > p").allTextContents();
    return lines.filter((line) => pattern.test(line));
  }

  stored() {
    return this.page.evaluate("JSON.stringify([localStorage, sessionStorage])");
  }

  styleOf(selector, property) {
    return this.page.evaluate(
      `getComputedStyle(document.querySelector("${selector}")).${property}`,
    );
  }

  /** The controls and text that run off the side of the screen. */
  offScreen() {
    return this.page.evaluate(`[...document.querySelectorAll(".icon, textarea, .line, .line > :not(.sideways)")]
      .filter((each) => each.getBoundingClientRect().left + each.scrollWidth > screen.width)
      .map((each) => each.outerHTML)`);
  }

  /** The text of what is too wide for its place, and so scrolls. */
  scrolledSideways() {
    return this.page.evaluate(`[...document.querySelectorAll(".sideways")]
      .filter((each) => each.scrollWidth > each.clientWidth)
      .map((each) => each.textContent)`);
  }

  /** The cells of one word that are drawn on more than one line. */
  brokenWords() {
    return this.page.evaluate(`[...document.querySelectorAll("th, td")]
      .filter((cell) => {
        const range = new Range();
        range.selectNodeContents(cell);
        return /^\\w+$/.test(cell.textContent) && range.getClientRects().length > 1;
      })
      .map((cell) => cell.textContent)`);
  }

  async violations() {
    await this.page.evaluate(axe.source);
    const { violations } = await this.page.evaluate("axe.run()");
    return violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
  }
}

/** Gives the function that opens a game's page. A script error or a foreign request fails the test. */
export function sharedBrowser() {
  const executablePath = findProgram("chromium");
  requires(executablePath, "Chromium");
  let launched = null;
  afterAll(async () => (await launched)?.close());

  return async (game, options = {}) => {
    launched ??= chromium.launch({ executablePath, args: OFFLINE_FLAGS });
    const context = await (await launched).newContext(options);
    const url = `http://127.0.0.1:${game.webPort}/`;
    const faults = [];
    context.setDefaultTimeout(15_000);
    context.on("weberror", (error) => faults.push(error.error().message));
    context.on("request", (request) => request.url().startsWith(url) || faults.push(request.url()));
    context.on(
      "console",
      (line) => /Security Policy/.test(line.text()) && faults.push(line.text()),
    );
    onTestFinished(async () => {
      await context.close();
      expect(faults).toEqual([]);
    });
    const page = await context.newPage();
    await page.goto(url);
    return new BrowserPlayer(page);
  };
}
