import { CLOCK } from "../../core/service/upkeep/clock.ts";
import { advance, type ClockRecord, doubtAbout } from "../../core/service/upkeep/trusted-time.ts";
import { using } from "../../core/store/copy.ts";
import { openArchive, type StoreLocation } from "../../core/store/open.ts";
import { formatDate } from "../support/output.ts";
import { ok, type Verdict, warning } from "./finding.ts";

export async function checkClock(database: StoreLocation): Promise<Verdict[]> {
  // A database that cannot be read is another check's finding.
  const [stored] = await using(openArchive(database), (archive) =>
    archive.readRecords<ClockRecord>(CLOCK.kind),
  ).catch(() => []);
  const wallMs = Date.now();
  const doubt = stored && doubtAbout(advance(stored, { wallMs, ranMs: 0, lastSeq: 0 }).record);
  const fix =
    "If the clock is wrong, set it. If it is right, this warning ends after a week of play.";
  return [doubt ? warning(doubt, fix) : ok(`The machine's clock says ${formatDate(wallMs)}.`)];
}
