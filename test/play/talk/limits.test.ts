import { afterAll, beforeAll, expect, test } from "vitest";
import { Engine } from "../../world/engine.ts";

const engine = new Engine();
const NAMES = Array.from(
  { length: 201 },
  (_, at) => `P${String(at).replace(/\d/g, (d) => "abcdefghjk"[d])}x`,
);
const shown = async (name, line) => (await engine.does(name, line)).text;
const refusal = async (name, line) => {
  const { text, error } = await engine.does(name, line);
  return error && text;
};
async function allWork(jobs) {
  for (let at = 0; at < jobs.length; at += 50) {
    const refusals = await Promise.all(jobs.slice(at, at + 50).map((job) => refusal(...job)));
    expect(refusals.filter(Boolean)).toEqual([]);
  }
}
const times = (count, job) => Array.from({ length: count }, (_, at) => job(at));

beforeAll(async () => {
  await engine.start();
  await engine.connect("Wizard");
  for (const name of NAMES) await engine.add(name, "builder");
});
afterAll(() => engine.stop());

test("one message goes to at most 20 people", async () => {
  const to = (count) => `page ${NAMES.slice(0, count).join(" ")}=hi`;
  await allWork([["Wizard", to(20)]]);
  expect(await refusal("Wizard", to(21))).toBe("You can address at most 20 people at once.");
});

test("one character ignores at most 200", async () => {
  await allWork(times(200, (at) => ["Wizard", `ignore ${NAMES[at]}`]));
  expect(await refusal("Wizard", `ignore ${NAMES[200]}`)).toBe(
    "You can ignore at most 200 people.",
  );
  expect(await shown("Wizard", "ignore")).not.toContain(NAMES[200]);
});

test("a scene has a title of 80 characters and 200 people", async () => {
  const start = (length) => `scene/start ${"🐉".repeat(length)}`;
  expect(await refusal(NAMES[0], start(81))).toBe("A title can have at most 80 characters.");
  await allWork([[NAMES[0], start(80)]]);
  await allWork(times(199, (at) => [NAMES[at + 1], "scene/join"]));
  expect(await refusal(NAMES[200], "scene/join")).toContain("200");
  await allWork([["Wizard", "scene/end"]]);
});

test("one character keeps 1,000 scenes, and recalls 1,000 lines", async () => {
  await allWork([["Wizard", "@dig/teleport Study"]]);
  await allWork(times(2000, (at) => ["Wizard", at % 2 ? "scene/end" : "scene/start"]));
  expect(await refusal("Wizard", "scene/start")).toMatch(/1,?000/);
  await allWork([
    ["Wizard", "scene/forget 2"],
    ["Wizard", "scene/start"],
  ]);
  expect((await shown("Wizard", "recall 1000")).match(/^\[\d\d:\d\d\]/gm)).toHaveLength(1000);
  expect(await refusal("Wizard", "recall 1001")).toMatch(/1,?000/);
});

test("a channel has a description of 200 characters, and five aliases for each member", async () => {
  const describe = (length) => `@channel/describe Public=${"a".repeat(length)}`;
  await allWork([
    ["Wizard", describe(200)],
    ...times(5, (at) => ["Wizard", `addcom c${at}=Public`]),
  ]);
  expect(await refusal("Wizard", describe(201))).toContain("at most 200 characters");
  expect(await refusal("Wizard", "addcom c5=Public")).toContain("at most 5 of your aliases");
});

test("a game has at most 500 channels", async () => {
  await allWork(times(499, (at) => [NAMES[at % 200], `@channel/add Topic${at}`]));
  expect(await refusal("Wizard", "@channel/add More")).toBe(
    "CHAT: A game can have at most 500 channels.",
  );
});
