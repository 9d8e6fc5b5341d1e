import { setImmediate as nextTurn } from "node:timers/promises";
import { fileReply } from "../../../../protocol/file-reply.ts";
import type { SceneView } from "../../../../protocol/scenes/views.ts";
import { Refusal } from "../../../engine/refusal.ts";
import type { Call } from "../../../game/commands/command.ts";
import { MAX_REPLY_BYTES } from "../../talk/format.ts";
import { datesFor } from "../../time/dates.ts";
import { readScene } from "../reading.ts";
import { type Action, latestNumber, readRequest } from "./action.ts";
import { withChange } from "./catching-up.ts";
import type { LogFormat } from "./formats.ts";
import { namesOf, showing } from "./showing.ts";

interface FilePart {
  readonly scene: SceneView;
  readonly lines: string[];
  readonly more: boolean;
  /** They include anyone whom the first release deleted with no record. */
  readonly writers: Set<string>;
}

/** Answers `<number>[=<part>]`. A long log comes in parts, each a whole file. */
export function exportAs(format: LogFormat): Action {
  return showing(async (call) => {
    const { number = await latestNumber(call), value } = readRequest(call);
    if (!/^\d*$/.test(value)) throw new Refusal(`Try: scene/${call.switch} <number>=<part>`);
    const part = Number(value || 1);
    const { scene, lines, more, writers } = await readPart(call, number, format, part);
    if (lines.length === 0) {
      const empty = scene.lines === undefined ? "has no lines that you heard" : "is empty";
      throw new Refusal(`That log ${part === 1 ? empty : "has no such part"}.`);
    }

    const isSplit = more || part > 1;
    const names = new Set([...writers, ...scene.cast.map(({ name }) => name)]);
    const cast = namesOf([...names].map((name) => ({ name })));
    const details = [
      `${scene.roomName}, ${scene.date || datesFor(call).moment(scene.startedMs)}, with ${cast}`,
      scene.warnings && `Warnings: ${scene.warnings}`,
      scene.summary,
    ];
    const file = fileReply({
      name: `scene-${number}${isSplit ? `-part-${part}` : ""}.${format.extension}`,
      content: format.document(
        isSplit ? `${scene.title} (part ${part})` : scene.title,
        details.filter(Boolean),
        lines,
      ),
    });
    return more ? [...file, `For the next part: scene/${call.switch} ${number}=${part + 1}`] : file;
  });
}

async function readPart(
  call: Call,
  number: number,
  format: LogFormat,
  wanted: number,
): Promise<FilePart> {
  const [lines, writers] = [[] as string[], new Set<string>()];
  let [part, bytes] = [1, 0];
  for (let after = 0; ; await nextTurn()) {
    const { scene, lines: page, next } = await readScene.read(call, { number, after });
    for (const view of page) {
      const line = format.line(withChange(view));
      const size = Buffer.byteLength(line);
      if (bytes > 0 && bytes + size > MAX_REPLY_BYTES) {
        if (++part > wanted) return { scene, lines, writers, more: true };
        bytes = 0;
      }
      bytes += size;
      if (part === wanted) lines.push(line);
      if (view.writer) writers.add(view.writer.name);
    }
    if (next === undefined) return { scene, lines, writers, more: false };
    after = next;
  }
}
