import { type Block, text } from "../../../protocol/blocks.ts";
import { describeEvent, listNames } from "../../../protocol/describe-event.ts";
import { type GameEvent, payloadOf } from "../../../protocol/events.ts";
import { fileReply } from "../../../protocol/file-reply.ts";
import { locationStream } from "../../../protocol/streams.ts";
import { heardPages } from "../../engine/events/history.ts";
import { Refusal } from "../../engine/refusal.ts";
import { type Call, splitAtEquals } from "../../game/commands/command.ts";
import { MAX_REPLY_BYTES, momentOf } from "../talk/format.ts";
import type { LogFormat } from "./formats.ts";
import { keptScene } from "./running.ts";
import { castOf, type Scene } from "./scenes.ts";

const ONLOOKER = { isActor: false, nospoof: false };

/** The reply to `<number>[=<part>]`. A long log comes in parts, each a whole file. */
export async function exportLog(call: Call, format: LogFormat): Promise<Block[]> {
  const { game } = call;
  const [number, typedPart = "1"] = splitAtEquals(call.args);
  const { scene, part: reader } = keptScene(call, number);
  const part = Number(typedPart);
  if (!Number.isInteger(part) || part < 1) throw new Refusal("That log has no such part.");
  const { lines, speakers, more } = await readPart(call, scene, format, part);
  if (lines.length === 0) {
    throw new Refusal(
      part === 1 ? "That log has no lines that you heard." : "That log has no such part.",
    );
  }

  const isSplit = more || part > 1;
  // The speakers include anyone whom the first release deleted with no record.
  const cast = listNames(
    [...new Map([...speakers, ...castOf(game, scene, reader)]).values()].sort(),
  );
  const file = fileReply({
    name: `scene-${scene.id}${isSplit ? `-part-${part}` : ""}.${format.extension}`,
    content: format.document(
      isSplit ? `${scene.title} (part ${part})` : scene.title,
      `${scene.roomName}, ${momentOf(scene.startedMs)}, with ${cast}`,
      lines,
    ),
  });
  const next = text(`For the next part: scene/${call.switch} ${scene.id}=${part + 1}`);
  return more ? [...file, next] : file;
}

async function readPart(
  call: Call,
  scene: Scene,
  format: LogFormat,
  wanted: number,
): Promise<{ lines: string[]; speakers: Map<string, string>; more: boolean }> {
  const lines: string[] = [];
  const speakers = new Map<string, string>();
  let part = 1;
  let bytes = 0;
  for await (const event of linesHeard(call, scene)) {
    const line = format.line(describeEvent(event, ONLOOKER) ?? "");
    const size = Buffer.byteLength(line);
    if (bytes > 0 && bytes + size > MAX_REPLY_BYTES) {
      if (++part > wanted) return { lines, speakers, more: true };
      bytes = 0;
    }
    bytes += size;
    if (part === wanted) lines.push(line);
    if (event.actorKind !== "system" && !speakers.has(event.actorId)) {
      speakers.set(event.actorId, String(payloadOf(event).character_name));
    }
  }
  return { lines, speakers, more: false };
}

/** Like all history, a log has only what its reader was there to hear. */
async function* linesHeard({ game, executor }: Call, scene: Scene): AsyncGenerator<GameEvent> {
  // If the store is failing, what it already holds can still be read.
  await game.journal.durable().catch(() => {});
  const { durableSeq } = game.journal;
  const range = {
    afterSeq: scene.afterSeq,
    throughSeq: Math.min(scene.throughSeq ?? durableSeq, durableSeq),
    newestFirst: false,
    audiences: locationStream(scene.roomId),
  };
  for await (const { events } of heardPages(game.store, executor.id, range)) {
    for (const event of events) {
      const belongs = event.actorKind !== "plugin" && payloadOf(event).scene === Number(scene.id);
      if (belongs) yield event;
    }
  }
}
