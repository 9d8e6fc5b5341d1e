import { setImmediate as nextTurn } from "node:timers/promises";
import { table } from "../../../protocol/blocks.ts";
import { payloadOf } from "../../../protocol/events.ts";
import { Refusal } from "../../engine/refusal.ts";
import { defineCommand, splitAtEquals } from "../../game/commands/command.ts";
import type { Game } from "../../game/game.ts";
import { type Dates, datesFor } from "../time/dates.ts";
import { AUDIT_STREAM, type AuditEntry, STAFF_TOPIC } from "./staff.ts";

const ENTRIES_SHOWN = 20;
const ENTRIES_PER_READ = 200;
const BYTES_PER_READ = 128 * 1024;
const MAX_SEARCHED = 100_000;
const MAX_DETAIL_SHOWN = 300;

type LoggedEntry = AuditEntry & { readonly seq: number; readonly timeMs: number };

/** The latest entries before a number that contain some text, oldest first. */
export async function readAudit(
  game: Game,
  wanted = "",
  beforeSeq = Number.POSITIVE_INFINITY,
): Promise<LoggedEntry[]> {
  await game.journal.durable();
  const key = wanted.toLowerCase();
  const found: LoggedEntry[] = [];
  const page = { audience: AUDIT_STREAM, afterSeq: 0, newestFirst: true, limit: ENTRIES_PER_READ };
  let throughSeq = Math.min(beforeSeq - 1, game.journal.durableSeq);
  for (let searched = 0; searched < MAX_SEARCHED; searched += ENTRIES_PER_READ) {
    const events = await game.store.readEvents({ ...page, maxBytes: BYTES_PER_READ, throughSeq });
    // Only the game itself writes entries, whatever a plugin may have been allowed to emit.
    for (const event of events.filter(({ actorKind }) => actorKind !== "plugin")) {
      const entry = payloadOf(event) as AuditEntry;
      if (Object.values(entry).join(" ").toLowerCase().includes(key)) {
        found.push({ ...entry, seq: event.seq, timeMs: event.timeMs });
      }
    }
    const oldest = events.at(-1);
    if (!oldest || found.length >= ENTRIES_SHOWN) break;
    throughSeq = oldest.seq - 1;
    await nextTurn();
  }
  return found.slice(0, ENTRIES_SHOWN).reverse();
}

export const auditCommand = defineCommand({
  name: "@audit",
  role: "player",
  power: "audit",
  switches: { before: "Read further back, from an entry's number." },
  help: {
    topic: STAFF_TOPIC,
    usage: ["@audit [<text>]", "@audit/before <number>[=<text>]"],
    summary: `Read the last ${ENTRIES_SHOWN} staff actions, or the last that mention something.`,
    example: "@audit Bob",
  },
  prepare({ game, args, switch: form }) {
    if (form === "") return readAudit(game, args);
    const [number, wanted] = splitAtEquals(args);
    if (!/^\d+$/.test(number)) throw new Refusal("Give the number of an entry.");
    return readAudit(game, wanted, Number(number));
  },
  run({ game, executor, reply }, entries) {
    if (entries.length === 0) return reply("The audit log has no such entries.");
    const dates = datesFor({ game, executor });
    const rows = entries.map((entry) => toRow(entry, dates));
    reply(table(["Entry", "When", "Who", "Action", "Target", "Detail"], rows));
  },
});

function toRow({ seq, timeMs, by, action, target, detail }: LoggedEntry, dates: Dates): string[] {
  const letters = [...detail.replace(/\s+/g, " ")];
  const shown =
    letters.length > MAX_DETAIL_SHOWN ? [...letters.slice(0, MAX_DETAIL_SHOWN), "..."] : letters;
  return [String(seq), dates.moment(timeMs), by, action, target, shown.join("")];
}
