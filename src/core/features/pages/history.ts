// The switches of `@news`, `@help` and `@wiki` that only read.

import { splitAtEquals } from "../../../protocol/arguments.ts";
import { type Block, heading, table, text } from "../../../protocol/blocks.ts";
import { escapeCodes } from "../../../protocol/markup.ts";
import type { Section } from "../../../protocol/pages/shapes.ts";
import { Refusal } from "../../engine/refusal.ts";
import type { Call } from "../../game/commands/command.ts";
import { datesFor } from "../time/dates.ts";
import { compareRevisions, listPages, pageHistory, readPage } from "./queries.ts";
import { findPage, splitRevision } from "./reading.ts";

export function revisionNumber(typed = ""): number {
  if (/^[1-9]\d{0,8}$/.test(typed)) return Number(typed);
  throw new Refusal("Give the number of a revision, after an = sign.");
}

export async function showIndex(call: Call, section: Section): Promise<Block[]> {
  const pages = await listPages.read(call, { section });
  const deleted = await listPages.read(call, { section, deleted: true });
  const rows = pages.map((p) => [
    p.title,
    String(p.revision),
    datesFor(call).day(p.timeMs),
    p.author,
  ]);
  return [
    rows.length > 0
      ? table(["Page", "Revision", "Changed", "By"], rows)
      : text(`There are no ${section} pages yet. Write one with @${section}/set <title>=<text>.`),
    ...(deleted.length > 0 ? [text(`Deleted: ${deleted.map((p) => p.title).join(", ")}`)] : []),
  ];
}

/** The line that would write the page as it is, which names the revision that it starts from. */
export async function showSource(call: Call, section: Section): Promise<Block[]> {
  const [typed, revision] = splitRevision(call.args);
  const page = await readPage.read(call, { ...findPage(call, section, typed), revision });
  const source = escapeCodes(page.text)
    .replaceAll("\n", "%r")
    .replaceAll("\t", "%t")
    .replace(/^ /, "%b");
  return [text(`@${section}/set ${page.title}@${page.revision}=${source}`)];
}

export async function showHistory(call: Call, section: Section): Promise<Block[]> {
  const [typed, from] = splitAtEquals(call.args);
  const name = findPage(call, section, typed);
  const before = from === undefined ? undefined : revisionNumber(from) + 1;
  const { title, revision, revisions, next } = await pageHistory.read(call, { ...name, before });
  const { locks = {}, isDeleted } = await readPage.read(call, name);
  const rows = revisions.map(({ number, timeMs, author, bytes, note, clashed }) => [
    `${number}${number === revision && !isDeleted ? " (current)" : clashed ? " (clashed)" : ""}`,
    datesFor(call).moment(timeMs),
    author,
    String(bytes),
    note,
  ]);
  const remarks = [
    locks.read && `Read lock: ${locks.read}`,
    locks.edit && `Edit lock: ${locks.edit}`,
    next && `For older ones: @${section}/history ${title}=${next - 1}`,
  ];
  return [
    heading(`History of ${title}${isDeleted ? " (deleted)" : ""}`),
    table(["Revision", "When", "By", "Bytes", "Note"], rows),
    ...remarks.flatMap((remark) => (remark ? text(remark) : [])),
  ];
}

export async function showChanges(call: Call, section: Section): Promise<Block[]> {
  const [typed, numbers] = splitAtEquals(call.args);
  const given = numbers?.split(/[\s,]+/, 2).map((number) => revisionNumber(number)) ?? [];
  const input = { ...findPage(call, section, typed), to: given.at(-1), from: given.at(-2) };
  const { title, from, to, hunks } = await compareRevisions.read(call, input);
  const marked = (lines: readonly string[], sign: string, colour: number): string[] =>
    lines.length > 0 ? [`\x1b[${colour}m${sign} ${lines.join(`\n${sign} `)}\x1b[0m`] : [];
  const lines = hunks.flatMap(({ at, removed, added }) => [
    `Line ${at + 1}:`,
    ...marked(removed, "-", 31),
    ...marked(added, "+", 32),
  ]);
  return [
    heading(`${title}, from ${from === 0 ? "nothing" : `revision ${from}`} to revision ${to}`),
    text(lines.join("\n") || "They are the same."),
  ];
}
