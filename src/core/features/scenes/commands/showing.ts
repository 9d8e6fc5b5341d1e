// The switches of `scene` that show something.

import { unquote } from "../../../../protocol/arguments.ts";
import { type Block, heading, table } from "../../../../protocol/blocks.ts";
import { listNames } from "../../../../protocol/list-names.ts";
import type { Person, SceneCard, SceneView } from "../../../../protocol/scenes/views.ts";
import { Refusal } from "../../../engine/refusal.ts";
import type { Call } from "../../../game/commands/command.ts";
import { findCharacter } from "../../../world/match.ts";
import { formatIdle } from "../../basics/who.ts";
import { datesFor } from "../../time/dates.ts";
import { attendedBy } from "../parts.ts";
import { currentScenes, getScene } from "../reading.ts";
import { sceneIn } from "../records.ts";
import { searchScenes } from "../search/search.ts";
import { type Action, currentNumber, latestNumber, type Output, typedNumber } from "./action.ts";

const LISTED = 50;

export const SHOWINGS = {
  order: showing(async (call) => {
    const { game, executor } = call;
    const number = typedNumber(call);
    if (
      !number &&
      !sceneIn(game, executor.locationId) &&
      attendedBy(game, executor.id).length > 1
    ) {
      return [runningTable((await currentScenes.read(call, {})).mine)];
    }
    return orderOf(await getScene.read(call, { number: number ?? currentNumber(call) }));
  }),
  info: showing(async (call) => {
    const here = sceneIn(call.game, call.executor.locationId);
    const number = typedNumber(call) ?? (here ? Number(here.id) : await latestNumber(call));
    return infoOf(call, await getScene.read(call, { number }));
  }),
  list: showing(async (call) => {
    const query = { among: "mine", before: typedNumber(call), limit: LISTED } as const;
    const { scenes, next } = await searchScenes.read(call, query);
    if (scenes.length === 0) return ["You have not been in any scenes."];
    const rows = scenes.map((one) => [
      `${one.number}`,
      one.title,
      datesFor(call).day(one.startedMs),
      one.status,
    ]);
    const list = table(["Number", "Title", "Started", "Status"], rows.reverse());
    return next ? [list, `For earlier ones: scene/list ${next}`] : [list];
  }),
  browse: showing(async (call) => {
    const { joinable } = await currentScenes.read(call, {});
    if (joinable.length === 0) return ["No other scene is open to you just now."];
    const rows = joinable.map(({ number, title, cast, warnings, role }) => [
      `${number}`,
      role === "invited" ? `${title} (you are invited)` : title,
      namesOf(cast),
      warnings,
    ]);
    return [table(["Number", "Title", "With", "Warnings"], rows)];
  }),
  search: showing(search),
} satisfies Record<string, Action>;

export function showing(read: (call: Call) => Promise<Output>): Action {
  return async (call) => {
    const output = await read(call);
    return () => output;
  };
}

export function runningTable(scenes: readonly SceneCard[]): Block {
  const rows = scenes.map(({ number, title, unread, next }) => [
    `${number}`,
    title,
    `${unread}`,
    next?.name ?? "",
  ]);
  return table(["Scene", "Title", "Unread", "Next to Pose"], rows);
}

export const namesOf = (people: readonly Person[]): string =>
  listNames(people.map(({ name }) => name).sort());

function orderOf({ number, title, status, inside, next, cast }: SceneView): Output {
  if (status === "left") throw new Refusal("You have left that scene.");
  if (status !== "running") throw new Refusal("That scene has ended.");
  const rows = inside?.order.map(({ name, actedMs, isHere }) => [
    name,
    actedMs === undefined ? "not yet" : `${formatIdle(Date.now() - actedMs)} ago`,
    isHere ? "here" : "away",
  ]);
  return [
    heading(`Scene ${number}: ${title}`),
    rows ? table(["Name", "Last Pose", "Where"], rows) : `With ${namesOf(cast)}.`,
    ...(inside?.watchers.length ? [`Watching: ${namesOf(inside.watchers)}.`] : []),
    `Next to pose: ${next?.name ?? "nobody"}.`,
  ];
}

function infoOf(call: Call, scene: SceneView): Output {
  const { inside, status } = scene;
  const facts = {
    Status: inside && status === "running" ? `${status}, ${inside.access}` : status,
    Place: scene.roomName,
    Started: datesFor(call).moment(scene.startedMs),
    Date: scene.date,
    Owner: inside?.owner?.name,
    Cast: namesOf(scene.cast),
    Watching: namesOf(inside?.watchers ?? []),
    Invited: namesOf(inside?.invited ?? []),
    Tags: scene.tags.join(", "),
    Warnings: scene.warnings,
    Poses: scene.lines,
    "Yet to agree to publish": status === "ended" && namesOf(inside?.yetToAgree ?? []),
    Summary: scene.summary,
  };
  const lines = Object.entries(facts).flatMap(([name, fact]) => (fact ? `${name}: ${fact}` : []));
  return [heading(`Scene ${scene.number}: ${scene.title}`), ...lines];
}

/** Reads `storm by:"Al Smith" tag:sea before:120`. */
async function search(call: Call): Promise<Output> {
  const terms = new Map<string, string>();
  const named = /\b(by|tag|before):("[^"]*"|\S+)/gi;
  const text = call.args.replace(named, (_, name: string, value: string) => {
    terms.set(name.toLowerCase(), unquote(value));
    return "";
  });
  const [by, before] = [terms.get("by"), terms.get("before")];
  if (before && !/^\d{1,9}$/.test(before)) throw new Refusal("before: takes a scene's number.");
  const { scenes, next } = await searchScenes.read(call, {
    text,
    tag: terms.get("tag"),
    characterId: by && findCharacter(call.world, call.executor, by).id,
    before: before ? Number(before) : undefined,
  });
  if (scenes.length === 0) return ["No log that you can read matches."];
  const rows = scenes.map(({ number, title, startedMs, cast, status }) => [
    `${number}`,
    title,
    datesFor(call).day(startedMs),
    namesOf(cast),
    status,
  ]);
  const list = table(["Number", "Title", "Started", "With", "Status"], rows);
  const again = `${call.args.replace(/\bbefore:\S+/gi, "").trim()} before:${next}`.trim();
  return next ? [list, `For earlier ones: scene/search ${again}`] : [list];
}
