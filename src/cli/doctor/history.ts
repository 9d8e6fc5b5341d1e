import type { Archive } from "../../core/store/archive.ts";
import { type Gap, MAX_NAMED_GAPS } from "../../core/store/damage.ts";
import type { StoreLocation } from "../../core/store/open.ts";
import type { Entity } from "../../core/world/entity.ts";
import { characterStream, locationStream } from "../../protocol/streams.ts";
import { Names } from "../events/names.ts";
import { counted, formatDate } from "../support/output.ts";
import { problem, type Verdict } from "./finding.ts";

const MAX_LISTED = 10;

/** Says what history is damaged, and whose. It gives nothing if the damage is elsewhere. */
export async function checkHistory(archive: Archive, database: StoreLocation): Promise<Verdict[]> {
  const entities = await archive.readRecords<Entity>("entity");
  const idsOf = (kind: string): string[] =>
    entities.filter((one) => one.kind === kind).map(({ id }) => id);
  const { gaps, unindexedStreams, characterIds } = await archive.findDamage({
    streams: [...idsOf("character").map(characterStream), ...idsOf("room").map(locationStream)],
    characterIds: idsOf("character"),
  });
  const names = new Names(entities);
  const verdicts: Verdict[] = [];
  const add = (message: string, table: string): void =>
    void verdicts.push(problem(`${archive.name}: ${message}`, fixFor(database, table)));

  for (const gap of gaps.slice(0, MAX_NAMED_GAPS)) add(describeGap(gap, names), "events");
  if (gaps.length > MAX_NAMED_GAPS) {
    add(
      `The history is damaged in ${counted(gaps.length - MAX_NAMED_GAPS, "more place")}.`,
      "events",
    );
  }
  // PostgreSQL's index cannot always be read without its table.
  if (unindexedStreams.length > 0 && ("file" in database || gaps.length === 0)) {
    const streams = listOf(unindexedStreams.map((stream) => names.showStream(stream)));
    add(`The index of the history is damaged for ${streams}.`, "events");
  }
  if (characterIds.length > 0) {
    const who = listOf(characterIds.map((id) => names.showActor(id) ?? id));
    add(`The record of what ${who} heard is damaged.`, "presence");
  }
  return verdicts;
}

function describeGap({ firstSeq, lastSeq, afterMs, beforeMs, streams }: Gap, names: Names): string {
  const events = firstSeq === lastSeq ? `Event ${firstSeq}` : `Events ${firstSeq} to ${lastSeq}`;
  const after = afterMs === undefined ? "the start of the log" : formatDate(afterMs);
  const before = beforeMs === undefined ? "the end of the log" : formatDate(beforeMs);
  const counts = [...(streams ?? [])].map(
    ([stream, count]) => `${count} on ${stream ? names.showStream(stream) : "other streams"}`,
  );
  const whose = streams ? `: ${listOf(counts)}` : "";
  return `${events}, between ${after} and ${before}, cannot be read${whose}.`;
}

function listOf(items: readonly string[]): string {
  const more = items.length > MAX_LISTED ? ` and ${items.length - MAX_LISTED} more` : "";
  return items.slice(0, MAX_LISTED).join(", ") + more;
}

function fixFor(database: StoreLocation, table: string): string {
  const rebuild = `REINDEX TABLE holomush.${table}, or if that fails SET zero_damaged_pages = on, and VACUUM FULL holomush.${table}`;
  const cure =
    "file" in database
      ? "run holomush db repair"
      : table === "events"
        ? `in psql as a superuser, ${rebuild}`
        : `in psql, REINDEX TABLE holomush.${table}. If that fails, restore a backup`;
  return `Stop the game, and ${cure}. That keeps all that can still be read. Check the disk too.`;
}
