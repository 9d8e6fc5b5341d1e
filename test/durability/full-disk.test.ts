import { expect, test } from "vitest";
import { limitFiles } from "../../chaos/stage/disk.ts";
import { startGame } from "../support/game.ts";
import { findProgram, requires } from "../support/requirements.ts";
import { startConversation } from "./conversation.ts";

requires(findProgram("prlimit"), "prlimit");

test("a full disk pauses the game, says so, and loses nothing once there is room", async () => {
  const game = await startGame({ store: "sqlite" });
  const talk = await startConversation(game);
  await talk.goesOn();
  limitFiles(game.core.child.pid, 1);
  expect(await game.core.sees("ERROR")).toMatch(
    /the disk that holds .*holomush.db is full.*It is paused, and resumes by itself/,
  );
  await talk.witness.sees(
    "The game cannot save just now, and has paused. Your commands will run when it resumes.",
  );
  const latecomer = game.visitor();
  latecomer.types("create Eve secret\r\nthink made it");
  await latecomer.sees("The game cannot save just now");

  limitFiles(game.core.child.pid, "unlimited");
  await game.core.sees("the game has resumed");
  await talk.witness.sees("The game is back.");
  await latecomer.sees(/^made it$/);
  await talk.goesOn();
  await talk.endsWhole();
});

test("a game goes on when its database has room and its write-ahead log cannot grow", async () => {
  const game = await startGame({ store: "sqlite" });
  const { al } = await game.players("Al");
  limitFiles(game.core.child.pid, 1_000_000);
  // Each line adds at least 16 KB to the log.
  for (let line = 0; line < 150; line++) {
    al.types(`say ${line}`);
    expect(await al.sees(/^You say|cannot save/)).toBe(`You say, "${line}"`);
  }
});

test("a log that can no longer be written stops nothing", async () => {
  const game = await startGame();
  const { al } = await game.players("Al");
  for (const { child } of [game.core, game.gateway]) child.stderr.destroy();
  // The Core logs a login, and the Gateway logs the loss of the Core.
  await game.players("Bob");
  await game.core.kill();
  await game.startCore();
  expect(await al.does("say still here")).toContain('You say, "still here"');
});

test("a login that is the first thing not to be saved goes through later, as one session", async () => {
  const game = await startGame({ store: "sqlite" });
  const { al } = await game.players("Al");
  limitFiles(game.core.child.pid, 1);
  const bob = game.visitor();
  bob.types("create Bob secret\r\nsay made it\r\nquit");
  await bob.sees("The game cannot save just now");

  limitFiles(game.core.child.pid, "unlimited");
  await al.sees('Bob says, "made it"');
  await al.sees("Bob has disconnected");
});
