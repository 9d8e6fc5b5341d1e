import { expect, onTestFinished, test } from "vitest";
import * as z from "zod";
import { defineMutation, defineQuery } from "../../src/core/game/operation.ts";
import { Engine } from "./engine.ts";

const input = z.object({ text: z.string().max(5) });
const echo = defineQuery({ name: "echo", role: "builder", input, read: (_, { text }) => text });
const shout = defineMutation({
  name: "shout",
  role: "player",
  power: "pemit_all",
  speech: true,
  input,
  run: ({ executor }, { text }) => `${executor.name}: ${text}`,
});

test("an operation checks who asks and what for, and a mutation checks again as it takes effect", async () => {
  const engine = await new Engine().start();
  onTestFinished(() => engine.stop());
  await engine.connect("Wizard");
  await engine.add("Al", "player");
  const as = (name) => ({ ...engine.game, game: engine.game, executor: engine.character(name) });
  const hi = { text: "hi" };

  expect(await echo.read(as("Wizard"), hi)).toBe("hi");
  await expect(echo.read(as("Nobody"), hi)).rejects.toThrow("Log in first.");
  await expect(echo.read(as("Al"), hi)).rejects.toThrow("Permission denied.");
  await expect(echo.read(as("Wizard"), { text: "too long" })).rejects.toThrow(
    "text: Give at most 5 characters.",
  );

  await expect(shout.prepare(as("Al"), hi)).rejects.toThrow("Permission denied.");
  await engine.does("Wizard", "@power *Al=pemit_all");
  const apply = await shout.prepare(as("Al"), hi);
  expect(apply()).toBe("Al: hi");
  await engine.does("Wizard", "@mute Al=noise");
  expect(apply).toThrow("You are muted");
});
