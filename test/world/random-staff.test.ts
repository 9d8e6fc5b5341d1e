import { expect, onTestFinished, test } from "vitest";
import { holds } from "../../src/core/world/rank.ts";
import { seededRandom } from "../support/random.ts";
import { Engine } from "./engine.ts";

const SEEDS = process.env.WORLD_SEEDS?.split(",").map(Number) ?? [1_234_567, 76_543_210];
const STEPS = 1200;
const STEPS_PER_RESTART = 400;
const PLAYERS = ["Al", "Bob", "Cy", "Di", "Ed"];
const PEOPLE = ["Wizard", ...PLAYERS];
const POWERS = ["roles", "reports", "mute"];
const ROLES = ["red", "green", "blue"];

test.each(SEEDS)(
  "random staff gain no power and read nothing that they should not (seed %i)",
  async (seed) => {
    const engine = await new Engine().start();
    onTestFinished(() => engine.stop());
    await engine.connect("Wizard");
    for (const name of PLAYERS) await engine.add(name, "player");
    const random = seededRandom(seed);
    const pick = (items) => items[Math.floor(random() * items.length)];

    const holdings = () =>
      Object.fromEntries(
        PEOPLE.map((name) => [
          name,
          POWERS.filter((power) => holds(engine.game.world, engine.character(name), power)),
        ]),
      );
    /** Each page, as `{ from, to, mark }`, and each report, as `{ from, about, marks }`. */
    const [pages, reports] = [[], []];
    const seen = { grants: 0, mutes: 0, readings: 0, refusals: 0 };
    let readings = 0;

    for (let step = 1; step <= STEPS; step++) {
      const name = pick(PEOPLE);
      const other = pick(PEOPLE.filter((person) => person !== name));
      const number = reports.length - Math.floor(random() * Math.min(reports.length, 12));
      const mark = `line${step}x`;
      const line = pick([
        `page ${other}=${mark}`,
        `page ${other}=${mark}`,
        `report ${other}=why`,
        `@report ${number}`,
        `@report ${number}`,
        `@report/close ${number}`,
        `@role/create ${pick(ROLES)}=${POWERS.filter(() => random() < 0.6).join(" ")}`,
        `@role ${pick(PLAYERS)}=${pick(["", "!"])}${pick(ROLES)}`,
        `@power *${pick(PLAYERS)}=${pick(["", "!"])}${pick(POWERS)}`,
        random() < 0.1 ? `@role/delete ${pick(ROLES)}` : `@unmute ${pick(PLAYERS)}`,
        `@${pick(["mute", "unmute", "unmute"])} ${pick(PLAYERS)}`.replace(/^@mute .*/, "$&=noise"),
      ]);
      const where = `step ${step}, ${name}: ${line}`;
      const before = holdings();
      const isAbove = (person) =>
        name === "Wizard" ||
        (person !== "Wizard" &&
          before[person].length < before[name].length &&
          before[person].every((power) => before[name].includes(power)));

      const { text, error } = await engine.does(name, line);
      expect(error, where).not.toBe("Internal error");

      for (const [person, now] of Object.entries(holdings())) {
        const changed = POWERS.filter(
          (power) => now.includes(power) !== before[person].includes(power),
        );
        if (changed.length === 0) continue;
        expect(before[name], where).toEqual(expect.arrayContaining(["roles", ...changed]));
        expect(isAbove(person), where).toBe(true);
        if (name !== "Wizard") seen.grants++;
      }
      const [, sanctioned] = /^@(?:un)?mute (\w+)/.exec(line) ?? [];
      if (sanctioned && !error) {
        expect(before[name].includes("mute") && isAbove(sanctioned), where).toBe(true);
        if (name !== "Wizard") seen.mutes++;
      }
      if (line.startsWith("page") && !error) pages.push({ from: name, to: other, mark });
      if (line.startsWith("report") && !error) {
        const marks = pages
          .filter(({ from, to }) => from === other && to === name)
          .map((page) => page.mark);
        reports.push({ about: other, marks });
      }

      const report = line === `@report ${number}` ? reports[number - 1] : undefined;
      const mayRead =
        report !== undefined && before[name].includes("reports") && isAbove(report.about);
      expect(text.match(/line\d+x/g) ?? [], where).toEqual(mayRead ? report.marks : []);
      if (report) expect(error === undefined, where).toBe(mayRead);
      if (mayRead) readings++;
      if (report && name !== "Wizard" && before[name].includes("reports"))
        seen[mayRead ? "readings" : "refusals"]++;
      for (const [person, events] of engine.received) {
        const marks = events.splice(0).flatMap(({ payload }) => payload.match(/line\d+x/) ?? []);
        const isParty = line.startsWith("page") && !error && [name, other].includes(person);
        expect(marks, `${where}, to ${person}`).toEqual(isParty ? [mark] : []);
      }

      if (step % STEPS_PER_RESTART === 0) {
        const live = holdings();
        await engine.stop();
        await engine.start();
        expect(holdings()).toEqual(live);
      }
    }

    const { store, journal } = engine.game;
    const entries = await store.readEvents({
      audience: "audit:staff",
      afterSeq: 0,
      throughSeq: journal.seq,
      newestFirst: false,
      limit: STEPS,
    });
    expect(entries.filter(({ payload }) => payload.includes("report/read"))).toHaveLength(readings);
    // The run means little unless staff who are not wizards got through, and were turned away.
    for (const [what, count] of Object.entries(seen)) expect(count, what).toBeGreaterThan(0);
  },
);
