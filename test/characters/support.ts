import { expect, onTestFinished, vi } from "vitest";
import { Engine } from "../world/engine.ts";

/** A game in this process, with Wizard and some players connected. */
export async function openGame(...players) {
  const engine = await new Engine().start();
  onTestFinished(() => engine.stop());
  await engine.connect("Wizard");
  for (const name of players) await engine.add(name, "player");
  return {
    engine,
    /** Gives the reply to a command that must work. */
    async does(name, line) {
      const { text, error } = await engine.does(name, line);
      expect(error, `${name}: ${line}\n${text}`).toBeFalsy();
      return text;
    },
    /** Gives the reason why a command was refused. */
    async refused(name, line) {
      const { text, error } = await engine.does(name, line);
      expect(error, `${name}: ${line}`).toBeTruthy();
      expect(error).not.toBe("Internal error");
      return text;
    },
    /** The notices that a character has had since this was last asked. */
    told: (name) =>
      engine.received
        .get(name)
        .splice(0)
        .map(({ payload }) => JSON.parse(payload).message ?? "")
        .join("\n"),
    /** As a page would ask. With no name, it is a visitor. */
    as: (name) => ({
      game: engine.game,
      world: engine.game.world,
      executor: name && engine.character(name),
    }),
  };
}

export function daysPass(days) {
  vi.setSystemTime(Date.now() + days * 86_400_000);
  onTestFinished(() => vi.useRealTimers());
}
