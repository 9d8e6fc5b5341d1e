import { onTestFinished } from "vitest";
import { Engine } from "../../world/engine.ts";

/** A game in this process, with Wizard, the moderator Mod, and some players, all in one room. */
export async function staffGame(powers, ...players) {
  const engine = await new Engine().start();
  onTestFinished(() => engine.stop());
  await engine.connect("Wizard");
  for (const name of ["Mod", ...players]) await engine.add(name, "player");
  await engine.does("Wizard", `@role/create moderator=${powers}`);
  await engine.does("Wizard", "@role Mod=moderator");
  return {
    engine,
    /** Gives the reply. */
    types: async (name, line) => (await engine.does(name, line)).text,
    /** The words of the events that have reached a character since it was last asked. */
    heard: (name) =>
      engine.received
        .get(name)
        .splice(0)
        .map(({ payload }) => JSON.parse(payload).message ?? "")
        .join("\n"),
  };
}
