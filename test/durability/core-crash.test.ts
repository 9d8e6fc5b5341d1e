import { test } from "vitest";
import { startGame } from "../support/game.ts";
import { seededRandom } from "../support/random.ts";
import { startConversation } from "./conversation.ts";

const KILLS = 6;

test("everyone hears every line once and in one order, while the Core is killed", async () => {
  const random = seededRandom(20_261_221);
  const game = await startGame();
  const talk = await startConversation(game);
  for (let kill = 0; kill < KILLS; kill++) {
    await talk.goesOn(1 + Math.floor(random() * 600));
    await game.restartCore("SIGKILL");
  }
  await talk.endsWhole();
});
