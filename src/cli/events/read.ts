// Reads the database itself, so that no search costs the Core anything and a restart ends nothing.

import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import type { Command } from "commander";
import type { Archive, EventFilter } from "../../core/store/archive.ts";
import { using } from "../../core/store/copy.ts";
import { openArchive } from "../../core/store/open.ts";
import type { LoggedEvent } from "../../core/store/store.ts";
import { ExplainedError } from "../../platform/errors.ts";
import { describeEvent } from "../../protocol/describe-event.ts";
import { payloadOf } from "../../protocol/events.ts";
import { plainText } from "../../protocol/markup.ts";
import { textWidth } from "../../protocol/text-width.ts";
import { databaseOf } from "../support/database.ts";
import { asText, formatMoment, note } from "../support/output.ts";
import { auditReading, isPrivateStream } from "./audit.ts";
import { type FilterOptions, filterOf } from "./filter.ts";
import { Names } from "./names.ts";

const DEFAULT_LIMIT = 50;
const FOLLOW_MS = 200;
/** Fixed, because lines are printed as they are found. */
const WIDTHS = [19, 18, 14, 12];

interface Options extends FilterOptions {
  readonly limit?: string;
  readonly follow?: boolean;
  readonly json?: boolean;
}

export async function readEvents(command: Command): Promise<void> {
  const options = command.opts<Options>();
  const limit = limitOf(options);
  await using(openArchive(await databaseOf(command)), async (archive) => {
    let names = await Names.read(archive);
    const filter = filterOf(options, names);
    const unknownActors = new Set<string>();
    let count = 0;
    let isAudited = false;
    const print = async (range: EventFilter): Promise<void> => {
      for await (const event of archive.findEvents({ ...filter, ...range })) {
        if (!isAudited && isPrivateStream(event.stream)) {
          isAudited = true;
          await auditReading(command);
        }
        if (options.json) await write(JSON.stringify(exported(event)));
        else await write(...(count === 0 ? [HEADING] : []), rowOf(event, names));
        count++;
      }
    };

    let throughSeq = await archive.lastSeq();
    await print({
      afterSeq: await startOfLast(archive, { ...filter, throughSeq }, limit),
      throughSeq,
    });
    if (count === 0 && !options.json && !options.follow) note("No events match.");
    while (options.follow) {
      await sleep(FOLLOW_MS);
      const range = { afterSeq: throughSeq, throughSeq: await archive.lastSeq() };
      // Someone new may have arrived.
      for await (const { actorKind, actorId } of archive.findEvents({ ...filter, ...range })) {
        if (actorKind !== "character" || names.showActor(actorId) || unknownActors.has(actorId))
          continue;
        unknownActors.add(actorId);
        names = await Names.read(archive);
      }
      await print(range);
      ({ throughSeq } = range);
    }
  });
}

function limitOf({ limit, json, since, follow }: Options): number {
  if (limit === undefined) return since || (json && !follow) ? Infinity : DEFAULT_LIMIT;
  if (/^\d+$/.test(limit)) return Number(limit);
  throw new ExplainedError("--limit: expected a whole number", "Give one such as 100.");
}

/** The number after which just `limit` events match. */
async function startOfLast(archive: Archive, filter: EventFilter, limit: number): Promise<number> {
  if (limit === 0) return filter.throughSeq ?? 0;
  if (limit === Infinity) return 0;
  let count = 0;
  for await (const { seq } of archive.findEvents({ ...filter, newestFirst: true })) {
    if (++count === limit) return seq - 1;
  }
  return 0;
}

function exported(event: LoggedEvent): object {
  const { seq, id, timeMs, stream, type, actorKind, actorId } = event;
  const time = new Date(timeMs).toISOString();
  return { seq, id, time, stream, type, actorKind, actorId, payload: payloadOf(event) };
}

const HEADING = aligned(["Time (UTC)", "Stream", "Type", "Actor", "Text"]);

function rowOf(event: LoggedEvent, names: Names): string {
  const described = describeEvent(event, { isActor: false, nospoof: false });
  return aligned([
    formatMoment(event.timeMs),
    names.showStream(event.stream),
    event.type,
    names.showActor(event.actorId) ?? event.actorId,
    described === undefined ? event.payload : plainText(described),
  ]);
}

function aligned(cells: string[]): string {
  const pad = (cell: string, width = 0): string =>
    cell + " ".repeat(Math.max(0, width - textWidth(cell)));
  return cells.map((cell, column) => pad(asText(cell), WIDTHS[column])).join("  ");
}

/** Waits for a slow reader, so that an export of any size needs little memory. */
async function write(...lines: string[]): Promise<void> {
  if (!process.stdout.write(`${lines.map(asText).join("\n")}\n`))
    await once(process.stdout, "drain");
}
