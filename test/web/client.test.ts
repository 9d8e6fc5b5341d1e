import { readFileSync } from "node:fs";
import { beforeAll, describe, expect, test, vi } from "vitest";
import { folderPlugin, loaded } from "../plugins/support.ts";
import { passwordOf, sharedGame } from "../support/game.ts";
import { PHONE, sharedBrowser } from "./browser.ts";

const MARKUP = "<img src=x onerror=alert(1)><b>bold</b>";
const SHEET = `
  local function show(ctx, nerve)
    holomush.set_panel(ctx.character.id, { title = "${MARKUP}", items = {
      { type = "text", text = "${MARKUP}" },
      { type = "list", items = { "${MARKUP}" } },
      { type = "bar", label = "Nerve", value = nerve, max = 10 },
      { type = "button", label = "${MARKUP}", command = "+rest" },
    } })
  end
  holomush.command("+sheet", function(ctx) show(ctx, 3) end)
  holomush.command("+rest", function(ctx) show(ctx, 10) end)`;

const game = sharedGame({ files: folderPlugin("sheet", SHEET, { capabilities: ["ui.panel"] }) });
const browse = sharedBrowser();
const webPlayer = async (name, options) => (await browse(game, options)).creates(name);
const counts = (first, last) =>
  Array.from({ length: last - first + 1 }, (_, index) => `Tel counts ${first + index}`);
const eventually = (read) => expect.poll(read, { timeout: 30_000 });

let tel = null;
const telCounts = (first, last) =>
  tel.does(counts(first, last).join("\r\n").replaceAll("Tel ", ":"));

beforeAll(async () => {
  await loaded(game, "sheet");
  ({ tel } = await game.players("Tel"));
});

test("a browser and a telnet player talk, with colour and safe links", async () => {
  const al = await webPlayer("Al");
  await al.types("say héllo 🎲");
  await tel.sees('Al says, "héllo 🎲"');
  tel.types(":%xrblushes%xn at https://example.org/map, javascript:alert(1) https://a@b.example");
  await al.sees("Tel blushes at");
  expect(await al.story.locator(".inked").allTextContents()).toEqual(["blushes"]);
  expect(await al.story.getByRole("link").getAttribute("href")).toBe("https://example.org/map");
  await al.page.locator("[aria-live=polite]").getByText("Tel blushes at").waitFor();
  await al.aside.getByRole("button", { name: "Tel", exact: true }).waitFor();
});

test("someone who forgot their password is told what to do, and logs in with a code", async () => {
  const { flo } = await game.players("Flo");
  await flo.quits();
  const visitor = await browse(game, PHONE);
  await visitor.page.getByLabel("Character name").fill("Flo");
  await visitor.button("Forgot your password?").click();
  await visitor.page.getByText("Ask its staff for a code").waitFor();
  expect(await visitor.violations()).toEqual([]);
  const wizard = await game.wizard();
  const [code] = /(?:\w{4}-){3}\w{4}/.exec(await wizard.does("@resetcode Flo"));
  await wizard.quits();
  await visitor.submits("Flo", `${code} quiet harbour`);
  await visitor.sees("Your new password is set.");
  await visitor.logsOut();
});

test("a refused login says why, and logging out forgets the session", async () => {
  const wizard = await browse(game);
  await wizard.submits("Wizard", "not the password");
  await wizard.page.getByRole("alert").getByText("password").waitFor();
  await wizard.button("Show what I type").click();
  expect(await wizard.page.getByLabel("Password").getAttribute("type")).toBe("text");
  await wizard.submits("Wizard", passwordOf("Wizard"));
  await wizard.button("Public").click();
  await wizard.page.keyboard.type("@password hunter2=hunter3\n");
  await wizard.page.getByText("looks like a command with a password").waitFor();
  await wizard.tab("Story").click();
  await wizard.types("connect Wizard hunter2");
  await wizard.input.fill("@password hunter2=hunter3");
  expect(await wizard.stored()).toContain("session");
  expect(await wizard.stored()).not.toMatch(/hunter2|wizard-secret/);
  await wizard.button("Settings").click();
  await wizard.button("Log out").click();
  await wizard.button("Log in again").waitFor();
  expect(await wizard.lines(/Goodbye|sent/)).toEqual(["Goodbye."]);
  await wizard.page.reload();
  await wizard.button("I am new").waitFor();
});

test("a new character's password is asked for twice, and must be long enough", async () => {
  const uma = await browse(game);
  const alert = uma.page.getByRole("alert");
  await uma.button("I am new").click();
  await uma.submits("Uma", "1234567");
  await alert.getByText("at least 8 characters").waitFor();
  await uma.page.getByLabel("Password").first().fill("12345678");
  await uma.presses("Enter");
  await alert.getByText("not the same").waitFor();
  expect(await uma.violations()).toEqual([]);
  await uma.button("I have a character").click();
  await eventually(() => alert.textContent()).toBe("");
  await uma.creates("Uma");
});

