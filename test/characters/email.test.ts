import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { passwordOf, sharedGame } from "../support/game.ts";
import { SmtpServer } from "../support/smtp-server.ts";

const CODE = /(?:[A-Z2-9]{4}-){3}[A-Z2-9]{4}/;
const smtp = await new SmtpServer().start();
const settings = `game_name: Harbour Lights\nsmtp_url: smtp://game%40example.org:p%2Fw@127.0.0.1:${smtp.port}\n`;
const game = sharedGame({ files: { "core.yaml": settings } });
afterAll(() => smtp.stop());

async function withAddress(name) {
  const [player] = Object.values(await game.players(name));
  await player.does(`@email ${name}@example.org=${passwordOf(name)}`);
  const { to, text } = await smtp.next();
  expect(to).toBe(`${name}@example.org`);
  expect(await player.does(`@email/verify ${CODE.exec(text)[0]}`)).toContain(
    `Your address is ${to}.`,
  );
  return player;
}

async function atLoginScreen(line, answer) {
  const visitor = game.visitor();
  visitor.types(line);
  await visitor.sees(answer);
  return visitor;
}

test("a verified address resets a password, once, and the code is stored nowhere", async () => {
  const al = await withAddress("Al");
  expect(smtp.logins[0]).toEqual(["game@example.org", "p/w"]);
  for (const name of ["Nobody", "Wizard", "al", "Al"])
    await atLoginScreen(`forgot ${name}`, "If that character");
  const { to, text } = await smtp.next();
  expect(to).toBe("Al@example.org");
  expect(text).toContain("From: Harbour Lights <game@example.org>");
  const [code] = CODE.exec(text);
  const data = join(game.home, "data");
  const files = readdirSync(data, { withFileTypes: true }).filter((entry) => entry.isFile());
  for (const { name } of files)
    expect(readFileSync(join(data, name)).includes(code), name).toBe(false);

  await atLoginScreen(`connect Wizard ${code} stolen`, "That code is wrong");
  await atLoginScreen(`connect Al ${code}`, "a space and a new password");
  await atLoginScreen(`connect Al ${code.toLowerCase()} quiet harbour`, "Crossroads");
  await al.sees("Your password has been changed.");
  await atLoginScreen(`connect Al ${code} again`, "That code is wrong");
  await game.connect("Al", "quiet harbour");
  expect(smtp.emails).toEqual([]);
  expect(game.core.stderr).not.toContain(code);
});

test("an address needs the password, and does nothing until it is verified", async () => {
  const { bob } = await game.players("Bob");
  const password = passwordOf("Bob");
  expect(await bob.does("@email bob@example.org=guess")).toContain("not your password");
  expect(await bob.does(`@email a@example.org,b@example.org=${password}`)).toContain(
    "al@example.org",
  );
  await bob.does(`@email first@example.org=${password}`);
  const [first] = CODE.exec((await smtp.next()).text);
  await atLoginScreen("forgot Bob", "If that character");
  await atLoginScreen(`connect Bob ${first} stolen`, "That code is wrong");

  await bob.does(`@email nobody@example.org=${password}`);
  await game.core.sees("An email could not be sent");
  expect(game.core.stderr).not.toContain("nobody@");
  expect(await bob.does(`@email/verify ${first}`)).toContain("That code is wrong");
  for (const name of ["c", "d", "e"]) {
    await bob.does(`@email ${name}@example.org=${password}`);
    expect((await smtp.next()).to).toBe(`${name}@example.org`);
  }
  expect(await bob.does(`@email f@example.org=${password}`)).toContain("5 codes in a day");
});

test("a notice goes only to someone who asked and is away, and outlasts an outage and a crash", async () => {
  const wizard = await game.wizard();
  const cy = await withAddress("Cy");
  await (await withAddress("Di")).quits();
  await cy.does("@email/notices mail");
  await wizard.does("@mail Cy Di=Early/Nobody is emailed.");
  await cy.quits();
  smtp.isBusy = true;
  await wizard.does("@mail Cy=Plot/The duke did it.");
  await wizard.sees("The game cannot send email");
  await game.core.kill("SIGKILL");
  smtp.isBusy = false;
  await game.startCore();
  await game.linked();

  const { to, text } = await smtp.next();
  expect(to).toBe("Cy@example.org");
  expect(text).toContain("Subject: Cy has mail from Wizard");
  expect(text).not.toMatch(/Plot|duke/);
  await wizard.does("@mail Cy=More/This waits for the hour to end.");
  // Its code is the next email.
  await withAddress("Ed");
  expect(smtp.emails).toEqual([]);
});

test("someone who is away is told of their turn in a scene", async () => {
  const fay = await withAddress("Fay");
  const { gus } = await game.players("Gus");
  await fay.does("@email/notices turns");
  await fay.does("scene/start A secret title");
  await gus.does("scene/join");
  await fay.does(":knocks.");
  await fay.quits();
  await gus.does(":opens the door.");
  const { to, text } = await smtp.next();
  expect(to).toBe("Fay@example.org");
  expect(text).toContain("Subject: It is Fay's turn in scene 1");
  expect(text).not.toMatch(/secret|door/);
});

test("staff take a stolen account back from the thief's address", async () => {
  await withAddress("Hal");
  await atLoginScreen("forgot Hal", "If that character");
  const [code] = CODE.exec((await smtp.next()).text);
  await (await game.wizard()).does("@newpassword Hal=rightful owner");
  await atLoginScreen(`connect Hal ${code} stolen`, "That code is wrong");
  const hal = await game.connect("Hal", "rightful owner");
  await hal.sees("removed your email address");
  expect(await hal.does("@email")).toContain("You have no address.");
});
