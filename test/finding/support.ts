import { afterAll, beforeAll } from "vitest";
import { Engine } from "../world/engine.ts";

/** One game for a file's tests, with these players and the wizard Wiz. */
export function gameWith(...names) {
  const engine = new Engine();
  beforeAll(async () => {
    await engine.start();
    await engine.add("Wiz", "wizard");
    for (const name of names) await engine.add(name, "player");
  });
  afterAll(() => engine.stop());
  return {
    engine,
    async types(name, line) {
      const { text, error } = await engine.does(name, line);
      return text || error?.message || "";
    },
    /** The payloads that a character has received since this was last asked. */
    heard: (name) =>
      engine.received
        .get(name)
        .splice(0)
        .map(({ payload }) => payload)
        .join("\n"),
  };
}
