import { execFileSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { loseAnswer, loseRequest, onNext, startRelay } from "../store/relay.ts";
import { ownCluster } from "../store/support.ts";
import { startGame } from "../support/game.ts";
import { DATABASE_PASSWORD } from "../support/postgres.ts";
import { findProgram, requires } from "../support/requirements.ts";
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
});

describe("on SQLite", () => {
  requires(findProgram("prlimit"), "prlimit");

  test("a disk that takes no more pauses the game until there is room", async () => {
    const game = await startGame({ store: "sqlite" });
    const limitFiles = (size) =>
      execFileSync("prlimit", [`--pid=${game.core.child.pid}`, `--fsize=${size}:`]);
    const talk = await startConversation(game);
    await talk.goesOn();
    limitFiles(1);
    await game.core.sees(/the disk that holds .*holomush.db is full/);
    await talk.witness.sees("The game cannot save just now");
    limitFiles("unlimited");
    await talk.goesOn();
    await talk.endsWhole();
  });
});
