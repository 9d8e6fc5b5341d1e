// What players can do.
import * as z from "zod";
import { NEW_APPEAL, NEW_REPORT, type ReportSummary } from "../../../protocol/staff/reports.ts";
import { Refusal } from "../../engine/refusal.ts";
import { defineMutation, defineQuery } from "../../game/operation.ts";
import { sanctions } from "../community/sanctions.ts";
import { describeTerms, formatTime, isInForce } from "../community/terms.ts";
import { findReported, gatherEvidence } from "./evidence.ts";
import { checkAllowance, checkText, OPEN_REPORTS, openReport, summaryOf } from "./reports.ts";

const APPEAL_EVERY_MS = 7 * 86_400_000;

export const fileReport = defineMutation({
  name: "reports.file",
  role: "guest",
  input: NEW_REPORT,
  async prepare({ game, executor }, input) {
    const reason = checkReason(input.reason);
    checkAllowance(game, executor);
    const subject = await findReported(game, executor, input.character);
    return { reason, subject, evidence: await gatherEvidence(game, executor, subject) };
  },
  run(
    { game, executor },
    _input,
    { reason, subject, evidence },
  ): ReportSummary & { attached: number } {
    const about = { kind: "report", about: subject.name, aboutId: subject.id } as const;
    const cover = openReport(game, executor, about, { reason, evidence });
    return { ...summaryOf(cover), attached: evidence.length };
  },
});

export const fileAppeal = defineMutation({
  name: "reports.appeal",
  role: "guest",
  input: NEW_APPEAL,
  run({ game, executor }, input): ReportSummary {
    const mutes = sanctions(game, "mute");
    const mute = mutes.get(game.accounts.accountOf(executor.id).id);
    if (!mute || !isInForce(mute))
      throw new Refusal("You are not muted, so there is nothing to appeal.");
    const nextMs = (mute.appealedMs ?? -Infinity) + APPEAL_EVERY_MS;
    if (Date.now() < nextMs) {
      throw new Refusal(`You have appealed this mute. You may again after ${formatTime(nextMs)}.`);
    }
    mutes.update(mute.id, { appealedMs: Date.now() });
    const about = { kind: "appeal", about: executor.name, aboutId: executor.id } as const;
    const contents = {
      reason: checkReason(input.reason),
      evidence: [],
      against: describeTerms(mute),
    };
    return summaryOf(openReport(game, executor, about, contents));
  },
});

/** The character's reports and appeals that are still open. */
export const ownReports = defineQuery({
  name: "reports.own",
  role: "guest",
  input: z.object({}),
  read: ({ game, executor }): ReportSummary[] =>
    [...game.table(OPEN_REPORTS).all()]
      .filter(({ fromId }) => fromId === executor.id)
      .sort((a, b) => b.number - a.number)
      .map(summaryOf),
});

function checkReason(typed: string): string {
  const reason = checkText(typed);
  if (reason === "") throw new Refusal("Give the staff your reason.");
  return reason;
}