test("markup in a name, a pose, a description and a panel shows as text", async () => {
  const bea = await browse(game);
  await bea.button("I am new").click();
  await bea.submits("<i>Bea</i>", passwordOf("Bea"));
  await bea.page.getByRole("alert").getByText("name").waitFor();
  await bea.creates("Bea");
  const wizard = await game.wizard();
  await wizard.does("@dig/teleport <i>Den</i>");
  await wizard.does(`@desc here=${MARKUP}\r\n@teleport *Bea=here`);
  await wizard.does(`@create <i>cup</i>\r\ndrop <i>cup</i>\r\n:${MARKUP}`);
  await bea.types("+sheet");
  await bea.sees(`Wizard ${MARKUP}`);
  await bea.aside.getByRole("heading", { name: "<i>Den</i>" }).waitFor();
  await bea.aside.getByRole("button", { name: "<i>cup</i>" }).waitFor();
  await bea.aside.getByText("3 / 10").waitFor();
  expect(await bea.aside.getByText(MARKUP).count()).toBe(5);
  expect(await bea.page.locator("body :is(img, b, i)").count()).toBe(0);

  await bea.page.setViewportSize(PHONE.viewport);
  await bea.button("Surroundings").click();
  await bea.button(MARKUP).click();
  await bea.aside.getByText("10 / 10").waitFor();
});

test("a phone fits the story, the exits and the room on its screen", async () => {
  const cy = await webPlayer("Cy", PHONE);
  await cy.sees(/^Contents: Tel/);
  await cy.sees("Obvious exits: Inn · Shed · Lookout");
  const line = `“${"long".repeat(60)}`;
  await cy.input.fill(line);
  await cy.button("Send").tap();
  await tel.sees('Cy says, "longlong');
  await cy.button("Previous line").tap();
  expect(await cy.input.inputValue()).toBe(line);
  await cy.types("WHO");
  await cy.story.getByRole("table").waitFor();
  expect(await cy.offScreen()).toEqual([]);
  expect(await cy.aside.isVisible()).toBe(false);

  await cy.button("Lookout").tap();
  await cy.story.getByRole("heading", { name: "Lookout" }).waitFor();
  await cy.button("Surroundings").tap();
  await cy.aside.getByRole("heading", { name: "Lookout" }).waitFor();
  expect(await cy.violations()).toEqual([]);
});

test("a phone shows all of a wide table, with its words whole", async () => {
  const ned = await webPlayer("Ned", PHONE);
  await tel.does("@mail Ned=About the lighthouse keeper and the missing logbook/Hello.");
  await ned.types("@mail");
  await ned.story.getByRole("cell", { name: "logbook" }).waitFor();
  expect(await ned.brokenWords()).toEqual([]);

  await ned.types(`@doing ${"w".repeat(39)}`);
  await ned.types("WHO");
  await ned.story.getByRole("cell", { name: "www" }).waitFor();
  expect(await ned.offScreen()).toEqual([]);
  expect(await ned.scrolledSideways()).toEqual([]);
  expect(await ned.violations()).toEqual([]);
});

test("a mouse can reach every tab, however many there are", async () => {
  const wizard = await game.wizard();
  const oz = await webPlayer("Oz", { viewport: { width: 900, height: 700 } });
  for (const letter of "ABCDEF") {
    await wizard.does(`@channel/add Lighthouse${letter}`);
    await oz.types(`@channel/on Lighthouse${letter}`);
  }
  const { x, width } = await oz.button("LighthouseF").boundingBox();
  expect(x + width).toBeLessThan((await oz.button("Search").boundingBox()).x);
});

test.each(["light", "dark"])("axe finds no violations in the %s theme", async (colorScheme) => {
  const player = await browse(game, { colorScheme });
  await player.page.getByText("playing now").waitFor();
  expect(await player.violations()).toEqual([]);
  await player.creates(`Axe${colorScheme}`);
  await tel.does(
    `+pub hi\r\nooc hi\r\n:%xyfaint %xxblack %xb%xRred%xWwhite%xXblack%xn www.example.org`,
  );
  for (const line of ["+sheet", "WHO"]) await player.types(line);
  await player.story.getByRole("table").waitFor();
  expect(await player.violations()).toEqual([]);
  await player.button("Settings").click();
  expect(await player.violations()).toEqual([]);
});

