import { text } from "../../../protocol/blocks.ts";
import type { Game } from "../../game/game.ts";
import { tellWizards } from "./tell-wizards.ts";

const LOG_EVERY_MS = 60_000;

/** Says who needs to know when the database refuses rows. Only events are missed meanwhile. */
export function reportRefusals(game: Game): void {
  let loggedMs: number | undefined;
  game.store.onRefused = (changes, cause, isNew) => {
    const isFirst = loggedMs === undefined;
    if (loggedMs === undefined || performance.now() - loggedMs > LOG_EVERY_MS) {
      loggedMs = performance.now();
      const tables = [...new Set(changes.map(({ table }) => table))];
      game.log.error(
        { tables, rows: changes.length },
        `The database refuses some rows: ${cause.message}. They are set aside, and the game goes on. Run holomush doctor.`,
      );
    }
    // Only once, since this notice could be refused too.
    if (isFirst) {
      tellWizards(
        game,
        "The database is refusing some of what the game saves. Run holomush doctor on the server.",
      );
    }
    const actors = changes.flatMap(({ table, row }) =>
      isNew && table === "events" ? row.actorId : [],
    );
    const notice = text(
      "What you just did reached those who are connected, but could not be added to the history. Until that is repaired, recall will not have it, and nobody who is away will see it. The wizards have been told.",
    );
    game.transact(() => {
      for (const id of new Set(actors)) game.sessions.show(id, [notice]);
    });
  };
}
