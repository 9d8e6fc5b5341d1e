import { beforeAll, expect, test } from "vitest";
import * as z from "zod";
import { onItsOwn } from "../../src/core/world/acting.ts";
import { speak } from "../../src/core/world/actions/speak.ts";
import { CATALOGUE } from "../../src/protocol/catalogue/index.ts";
import { asFallback, describeEvent } from "../../src/protocol/describe-event.ts";
import { Engine } from "./engine.ts";

const TALK = ["", "ooc ", "page Al=", "whisper Al=", "+pub "].flatMap((start) =>
  start
    ? [`${start}hi`, `${start};'s %xrred`]
    : ['"hi', '"%xrhi', ":nods", ";'s %xrred", "\\%xrhi"],
);
const PLAY = [
  ...TALK,
  ...["scene/start", "@channel/title pub=Sir", ...TALK],
  ...["scene/ooc %xrbrb", "scene/end"],
  ...["@pemit Al=hi", "@cemit pub=hi", "@wall %xrhi", "@mail Al=hi"],
  ...["@channel/off pub", "@channel/on pub", "@channel/add Plots", "@channel/delete Plots"],
  ...["@create Box", "drop Box", "@osuccess Box=heaves.", "get Box", "@use Box=Click.", "use Box"],
  ...["examine Box", "give Al=Box", "@create Cup", "@destroy/instant Cup"],
  ...[
    "@create Parrot",
    ...["say hi", ":nods", "@emit hi", "ooc hi"].map((line) => `@force Parrot=${line}`),
  ],
  ...["+unapprove Al=Redo.", "+approve Al"],
  ...["@pcreate Mor=x", "+roster/retire Mor", "+roster/open Mor", "+roster/claim Mor"],
  ...["@dig Hall=Yonder,Back", "Yonder", "Back"],
  ...["@pcreate Cy=cy-secret-1", "@name *Cy=Cyd", "@nuke/confirm Cyd"],
];

let events = [];

beforeAll(async () => {
  const engine = await new Engine().start();
  events = await engine.eventsOf(async () => {
    await engine.connect("Wizard");
    await engine.add("Al", "player");
    for (const line of PLAY) expect((await engine.does("Wizard", line)).error, line).toBeFalsy();
    // What a plugin's `speak` adds.
    const { world } = engine.game;
    const through = { by: { kind: "plugin", id: "tongues" } };
    const wordings = [{ lock: { op: "constant", value: false }, fields: { message: "?" } }];
    for (const type of ["say", "pose", "emit", "ooc"]) {
      const worded = (words) => (type === "pose" ? { ...words, action: words.message } : words);
      const others = wordings.map(({ lock, fields }) => ({ lock, fields: worded(fields) }));
      const speech = { type, fields: worded({ message: "hi" }), wordings: others, through };
      engine.game.transact(() => speak(onItsOwn(world, engine.character("Al")), speech));
    }
    // The same, as it reaches a scene's member who is elsewhere.
    await engine.does("Al", "scene/start");
    for (const line of ["scene/join", "Yonder"]) await engine.does("Wizard", line);
    const afar = { type: "say", fields: { message: "hi" }, through };
    engine.game.transact(() => speak(onItsOwn(world, engine.character("Al")), afar));
    await engine.does("Wizard", "Back");
    await engine.does("Al", "scene/end");
    // An example of every command, so that a new command's new event is noticed.
    for (const { name, help } of engine.game.commands.all()) {
      if (!["quit", "@shutdown"].includes(name)) await engine.does("Wizard", help.example);
    }
    await engine.does("Al", "quit");
  });
  await engine.stop();
});

const distinct = (items) => [...new Set(items)].sort();

test("play produces every type in the catalogue, and no other", () => {
  expect(distinct(events.map(({ type }) => type))).toEqual(distinct(CATALOGUE.keys()));
});

test.each([...CATALOGUE])("%s has the streams and fields that it declares", (type, declared) => {
  const ofType = events.filter((event) => event.type === type);
  for (const { payload } of ofType) z.strictObject(declared.fields).parse(payload);
  const streams = distinct(ofType.map(({ stream }) => stream.split(":")[0]));
  expect(streams).toEqual(distinct(declared.streams));
  const fields = distinct(ofType.flatMap(({ payload }) => Object.keys(payload)));
  expect(fields).toEqual(distinct(Object.keys(declared.fields)));
});

test("every viewer is shown an event's fallback just as they would be shown the event", () => {
  for (const { payload, ...rest } of events) {
    const event = { ...rest, payload: JSON.stringify(payload) };
    for (const isActor of [false, true]) {
      const fallback = asFallback(event, isActor);
      for (const nospoof of [false, true]) {
        const shown = describeEvent(event, { isActor, nospoof });
        expect(describeEvent(fallback, { isActor, nospoof }), event.payload).toBe(shown);
        if (shown !== undefined) expect(fallback.type).toBe("system");
      }
    }
  }
});