test("the keyboard alone logs in, writes, completes, recalls and takes an exit", async () => {
  const di = await browse(game);
  const { keyboard } = di.page;
  await di.page.getByText("playing now").waitFor();
  await di.presses("Tab", "Tab", "Enter", "Tab", "D", "i", "Tab");
  await keyboard.type(passwordOf("Di"));
  await di.presses("Tab", "Tab");
  await keyboard.type(`${passwordOf("Di")}\n`);
  await di.aside.getByRole("button", { name: "Tel", exact: true }).waitFor();

  await keyboard.type("whis");
  await di.presses("Tab", "t", "e", "Tab", "=", "a", "Shift+Enter", "b");
  expect(await di.input.inputValue()).toBe("whisper Tel=a\nb");
  await di.presses("Enter", "x", "ArrowUp");
  await tel.sees("Di whispers: a");
  expect(await di.input.inputValue()).toBe("whisper Tel=a\nb");
  await di.presses("ArrowDown");
  expect(await di.input.inputValue()).toBe("x");

  await di.presses("Backspace", "Tab", "Tab", "Enter");
  await tel.sees(/^Di (has left|goes|leaves)/);
  await keyboard.type("look");
  expect(await di.input.inputValue()).toBe("look");
});

test("channels and pages have tabs with unread counts, and pages notify", async () => {
  const eve = await webPlayer("Eve", { permissions: ["notifications"] });
  await eve.page.evaluate(`notified = []; document.hasFocus = () => false;
    Notification = new Proxy(Notification, { construct: (_, [, { body }]) => (notified.push(body), {}) })`);
  await eve.button("Settings").click();
  await eve.page.getByLabel("Notify me").click();
  await eventually(() => eve.stored()).toMatch(/notify\W+true/);
  await eve.presses("Escape");

  await tel.does("+pub Evening.\r\n+pub Is Eve here?\r\npage Eve=psst");
  await eve.tab("Tel 1 unread").waitFor();
  expect(await eve.page.evaluate("notified")).toEqual([
    expect.stringContaining("Is Eve here?"),
    "Tel pages: psst",
  ]);
  expect(await eve.page.title()).toBe("(2) Eve · HoloMUSH");
  expect(await eve.lines(/Evening|psst/)).toEqual([]);

  await eve.button("Public 2 unread").click();
  await eve.sees("Evening.");
  await eve.button(/^Public$/).waitFor();
  await eve.tab("Tel").click();
  await eve.page.keyboard.type("yes?\n");
  await tel.sees("Eve pages: yes?");
});

test("tabs are there before anyone speaks, with their history and a draft each", async () => {
  const { max } = await game.players("Max");
  await tel.does("+pub Yesterday.\r\npage Max=An old page.");
  await max.quits();
  const web = await browse(game);
  await web.submits("Max", passwordOf("Max"));
  await web.input.fill(":is half way");
  await web.button("Public").click();
  await web.sees("Yesterday.");
  expect(await web.input.inputValue()).toBe("");
  await web.tab("Pages").click();
  await web.button("An old page.").click();
  await web.sees("An old page.");
  await web.button("Story").click();
  expect(await web.input.inputValue()).toBe(":is half way");

  await web.types("@channel/off Public");
  await web.button("Public").waitFor({ state: "detached" });
  await web.types("@channel/on Public");
  await web.button("Public").waitFor();
});

test("a channel that shares its name with a command can be spoken on from its tab", async () => {
  await (await game.wizard()).does("@channel/add Rest");
  const pia = await webPlayer("Pia");
  await pia.types("@channel/on Rest");
  await pia.button("Rest").click();
  await pia.page.keyboard.type(":dozes.\n");
  await pia.sees("<Rest> Pia dozes.");
});

test("search finds lines, and a log and a scene are saved as files", async () => {
  const fay = await webPlayer("Fay");
  for (const line of ["scene/start Tea", ":pours (the) tea.", ":sits."]) await fay.types(line);
  await fay.sees("Fay sits.");
  await fay.button("Search").click();
  await fay.page.keyboard.type("(THE");
  await fay.sees("1 found in Story");
  expect(await fay.lines(/./)).toEqual(["Fay pours (the) tea."]);
  await fay.presses("Escape");

  await fay.types("scene/html 1");
  const scene = await fay.downloads("Download scene-1.html");
  expect(scene.suggestedFilename()).toBe("scene-1.html");
  expect(readFileSync(await scene.path(), "utf8")).toMatch(/^<!doctype.*<p>Fay sits\.<\/p>$/is);

  await fay.button("Settings").click();
  const log = readFileSync(await (await fay.downloads("Save this tab")).path(), "utf8");
  expect(log).toContain("Fay pours (the) tea.\nFay sits.\n");
  expect(log).not.toContain("<p>");
});

