import { expect, onTestFinished, test } from "vitest";
import { LETTERS, MAILBOXES, SUMMARIES } from "../../src/core/features/mail/mailbox.ts";
import { Engine } from "./engine.ts";

async function gameWith(...names) {
  const engine = await new Engine().start();
  onTestFinished(() => engine.stop());
  for (const name of names) await engine.add(name, "player");
  return engine;
}

async function storedBodies({ game }) {
  await game.background.idle();
  return (await game.collection(LETTERS).page()).items.map(({ value }) => value.body);
}

test("a letter is stored once, and goes when the last of its readers lets it go", async () => {
  const engine = await gameWith("Al", "Bob", "Cy", "Dee");
  const { game } = engine;
  await engine.does("Al", "@mail Bob Cy Dee=Supper/At eight.");
  expect(await storedBodies(engine)).toEqual(["At eight."]);

  const both = (line) => Promise.all(["Bob", "Cy"].map((name) => engine.does(name, line)));
  await both("@mail/delete 1");
  await both("@mail/purge");
  expect((await engine.does("Dee", "@mail 1")).text).toContain("At eight.");

  game.transact(() => game.accounts.removeCharacter(engine.character("Dee").id));
  expect(await storedBodies(engine)).toEqual([]);
  expect(await game.collection(MAILBOXES).keys()).toEqual([]);
  expect(game.table(SUMMARIES).size).toBe(0);
});

test("letters that are sent at the same moment all arrive", async () => {
  const senders = ["Bob", "Cy", "Dee"];
  const engine = await gameWith("Al", ...senders);
  await Promise.all(senders.map((name) => engine.does(name, "@mail Al=Hello/There.")));
  const { text } = await engine.does("Al", "@mail");
  for (const name of senders) expect(text).toContain(name);
});

test("a refused letter leaves nothing behind", async () => {
  const engine = await gameWith("Al", "Bob");
  await engine.add("Visitor", "guest");
  expect((await engine.does("Al", "@mail Bob Visitor=Hi/x")).text).toBe("Guests cannot get mail.");
  expect(await storedBodies(engine)).toEqual([]);
  expect((await engine.does("Bob", "@mail")).text).toBe("MAIL: You have no mail.");
});

test("a mailbox's limit counts bytes", async () => {
  const engine = await gameWith("Al", "Bob");
  const send = async () => (await engine.does("Al", `@mail Bob=x/${"嵐".repeat(20_000)}`)).text;
  for (let count = 0; count < 4; count++) expect(await send()).toContain("You sent");
  expect(await send()).toBe("Bob has too much unread mail from you already.");
});

test("a deleted character's mail goes at the next start, if the Core stopped first", async () => {
  const engine = await gameWith("Al", "Bob");
  const { game } = engine;
  await engine.does("Al", "@mail Bob=Supper/At eight.");
  game.background.stop();
  game.transact(() => game.accounts.removeCharacter(engine.character("Bob").id));
  expect(await storedBodies(engine)).toEqual(["At eight."]);
  await engine.stop();
  await engine.start();
  expect(await storedBodies(engine)).toEqual([]);
});
