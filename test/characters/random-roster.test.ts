import { expect, test } from "vitest";
import { searchHeard } from "../../src/core/engine/events/history.ts";
import { seededRandom } from "../support/random.ts";
import { openGame } from "./support.ts";

const SEEDS = process.env.WORLD_SEEDS?.split(",").map(Number) ?? [20_240_229, 987_654_321];
const STEPS = 400;
const PEOPLE = ["Al", "Bob", "Cy", "Di"];
const MARK = /\b[a-z]+\d+x\b/g;
const READINGS = [
  "recall 1000",
  "@mail",
  "@mail/sent",
  "@channel/recall Public",
  "scene/list",
  "+profile",
  "examine me",
  "+apply/status",
  "+roster/claims",
];

/**
 * Every private text has a mark, and the model lists the players who may read it. A player is one
 * tenure of a character, so whoever claims it next starts with none.
 */
test.each(SEEDS)(
  "a character's new player reads nothing of the last one's (seed %i)",
  async (seed) => {
    const { engine, does } = await openGame(...PEOPLE);
    const random = seededRandom(seed);
    const pick = (items) => items[Math.floor(random() * items.length)];
    const allowed = new Map(PEOPLE.map((name) => [name, new Set()]));
    const backgrounds = new Map();
    const found = new Set();
    let handovers = 0;
    let scenePoses = [];
    await does("Wizard", "@field/add Contact=private personal");

    async function check(name) {
      const { game } = engine;
      const everything = {
        afterSeq: 0,
        throughSeq: game.journal.durableSeq,
        limit: 10_000,
        maxBytes: 1e8,
      };
      const history = await searchHeard(
        game.store,
        engine.character(name).id,
        everything,
        () => true,
      );
      const texts = [...history, ...engine.received.get(name)].map(({ payload }) => payload);
      const numbered = [1, 2, 3].flatMap((number) => [`@mail ${number}`, `scene/log ${number}`]);
      const ofOthers = PEOPLE.flatMap((other) => [
        `+profile ${other}`,
        `@note ${other}`,
        `+app ${other}`,
      ]);
      for (const line of [...READINGS, ...numbered, ...ofOthers])
        texts.push((await engine.does(name, line)).text);
      const marks = texts.join("\n").match(MARK) ?? [];
      expect(
        marks.filter((mark) => !allowed.get(name).has(mark)),
        `${name} reads`,
      ).toEqual([]);
      if (backgrounds.has(name)) expect(marks).toContain(backgrounds.get(name));
      for (const mark of marks) found.add(mark.replace(/\d+x/, ""));
    }

    for (let step = 1; step <= STEPS; step++) {
      const name = pick(PEOPLE);
      const other = pick(PEOPLE.filter((person) => person !== name));
      const write =
        (kind, start, readers, by = name) =>
        async () => {
          const mark = `${kind}${step}x`;
          await does(by, start + mark);
          for (const reader of readers) allowed.get(reader).add(mark);
          if (kind === "pose") scenePoses.push(mark);
          if (kind === "background") backgrounds.set(name, mark);
        };
      const retire = () => does("Wizard", `+roster/retire ${name}`);
      await pick([
        write("page", `page ${other}=`, [name, other]),
        write("whisper", `whisper ${other}=`, [name, other]),
        write("mail", `@mail ${other}=`, [name, other]),
        write("pose", ":", PEOPLE),
        write("channel", "+pub ", PEOPLE),
        write("contact", "+profile/set Contact=", [name]),
        write("background", "+profile/set Background=", [name]),
        write("note", `@note ${name}=`, [], "Wizard"),
        async () => {
          const line = pick(["scene/start", "scene/join", "scene/join", "scene/end"]);
          if ((await engine.does(name, line)).error) return;
          if (line === "scene/start") scenePoses = [];
          // Anyone who joins a scene may read it from its start.
          if (line === "scene/join") for (const mark of scenePoses) allowed.get(name).add(mark);
        },
        pick([
          () => check(name),
          async () => {
            await retire();
            await does("Wizard", `+roster/restore ${name}`);
            await engine.connect(name);
          },
          async () => {
            await retire();
            await does("Wizard", `+roster/open ${name}`);
            await engine.add(`Heir${step}`, "player");
            await does(`Heir${step}`, `+roster/claim ${name}`);
            await does(`Heir${step}`, "quit");
            allowed.set(name, new Set([backgrounds.get(name)]));
            engine.received.delete(name);
            await engine.connect(name);
            await check(name);
            handovers++;
          },
        ]),
      ])();
    }
    for (const name of PEOPLE) await check(name);
    // The run means little unless its readings find what they may.
    expect([...found].sort()).toEqual([
      "background",
      "channel",
      "contact",
      "mail",
      "page",
      "pose",
      "whisper",
    ]);
    expect(handovers).toBeGreaterThan(5);
  },
);
