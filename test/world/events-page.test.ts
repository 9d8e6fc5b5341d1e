import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { Engine } from "./engine.ts";

/** By type: the prefixes of its streams, and its fields, with `?` after those sometimes absent. */
function documented() {
  const page = readFileSync(new URL("../../docs/events.md", import.meta.url), "utf8");
  const rows = /^## Types$(.*?)^## /ms.exec(page)[1].match(/^\| `.*/gm);
  const names = (cell) => cell.match(/[a-z_]+\??/g).sort();
  const entries = rows.map((row) => {
    const [, type, streams, fields] = row.split("|");
    return [names(type)[0], { streams: names(streams), fields: names(fields) }];
  });
  return Object.fromEntries(entries);
}

function observed(events) {
  const distinct = (items) => [...new Set(items)].sort();
  const entries = distinct(events.map(({ type }) => type)).map((type) => {
    const ofType = events.filter((event) => event.type === type);
    const marked = (field) =>
      ofType.every(({ payload }) => field in payload) ? field : `${field}?`;
    const streams = distinct(ofType.map(({ stream }) => stream.split(":")[0]));
    const fields = distinct(ofType.flatMap(({ payload }) => Object.keys(payload).map(marked)));
    return [type, { streams, fields }];
  });
  return Object.fromEntries(entries);
}

const TALK = ["", "ooc ", "page Al=", "whisper Al=", "+pub "].flatMap((start) =>
  start
    ? [`${start}hi`, `${start};'s %xrred`]
    : ['"hi', '"%xrhi', ":nods", ";'s %xrred", "\\%xrhi"],
);
const PLAY = [
  ...TALK,
  ...["scene/start", "@channel/title pub=Sir", ...TALK, "scene/end"],
  ...["@pemit Al=hi", "@cemit pub=hi", "@wall %xrhi", "@mail Al=hi"],
  ...["@channel/off pub", "@channel/on pub", "@channel/add Plots", "@channel/delete Plots"],
  ...["@create Box", "drop Box", "@osuccess Box=heaves.", "get Box", "@use Box=Click.", "use Box"],
  ...["examine Box", "give Al=Box", "@create Cup", "@destroy/instant Cup"],
  ...["@dig Hall=Yonder,Back", "Yonder", "Back"],
];

test("docs/events.md has the types, streams and fields that play produces, and no others", async () => {
  const engine = await new Engine().start();
  const events = await engine.eventsOf(async () => {
    await engine.connect("Wizard");
    await engine.add("Al", "player");
    for (const line of PLAY) expect((await engine.does("Wizard", line)).error, line).toBeFalsy();
    // An example of every command, so that a new command's new event is noticed.
    for (const { name, help } of engine.game.commands.all()) {
      if (!["quit", "@shutdown"].includes(name)) await engine.does("Wizard", help.example);
    }
    await engine.does("Al", "quit");
  });
  await engine.stop();
  expect(observed(events)).toEqual(documented());
});
