// Events reach an SDK in batches. Whatever befalls one, those around it take effect once, in order.
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { logged } from "../binary/support.ts";
import { loaded } from "../plugins/support.ts";
import { TestGame } from "../support/game.ts";
import { requires } from "../support/requirements.ts";
import { buildProject, TOOLCHAINS } from "./build.ts";

const BUILD_MS = 300_000;
const numbered = (word, length) => Array.from({ length }, (_, index) => word + index);

describe.each(["go", "ts", "python"])("%s", (language) => {
  const isPresent = TOOLCHAINS[language].isPresent();
  requires(isPresent, TOOLCHAINS[language].needs);
  let game = null;
  let al = null;

  /** Says the words in one burst, and gives the plugin's answers. */
  async function answersTo(...words) {
    al.types([...words, "end"].map((word) => `say ${word}`).join("\r\n"));
    const answers = [];
    while (answers.at(-1) !== "end") answers.push(/"(.*)"/.exec(await al.sees("parrot says"))[1]);
    return answers.slice(0, -1);
  }

  beforeAll(async () => {
    if (!isPresent) return;
    game = new TestGame();
    await buildProject(language, "parrot", join(game.home, "plugins"), {
      source: join(import.meta.dirname, "plugins/stream"),
      manifest: { capabilities: ["events.emit.location", "kv.*"] },
    });
    await game.start();
    await loaded(game, "parrot");
    ({ al } = await game.players("Al"));
  }, BUILD_MS);
  afterAll(() => game?.stop());

  test("a long burst is answered in order", async () => {
    const words = numbered("w", 200);
    expect(await answersTo(...words)).toEqual(words);
  });

  test("each handler sees the writes of those before it, unless they failed", async () => {
    const answers = await answersTo("a", "count", "b", "fail", "count", "huge", "count");
    expect(answers).toEqual(["a", "1", "b", "2", "3"]);
    await logged(game, /changed nothing: .*on purpose/);
    await logged(game, /changed nothing: .*too much for one message/);
  });

  test("a handler whose write was overtaken runs again, before the next", async () => {
    expect(await answersTo("a", "race", "count", "b")).toEqual(["a", "101", "102", "b"]);
    expect(game.core.stderr).not.toContain("is being restarted");
  });

  test.each([
    ["crash", /changed nothing: exited/],
    ["hang", /changed nothing: timed out/],
  ])("only the event that makes it %s is skipped", async (word, failure) => {
    const [before, after] = [numbered("before", 20), numbered("after", 20)];
    // Batches grow while the plugin keeps up.
    await answersTo(...numbered("w", 100));
    expect(await answersTo(...before, word, ...after)).toEqual([...before, ...after]);
    await logged(game, failure);
  });
});
