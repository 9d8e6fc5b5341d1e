import { describe, expect, test } from "vitest";
import { loseAnswer, loseRequest, onNext, startRelay } from "../store/relay.ts";
import { ownCluster } from "../store/support.ts";
import { startGame } from "../support/game.ts";
import { DATABASE_PASSWORD } from "../support/postgres.ts";
import { startConversation } from "./conversation.ts";

describe("on PostgreSQL", () => {
  const cluster = ownCluster();

  test("commits whose outcome is unknown lose and repeat nothing", async () => {
    const relay = await startRelay(cluster.port);
    const game = await startGame({ databaseUrl: relay.url(cluster.createDatabase()) });
    const talk = await startConversation(game);
    for (const fault of [loseAnswer, loseRequest, loseAnswer]) {
      await onNext(relay, "line ", fault);
      await game.core.sees("the game has resumed");
      await talk.goesOn();
    }
    await talk.endsWhole();
    expect(game.core.stderr).not.toContain(DATABASE_PASSWORD);
  });

  test("a client that hangs up sees its answers, even if they overtake its replay", async () => {
    const relay = await startRelay(cluster.port);
    const game = await startGame({ databaseUrl: relay.url(cluster.createDatabase()) });
    let release: () => void;
    const isHeld = onNext(relay, "FROM presence WHERE character_id", (bytes, { far }) => {
      release = () => far.write(bytes);
      return "";
    });
    const script = game.visitor();
    script.types("create Al secret");
    await isHeld;
    const { bob } = await game.players("Bob");
    script.socket.end("say one\nsay two\n");
    await bob.sees('Al says, "two"');
    release();
    await script.closes();
    expect(script.lines.slice(-2)).toEqual(['You say, "one"', 'You say, "two"']);
  });
});