describe("scrollback", () => {
  test("loads history on scrolling up, with no gap or repeat", async () => {
    const { gus } = await game.players("Gus");
    await telCounts(1, 180);
    await gus.quits();
    const web = await browse(game, { viewport: { width: 1000, height: 300 } });
    await web.submits("Gus", passwordOf("Gus"));
    await web.sees("Obvious exits");
    expect(await web.lines(/counts/)).toEqual([]);
    await web.story.hover();
    await vi.waitFor(async () => {
      await web.page.mouse.wheel(0, -3000);
      expect(await web.lines(/counts/)).toEqual(counts(1, 180));
    }, 30_000);
  });

  test("holds still while it is read, and keeps few lines in the page", async () => {
    const hal = await webPlayer("Hal");
    await telCounts(1, 100);
    await hal.sees("Tel counts 100");
    const line = hal.story.getByText(/counts 75$/);
    await hal.presses("PageUp");
    await hal.button("Back to the latest").waitFor();
    const place = await line.boundingBox();
    await telCounts(101, 1100);
    await hal.button(/^10\d\d new below/).waitFor();
    expect(await line.boundingBox()).toEqual(place);

    await hal.button("new below").click();
    await hal.sees("Tel counts 1100");
    expect(await hal.page.locator(".line").count()).toBeLessThanOrEqual(240);
  });
});

describe("nothing is lost or repeated", () => {
  test("in a reload, which keeps the draft and the settings", async () => {
    const ida = await webPlayer("Ida");
    await ida.button("Settings").click();
    await ida.button(/^Dark/).click();
    await ida.page.getByLabel("Show times").check();
    await ida.page.getByLabel("Text size").fill("150");
    await ida.presses("Escape");
    await ida.input.fill(":is half way\nthrough");
    for (const first of [1, 41, 81]) {
      await Promise.all([telCounts(first, first + 39), ida.page.reload()]);
    }
    await ida.sees("Tel counts 120");
    expect(await ida.lines(/counts/)).toEqual(counts(1, 120));
    expect(await ida.input.inputValue()).toBe(":is half way\nthrough");
    expect(await ida.story.locator("time").last().isVisible()).toBe(true);
    expect(await ida.styleOf(".line", "colorScheme")).toBe("dark");
    expect(await ida.styleOf(".story .prose", "fontSize")).toBe("27px");
  });

  test("in a restart of the Gateway or the Core", async () => {
    const jo = await webPlayer("Jo");
    await telCounts(1, 20);
    const visitor = await browse(game);
    await visitor.page.getByText("playing now").waitFor();
    await game.gateway.kill();
    await jo.page.getByText("Reconnecting").waitFor();
    await jo.types(":waits 1");
    await jo.sees("Sending…:waits 1");
    await visitor.submits("Jo", "not sent");
    await visitor.page.getByText("cannot be reached").waitFor();
    await game.startGateway();
    await visitor.page.getByText("cannot be reached").waitFor({ state: "detached" });
    tel = await game.connect("Tel");
    await telCounts(21, 40);
    await jo.sees("Jo waits 1");

    await game.core.kill();
    await jo.types(":waits 2");
    await jo.page.reload();
    await game.startCore();
    await jo.sees("Jo waits 2");
    expect(await jo.lines(/counts/)).toEqual(counts(1, 40));
    expect(await jo.lines(/waits/)).toEqual(["Jo waits 1", "Jo waits 2"]);
    await eventually(() => jo.page.locator(".banner, .pending").count()).toBe(0);
  });

  test("when a copy of the window takes the session, and gives it back", async () => {
    const lu = await webPlayer("Lu");
    await lu.page.evaluate("void open(location.href)");
    await lu.button("Play here").waitFor();
    await telCounts(1, 3);
    await lu.button("Play here").click();
    await lu.types(":returns.");
    await lu.sees("Lu returns.");
    expect(await lu.lines(/counts/)).toEqual(counts(1, 3));
  });

  test("after a sleep that leaves the socket open and dead", async () => {
    const kit = await browse(game);
    const sockets = [];
    await kit.page.clock.install();
    await kit.page.routeWebSocket(/ws$/, (page) => sockets.push([page, page.connectToServer()]));
    await kit.page.reload();
    await kit.creates("Kit");
    for (const end of sockets[0]) end.onMessage(() => {});
    await kit.types(":wakes.");
    await telCounts(1, 5);
    await kit.page.clock.runFor(30_000);
    await kit.sees("Kit wakes.");
    expect(await kit.lines(/counts|wakes/)).toEqual([...counts(1, 5), "Kit wakes."]);
  });
});
