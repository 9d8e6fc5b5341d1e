import { expect, test } from "vitest";
import { worldMap } from "../../src/core/features/finding/map.ts";
import * as mail from "../../src/core/features/mail/operations.ts";
import { gameWith } from "./support.ts";

const { engine, types } = gameWith("Al", "Bob", "Cy");
const as = (name) => ({
  game: engine.game,
  world: engine.game.world,
  executor: engine.character(name),
});
const change = async (name, mutation, input) =>
  engine.game.transact(await mutation.prepare(as(name), input));

test("mail sent as data is the recipient's alone to read and change", async () => {
  await change("Al", mail.sendMessage, { to: "Bob", subject: "Friday", body: "At eight." });
  const [{ id, ...summary }] = await mail.listMessages.read(as("Bob"), {});
  expect(summary).toMatchObject({ from: "Al", subject: "Friday", read: false });
  expect(await mail.getMessage.read(as("Bob"), { id })).toMatchObject({ body: "At eight." });
  await expect(mail.getMessage.read(as("Cy"), { id })).rejects.toThrow("no such message");
  await expect(change("Cy", mail.updateMessage, { id, deleted: true })).rejects.toThrow(
    "no such message",
  );
  await change("Bob", mail.updateMessage, { id, read: true });
  expect(await types("Bob", "@mail")).toMatch(/1 +read +Al +Friday/);
});

test("the map stops at locked and dark exits, and shows nobody who is unfindable", async () => {
  for (const name of ["Hall", "Vault", "Attic"]) await types("Wiz", `@dig ${name}=To ${name}`);
  await types("Wiz", "@lock To Vault=*Bob");
  await types("Wiz", "@set To Attic=dark");
  await types("Cy", "@set me=unfindable");
  const { rooms } = await worldMap.read(as("Al"), {});
  const names = rooms.map(({ name }) => name);
  expect(names.filter((name) => /Hall|Vault|Attic/.test(name))).toEqual(["Hall"]);
  expect(rooms[0].people).toEqual(["Al", "Bob", "Wiz"]);
  expect((await worldMap.read(as("Bob"), {})).rooms.map(({ name }) => name)).toContain("Vault");
});
