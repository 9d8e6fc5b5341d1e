import { splitAtEquals } from "../../../protocol/arguments.ts";
import { type Block, heading, table, text } from "../../../protocol/blocks.ts";
import type { ReportDetails, ReportSummary } from "../../../protocol/staff/reports.ts";
import { Refusal } from "../../engine/refusal.ts";
import { type Call, defineCommand } from "../../game/commands/command.ts";
import { replyWith, type Wording } from "../../game/commands/wording.ts";
import type { Feature } from "../../game/feature.ts";
import { hasPower } from "../../world/rank.ts";
import { STAFF_TOPIC } from "../community/staff.ts";
import { counted } from "../talk/format.ts";
import { type Dates, datesFor } from "../time/dates.ts";
import { fileAppeal, fileReport, ownReports } from "./filing.ts";
import { closeReport, deleteReport, listReports, readReport } from "./handling.ts";
import { mayRead, OPEN_REPORTS } from "./reports.ts";

const HOW_TO_REPORT = "To tell the staff about someone: report <name>=<what happened>";

const report = defineCommand({
  name: "report",
  aliases: ["+report"],
  searches: true,
  role: "guest",
  help: {
    topic: "Talking",
    usage: ["report <name>=<reason>", "report"],
    summary: "Tell the staff about harassment or other abuse, or list your open reports.",
    details:
      "The server attaches the latest pages, whispers, mail and speech that you got from that person, and nothing else of yours. They are not told. It works for a guest who has left, and while you are muted.",
    example: "report Bob=He keeps paging me after I asked him to stop.",
  },
  async prepare(call): Promise<Wording> {
    if (call.args === "") {
      const own = await ownReports.read(call, {});
      return () => [
        own.length > 0 ? listing(own, datesFor(call)) : "You have no open reports.",
        HOW_TO_REPORT,
      ];
    }
    const [character, reason] = splitAtEquals(call.args);
    if (!character || !reason) throw new Refusal(HOW_TO_REPORT);
    const file = await fileReport.prepare(call, { character, reason });
    return () => {
      const { number, about, attached } = file();
      return [
        `Report ${number} has gone to the staff, with ${counted(attached, "message")} that you got from ${about}, who is not told.`,
        `To stop more: ignore ${about}`,
      ];
    };
  },
  run: replyWith,
});

const appeal = defineCommand({
  name: "appeal",
  aliases: ["+appeal"],
  role: "guest",
  help: {
    topic: "Talking",
    usage: ["appeal <reason>"],
    summary: "Ask the staff to lift your mute. You can appeal a mute once a week.",
    example: "appeal I misread the channel, and I am sorry.",
  },
  async prepare(call): Promise<Wording> {
    const file = await fileAppeal.prepare(call, { reason: call.args });
    return () => [`Appeal ${file().number} has gone to the staff. You will be told their answer.`];
  },
  run: replyWith,
});

const handle = defineCommand({
  name: "@report",
  aliases: ["@reports"],
  role: "player",
  power: "reports",
  switches: {
    all: "List closed ones too.",
    close: "Close one. Whoever made it is told, with your answer.",
    delete: "Delete a closed one and its evidence for good. Only wizards may.",
  },
  help: {
    topic: STAFF_TOPIC,
    usage: [
      "@report[/all] [before <number>]",
      "@report <number>",
      "@report/close <number>[=<answer>]",
      "@report/delete <number>",
    ],
    summary: "List the open reports and appeals, read one, or close it.",
    details:
      "Each reading goes into the audit log. You see none about yourself, your equals or those above you.",
    example: "@report/close 3=Thank you. We have dealt with it.",
  },
  async prepare(call): Promise<Wording> {
    const isList =
      call.switch === "all" || (call.switch === "" && /^(?:before|$)/i.test(call.args));
    if (isList) return list(call);
    const [typed, answer] = splitAtEquals(call.args);
    const number = numberIn(typed);
    if (call.switch === "") {
      const read = await readReport.prepare(call, { number });
      return () => inFull(read(), datesFor(call));
    }
    const isClosing = call.switch === "close";
    const apply = await (isClosing
      ? closeReport.prepare(call, { number, answer })
      : deleteReport.prepare(call, { number }));
    return () => [`You have ${isClosing ? "closed" : "deleted"} ${apply().kind} ${number}.`];
  },
  run: replyWith,
});

export const reports: Feature = {
  commands: [report, appeal, handle],
  operations: [
    fileReport,
    fileAppeal,
    ownReports,
    listReports,
    readReport,
    closeReport,
    deleteReport,
  ],
  greet(game, character) {
    if (!hasPower(game.world, character, "reports")) return [];
    const waiting = [...game.table(OPEN_REPORTS).all()].filter((one) =>
      mayRead(game, character, one),
    );
    return waiting.length > 0 ? [text(`REPORTS: ${waiting.length} waiting. Try @report.`)] : [];
  },
};

async function list(call: Call): Promise<Wording> {
  const before = call.args ? numberIn(call.args.replace(/^before\s*/i, "")) : undefined;
  const status = call.switch === "all" ? "all" : "open";
  const { reports, next } = await listReports.read(call, { status, before });
  return () => [
    reports.length > 0 ? listing(reports, datesFor(call)) : "No reports found.",
    ...(next ? [`For older ones: @report${status === "all" ? "/all" : ""} before ${next}`] : []),
  ];
}

function numberIn(typed: string): number {
  if (!/^[1-9]\d{0,11}$/.test(typed)) throw new Refusal("Give a report's number.");
  return Number(typed);
}

function listing(reports: readonly ReportSummary[], dates: Dates): Block {
  const rows = reports
    .toReversed()
    .map(({ number, kind, from, about, openedMs, isOpen }) => [
      String(number),
      kind,
      from,
      about,
      dates.moment(openedMs),
      isOpen ? "open" : "closed",
    ]);
  return table(["Number", "Kind", "From", "About", "Made", "Status"], rows);
}

function inFull(details: ReportDetails, dates: Dates): (string | Block)[] {
  const { number, kind, from, about, aboutNumber, against, evidence, closed } = details;
  const subject = `${about} (${aboutNumber === undefined ? "deleted" : `#${aboutNumber}`})`;
  // Later lines are marked, so that none can pass for another piece of evidence.
  const lines = evidence.map(
    ({ timeMs, type, text }) =>
      `[${dates.moment(timeMs)}, ${type}] ${text.replaceAll("\n", "\n  | ")}`,
  );
  const attached = [
    heading(`What ${from} got from ${about}`),
    lines.join("\n") || "Nothing was found.",
  ];
  return [
    heading(
      kind === "report"
        ? `Report ${number}: ${from} about ${subject}`
        : `Appeal ${number}: ${subject}`,
    ),
    `${dates.moment(details.openedMs)}: ${details.reason}`,
    ...(kind === "report" ? attached : [`Muted ${against}`]),
    closed
      ? `Closed by ${closed.by} on ${dates.moment(closed.timeMs)}${closed.answer ? `: ${closed.answer}` : "."}`
      : `To answer: @report/close ${number}=<answer>`,
  ];
}
