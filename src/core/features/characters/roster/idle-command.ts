import { table } from "../../../../protocol/blocks.ts";
import type { Swept } from "../../../../protocol/characters/roster.ts";
import { type Call, defineCommand } from "../../../game/commands/command.ts";
import { asking, bySwitch, doing } from "../../../game/commands/wording.ts";
import { policyOf } from "../../community/policy.ts";
import { STAFF_TOPIC } from "../../community/staff.ts";
import { counted } from "../../talk/format.ts";
import { datesFor } from "../../time/dates.ts";
import { listIdle, spareIdle, sweepIdle, undoSweep, warnIdle } from "./idle.ts";
import { ROSTER_STAFF } from "./offers.ts";

const DEFAULT_DAYS = 90;

const daysIn = ({ args }: Call) => ({
  days: args ? Number(args.replace(/d(ays?)?$/i, "")) : DEFAULT_DAYS,
});

function report({ characters, more }: Swept, verb: string, nobody: string, next = ""): string {
  if (characters.length === 0) return nobody;
  const rest = more > 0 ? ` There are ${more} more: type it again for them.` : "";
  return `${verb}: ${characters.map(({ name }) => name).join(", ")}.${rest}${next}`;
}

export const idleCommand = defineCommand({
  name: "@idlesweep",
  searches: true,
  ...ROSTER_STAFF,
  switches: {
    warn: "Warn them, by email too where they have an address.",
    spare: "Cancel one warning.",
    retire: "Retire those whose warning has run out.",
    undo: "Bring back those whom the last sweep retired.",
  },
  help: {
    topic: STAFF_TOPIC,
    usage: [
      "@idlesweep [<days>]",
      "@idlesweep/warn [<days>]",
      "@idlesweep/spare <character>",
      "@idlesweep/retire",
      "@idlesweep/undo",
    ],
    summary: `List those who have been away for ${DEFAULT_DAYS} days or some other number, warn them, and retire them.`,
    details: "A login cancels a warning. Nothing is deleted, and staff are left alone.",
    example: "@idlesweep 60",
  },
  ...bySwitch({
    "": asking(listIdle, daysIn, ({ characters, total }, call) => {
      if (total === 0) return "Nobody has been away for that long.";
      const rows = characters.map(({ name, lastSeen = "never", idleDays, dueMs }) => [
        name,
        lastSeen,
        String(idleDays),
        dueMs ? datesFor(call).moment(dueMs) : "",
      ]);
      const more = total - rows.length;
      return [
        table(["Name", "Last login", "Days", "Warned until"], rows),
        ...(more > 0 ? [`And ${more} more.`] : []),
      ];
    }),
    warn: doing(warnIdle, daysIn, (swept, { game }) =>
      report(
        swept,
        "Warned",
        "There is nobody to warn.",
        `\nType "@idlesweep/retire" in ${counted(policyOf(game).idle_warning_days, "day")}.`,
      ),
    ),
    spare: doing(
      spareIdle,
      ({ args }) => ({ character: args }),
      ({ name }) => `${name} is spared.`,
    ),
    retire: doing(
      sweepIdle,
      () => ({}),
      (swept) => report(swept, "Retired", "Nobody's warning has run out."),
    ),
    undo: doing(
      undoSweep,
      () => ({}),
      (swept) => report({ ...swept, more: 0 }, "Brought back", "No sweep is left to undo."),
    ),
  }),
});
