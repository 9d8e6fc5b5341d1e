import { expect, test } from "vitest";
import { startGame } from "../support/game.ts";
import { webPlayer } from "../web/support.ts";

test("history can be asked for by the name of a global stream", async () => {
  const game = await startGame();
  const al = await webPlayer(game, "Al");
  await (await game.wizard()).does("@wall the news\r\nsay the gossip");
  const read = async (stream) => {
    al.sends({ type: "history", streams: [stream] });
    const { outputs } = await al.gets("history");
    return outputs.flatMap(({ text }) => /news|gossip/.exec(text) ?? []);
  };
  expect(await read("global:system")).toEqual(["news"]);
  expect(await read("global:other")).toEqual([]);
  expect(await read("location:*")).toEqual(["gossip"]);
});
