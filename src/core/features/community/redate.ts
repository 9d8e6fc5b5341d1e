import type { Table } from "../../engine/table.ts";
import type { Game } from "../../game/game.ts";
import { sanctions } from "./sanctions.ts";
import { SITE_LOCKS } from "./site-locks.ts";
import type { Terms } from "./terms.ts";

/** Moves the mutes, bans and site locks that began between two times, so that each keeps its length. */
export function redateTerms(
  game: Game,
  { fromMs, throughMs, byMs }: { fromMs: number; throughMs: number; byMs: number },
): void {
  const redate = <T extends Terms & { id: string }>(table: Table<T>): void => {
    for (const terms of [...table.all()]) {
      const { sinceMs, untilMs } = terms;
      if (sinceMs === undefined || untilMs === undefined) continue;
      if (sinceMs < fromMs || sinceMs > throughMs) continue;
      table.put({ ...terms, sinceMs: sinceMs + byMs, untilMs: untilMs + byMs });
    }
  };
  redate(sanctions(game, "mute"));
  redate(sanctions(game, "ban"));
  redate(game.table(SITE_LOCKS));
}
