import { expect, onTestFinished } from "vitest";
import { describeEvent } from "../../../src/protocol/describe-event.ts";
import { plainText } from "../../../src/protocol/markup.ts";
import { Engine } from "../../world/engine.ts";

/** A game in this process, with its wizard and some players in the start room. */
export async function cast(...names) {
  const engine = await new Engine().start();
  onTestFinished(() => engine.stop());
  await engine.connect("Wizard");
  for (const name of names) await engine.add(name, "player");
  const people = ["Wizard", ...names].map((name) => [name.toLowerCase(), actor(engine, name)]);
  return { engine, ...Object.fromEntries(people) };
}

function actor(engine, name) {
  const asker = () => {
    const { game } = engine;
    return { game, world: game.world, executor: engine.character(name) };
  };
  return {
    asker,
    /** Types lines that must work, and gives the last one's answer. */
    async does(...lines) {
      let answer = { text: "" };
      for (const line of lines) {
        answer = await engine.does(name, line);
        expect(answer.error && answer.text, `${name}: ${line}`).toBeFalsy();
      }
      await settled(engine);
      return plainText(answer.text);
    },
    async isRefused(line, reason) {
      const { error, text } = await engine.does(name, line);
      expect(error && text, `${name}: ${line}`).toContain(reason);
    },
    /** The events shown since it was last asked. */
    heard() {
      const { id, flags } = engine.character(name);
      const viewer = (event) => ({
        isActor: event.actorId === id,
        nospoof: flags.includes("nospoof"),
      });
      const events = engine.received.get(name).splice(0);
      return events.flatMap((event) => describeEvent(event, viewer(event)) ?? []).map(plainText);
    },
    /** The poses in its export of a log. */
    async log(number) {
      const [, ...poses] = (await this.does(`scene/log ${number}`)).split("\n\n");
      return poses.map((pose) => pose.replace(/\n--- End .*/, ""));
    },
    place: () => engine.game.world.locationOf(engine.character(name)).name,
    /** Takes an action as a web page would, with no session. */
    async performs(mutation, input) {
      const result = engine.game.transact(await mutation.prepare(asker(), input));
      await settled(engine);
      return result;
    },
  };
}

export async function settled({ game }) {
  await game.background.idle();
  await game.journal.durable();
}
