import { text } from "../../../protocol/blocks.ts";
import { Refusal } from "../../engine/refusal.ts";
import type { TableSpec } from "../../engine/table.ts";
import { audit, STAFF_TOPIC, type Staff } from "../../features/community/staff.ts";
import { type Command, defineCommand } from "../../game/commands/command.ts";
import type { Feature } from "../../game/feature.ts";
import type { Game } from "../../game/game.ts";

export type Ending = "stop" | "restart";

/** What the Core needs from the process that it runs in. */
export interface Lifecycle {
  /** Gives the reason why a new Core would not start, if there is one. */
  obstacleToRestart(): Promise<string | undefined>;
  /** Stops the Core in good order, and exits. */
  end(ending: Ending): void;
}

/** Left for whichever Core has the database next. */
const ENDINGS: TableSpec<{ id: Ending; characterId?: string | undefined }> = { kind: "ending" };

/** Whether the last Core ended because an admin stopped the whole game. */
export function wasStopped(game: Game): boolean {
  return game.table(ENDINGS).get("stop") !== undefined;
}

export async function checkRestart(lifecycle: Lifecycle): Promise<void> {
  const obstacle = await lifecycle.obstacleToRestart();
  if (obstacle) throw new Refusal(`The Core was not restarted. ${obstacle}`);
}

/** A staff action. The caller ends the process once it is durable. */
export function recordEnding(game: Game, by: Staff, ending: Ending): void {
  game.table(ENDINGS).put({ id: ending, characterId: by === "cli" ? undefined : by.id });
  audit(game, by, ending);
}

export function shutdown(lifecycle: Lifecycle): Feature {
  return {
    commands: [shutdownCommand(lifecycle)],
    describeGame: (game) => (wasStopped(game) ? { stopped: true } : {}),
    start(game) {
      const endings = game.table(ENDINGS);
      if (endings.size === 0) return;
      game.transact(() => {
        const asker = endings.get("restart")?.characterId;
        if (asker) game.sessions.show(asker, [text("Reboot finished.")]);
        endings.delete("restart");
        endings.delete("stop");
      });
    },
  };
}

function shutdownCommand(lifecycle: Lifecycle): Command {
  return defineCommand({
    name: "@shutdown",
    role: "wizard",
    switches: { reboot: "Restart on the code and settings now on disk. Everyone stays connected." },
    help: {
      topic: STAFF_TOPIC,
      usage: ["@shutdown", "@shutdown/reboot"],
      summary: "Stop the game. Only someone with access to its server can start it again.",
      example: "@shutdown/reboot",
    },
    async prepare({ args, switch: form }) {
      // "@shutdown reboot" must not stop the game.
      if (args !== "") throw new Refusal("Type @shutdown or @shutdown/reboot, with nothing after.");
      if (form === "reboot") await checkRestart(lifecycle);
    },
    run({ game, executor, switch: form, reply }) {
      const ending = form === "reboot" ? "restart" : "stop";
      recordEnding(game, executor, ending);
      reply(ending === "restart" ? "Rebooting. Everyone stays connected." : "Shutting down.");
      game.journal.afterCommit(() => lifecycle.end(ending));
    },
  });
}
