// Reading what one has missed.

import { type Block, heading, text } from "../../../../protocol/blocks.ts";
import { describeEvent } from "../../../../protocol/describe-event.ts";
import type { LineView } from "../../../../protocol/scenes/views.ts";
import { searchHeard } from "../../../engine/events/history.ts";
import { Refusal } from "../../../engine/refusal.ts";
import { type Call, defineCommand } from "../../../game/commands/command.ts";
import type { Game } from "../../../game/game.ts";
import type { Entity } from "../../../world/entity.ts";
import { roomStreamOf } from "../../../world/surroundings.ts";
import { MAX_REPLY_BYTES } from "../../talk/format.ts";
import { attendedBy } from "../parts.ts";
import { getScene, markRead, readScene } from "../reading.ts";
import { runningScenes, sceneIn } from "../records.ts";
import { behindOf } from "../telling.ts";
import { cardOf } from "../views.ts";
import { type Action, currentNumber, latestNumber, type Output, readRequest } from "./action.ts";
import { runningTable } from "./showing.ts";

const [USUAL_POSES, MAX_POSES] = [10, 100];
const IN_CHARACTER = ["say", "pose", "emit"];

/** Starts at the pose asked for, or the first unread one. With none unread, it shows the last few. */
export const read: Action = async (call) => {
  const { number: typed, value } = readRequest(call);
  if (!/^\d{0,15}$/.test(value)) throw new Refusal("Try: scene/read <number>=<first pose>");
  const isPlaying = attendedBy(call.game, call.executor.id).length > 0;
  const number = typed ?? (isPlaying ? currentNumber(call) : await latestNumber(call));
  const { inside, lines = 0, unread } = await getScene.read(call, { number });
  const usual = !inside ? 0 : unread > 0 ? inside.readThrough : lines - USUAL_POSES;
  return readFrom(call, number, value ? Number(value) - 1 : usual);
};

export const repose = defineCommand({
  name: "+repose",
  role: "guest",
  help: {
    topic: "Scenes",
    usage: ["+repose [<count>]"],
    summary: "Show the last poses here again.",
    details: `It shows ${USUAL_POSES} unless you ask for more, up to ${MAX_POSES}. In a scene, they include those from before you came. Otherwise they are the ones that you heard.`,
    example: "+repose 5",
  },
  async prepare(call) {
    const { game, executor, args } = call;
    const count = Number(args || USUAL_POSES);
    if (!(Number.isInteger(count) && count >= 1 && count <= MAX_POSES)) {
      throw new Refusal(`You can see from 1 to ${MAX_POSES} poses at a time.`);
    }
    const scene = sceneIn(game, executor.locationId);
    if (scene && attendedBy(game, executor.id).includes(scene)) {
      return readFrom(call, Number(scene.id), scene.lines - count);
    }
    const heard = await posesHeard(call, count);
    return (): Output => (heard.length > 0 ? heard : ["You have heard no poses here."]);
  },
  run: ({ reply }, step) => reply(...step()),
});

/** What waits for a character in its running scenes. */
export function greeting(game: Game, { id }: Entity): Block[] {
  const scenes = attendedBy(game, id).map((scene) => cardOf(game, scene, id));
  const yours = scenes.filter(({ next }) => next?.id === id).map(({ number }) => number);
  const missed = scenes.find(({ unread }) => unread > 0);
  const invited = runningScenes(game, ({ invitedIds }) => invitedIds.includes(id));
  return [
    scenes.length > 0 && runningTable(scenes),
    missed && text(`To catch up: scene/read ${missed.number}`),
    yours.length > 0 && text(`It is your turn in scene ${yours.join(" and scene ")}.`),
    invited.length > 0 && text('You have an invitation to a scene. Type "scene/browse".'),
  ].filter((block): block is Block => Boolean(block));
}

async function readFrom(call: Call, number: number, from: number): Promise<() => Output> {
  const after = Math.max(0, from);
  const { scene, lines, next } = await readScene.read(call, { number, after });
  const last = lines.at(-1);
  if (!last) throw new Refusal(after > 0 ? "That scene has no such pose." : "That log is empty.");
  const nospoof = call.executor.flags.includes("nospoof");
  const output = [
    heading(`Scene ${number}: ${scene.title}`),
    ...(scene.warnings && after === 0 ? [`Warnings: ${scene.warnings}`] : []),
    ...lines.map((line) => numbered(line, nospoof)),
    ...(next ? [`For more: scene/read ${number}=${next + 1}`] : []),
  ];
  // Reading past a gap leaves that unread.
  const isNext = scene.inside ? after <= scene.inside.readThrough : scene.unread > 0;
  const mark = isNext && (await markRead.prepare(call, { number, through: last.number }));
  return () => {
    if (mark) mark();
    return output;
  };
}

/** With `nospoof`, every line is marked, or the second could carry a forged mark. */
function numbered(line: LineView, nospoof: boolean): string {
  const behind = nospoof && behindOf(line.writer, line.plugin);
  const mark = behind ? `[${behind}:] ` : "";
  return `[${line.number}] ${mark}${withChange(line).replaceAll("\n", `\n${mark}`)}`;
}

export function withChange({ text: styled, change }: LineView): string {
  return change === "replaced" ? `${styled} [edited]` : styled;
}

async function posesHeard({ game, executor }: Call, limit: number): Promise<string[]> {
  // If the store is failing, what it already holds can still be read.
  await game.journal.durable().catch(() => {});
  const range = {
    afterSeq: 0,
    throughSeq: game.journal.durableSeq,
    audiences: roomStreamOf(executor),
  };
  const search = { ...range, limit, maxBytes: MAX_REPLY_BYTES };
  const events = await searchHeard(game.store, executor.id, search, ({ type }) =>
    IN_CHARACTER.includes(type),
  );
  const viewer = { isActor: false, nospoof: executor.flags.includes("nospoof") };
  return events.flatMap((event) => describeEvent(event, viewer) ?? []);
}
