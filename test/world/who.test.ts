import { expect, onTestFinished, test, vi } from "vitest";
import { Engine } from "./engine.ts";

test("WHO lists the newest first, even if all came at once and the clock ticks as it runs", async () => {
  const engine = await new Engine().start();
  let nowMs = Date.now();
  const clock = vi.spyOn(Date, "now").mockImplementation(() => nowMs);
  onTestFinished(() => clock.mockRestore());
  for (const name of ["Al", "Bob", "Cy"]) await engine.add(name, "player");
  clock.mockImplementation(() => nowMs++);

  const { text } = await engine.does("Al", "who");
  expect(text.match(/^(Al|Bob|Cy)\b/gm)).toEqual(["Cy", "Bob", "Al"]);
  await engine.stop();
});
