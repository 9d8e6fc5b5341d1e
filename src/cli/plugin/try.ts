import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import type { Answer } from "../../core/game/commands/dispatcher.ts";
import type { Game } from "../../core/game/game.ts";
import { messageOf } from "../../platform/errors.ts";
import { httpClient } from "../../plugins/http/client.ts";
import { blocksToPlainText } from "../../protocol/blocks.ts";
import { describeEvent } from "../../protocol/describe-event.ts";
import type { GameEvent } from "../../protocol/events.ts";
import { plainText } from "../../protocol/markup.ts";
import { withRequired } from "./neighbours.ts";
import { invalid, print, readOrExplain } from "./report.ts";
import { settle } from "./settle.ts";
import { type TrialPlugin, withThrowawayGame } from "./throwaway-game.ts";

/** A plugin with a busy timer is never idle, and the next line is played all the same. */
const MAX_SETTLE_MS = 10_000;

interface Options {
  readonly config?: string[];
  readonly wait?: number;
}

/** Plays as the wizard. The exit code is 1 if a handler failed. */
export async function tryPlugin(path: string, lines: string[], options: Options): Promise<void> {
  const { manifest } = readOrExplain(path);
  const onLog = (level: string, message: string): void => print(`  [${level}] ${message}`);
  const prepare = (game: Game): void =>
    void game.journal.on("committed", (entries) => {
      for (const { event } of entries) if (event) printEvent(event, game.world.startRoom.ownerId);
    });

  await withThrowawayGame(
    {
      plugins: withRequiredOrExplain({ path, manifest, config: options.config }),
      onLog,
      prepare,
      sendHttp: httpClient(),
    },
    async (throwaway) => {
      const { game, plugins, dispatcher } = throwaway;
      const wizard = game.world.entities.require(game.world.startRoom.ownerId);
      const session = game.transact(() => game.sessions.start(wizard, "localhost"));
      game.expiry.stop();
      await settle(throwaway, MAX_SETTLE_MS);

      const isTyped = lines.length === 0 && process.stdin.isTTY;
      if (isTyped) print("Type commands. Ctrl-D ends the game.");
      for await (const line of lines.length > 0
        ? lines
        : createInterface({ input: process.stdin })) {
        if (!isTyped) print(`> ${line}`);
        const answer = await new Promise<Answer | undefined>((finish) =>
          dispatcher.submit(session.id, { line, finish }),
        );
        if (answer?.output.length) print(blocksToPlainText(answer.output));
        await settle(throwaway, MAX_SETTLE_MS);
      }
      await sleep((options.wait ?? 0) * 1000);
      if (plugins.info(manifest.name).failed > 0) process.exitCode = 1;
    },
  );
}

function withRequiredOrExplain(plugin: TrialPlugin): TrialPlugin[] {
  try {
    return withRequired([plugin]);
  } catch (error) {
    throw invalid(messageOf(error));
  }
}

function printEvent(event: GameEvent, viewerId: string): void {
  const shown = describeEvent(event, { isActor: event.actorId === viewerId, nospoof: false });
  if (shown) print(plainText(shown));
  const actor = event.actorKind === "plugin" ? event.actorId : event.actorKind;
  print(`  [event] ${event.type} by ${actor} on ${event.stream} ${event.payload}`);
}
