// What staff can do. The audit log has more readers than a report does, so its entries name nobody.
import {
  REPORT_ANSWER,
  REPORT_LIST,
  REPORT_NUMBER,
  type ReportDetails,
  type ReportPage,
  type ReportSummary,
} from "../../../protocol/staff/reports.ts";
import { notify } from "../../engine/events/notify.ts";
import type { Held } from "../../engine/held-items.ts";
import { Refusal } from "../../engine/refusal.ts";
import { type Asker, defineMutation, defineQuery } from "../../game/operation.ts";
import { audit } from "../community/staff.ts";
import {
  CONTENTS,
  COVERS,
  type Contents,
  type Cover,
  checkText,
  keyOf,
  mayRead,
  OPEN_REPORTS,
  summaryOf,
} from "./reports.ts";

const PAGE_LENGTH = 50;
const GUARD = { role: "player", power: "reports" } as const;

export const listReports = defineQuery({
  name: "reports.list",
  ...GUARD,
  input: REPORT_LIST,
  async read({ game, executor }, { status, before }): Promise<ReportPage> {
    const isReadable = (cover: Cover): boolean => mayRead(game, executor, cover);
    if (status === "open") {
      const open = [...game.table(OPEN_REPORTS).all()]
        .filter((cover) => cover.number < (before ?? Infinity) && isReadable(cover))
        .sort((a, b) => b.number - a.number);
      const next = open.length > PAGE_LENGTH ? open[PAGE_LENGTH - 1]?.number : undefined;
      return { reports: open.slice(0, PAGE_LENGTH).map(summaryOf), next };
    }
    const after = before === undefined ? undefined : keyOf(before);
    const { items, next } = await game
      .collection(COVERS)
      .page({ after, reverse: true, limit: PAGE_LENGTH });
    const reports = items
      .map(({ value }) => value)
      .filter(isReadable)
      .map(summaryOf);
    return { reports, next: next === undefined ? undefined : Number(next) };
  },
});

/** A mutation, because each reading is audited. */
export const readReport = defineMutation({
  name: "reports.read",
  ...GUARD,
  input: REPORT_NUMBER,
  prepare: hold,
  run(asker, { number }, held): ReportDetails {
    const { cover, contents } = opened(asker, held);
    audit(asker.game, asker.executor, "report/read", `report ${number}`);
    const aboutNumber = asker.world.entities.get(cover.aboutId)?.number;
    return { ...summaryOf(cover), ...contents, aboutNumber };
  },
});

export const closeReport = defineMutation({
  name: "reports.close",
  ...GUARD,
  speech: true,
  input: REPORT_ANSWER,
  prepare: hold,
  run(asker, input, held): ReportSummary {
    const { game, world, executor } = asker;
    const { cover, contents } = opened(asker, held);
    const { id, kind, number, fromId } = cover;
    if (!cover.isOpen) throw new Refusal(`Report ${number} is already closed.`);
    const answer = checkText(input.answer);
    const closed = { by: executor.name, timeMs: Date.now(), answer };
    game.table(OPEN_REPORTS).delete(id);
    game.collection(COVERS).put(id, { ...cover, isOpen: false });
    game.collection(CONTENTS).put(id, { ...contents, closed });
    if (world.entities.get(fromId)) {
      notify(
        game,
        fromId,
        `The staff have closed your ${kind} ${number}${answer ? `: ${answer}` : "."}`,
      );
    }
    audit(game, executor, "report/close", `report ${number}`);
    return { ...summaryOf(cover), isOpen: false };
  },
});

export const deleteReport = defineMutation({
  name: "reports.delete",
  role: "wizard",
  input: REPORT_NUMBER,
  prepare: hold,
  run(asker, { number }, held): ReportSummary {
    const { game, executor } = asker;
    const { cover } = opened(asker, held);
    if (cover.isOpen) throw new Refusal("Close it first, so that whoever made it is told.");
    game.collection(COVERS).delete(cover.id);
    game.collection(CONTENTS).delete(cover.id);
    audit(game, executor, "report/delete", `report ${number}`);
    return summaryOf(cover);
  },
});

type HeldReport = [Held<Cover>, Held<Contents>];

function hold({ game }: Asker, { number }: { number: number }): Promise<HeldReport> {
  const key = keyOf(number);
  return Promise.all([game.collection(COVERS).hold(key), game.collection(CONTENTS).hold(key)]);
}

function opened(
  { game, executor }: Asker,
  [{ value: cover }, { value: contents }]: HeldReport,
): { cover: Cover; contents: Contents } {
  if (cover && contents && mayRead(game, executor, cover)) return { cover, contents };
  throw new Refusal("You can read no report with that number.");
}
