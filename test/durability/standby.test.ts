import { readFileSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { childrenNamed } from "../../chaos/stage/service.ts";
import { onNext, stallInTransaction, startRelay } from "../store/relay.ts";
import { ownCluster } from "../store/support.ts";
import { newGame } from "../support/game.ts";
import { psql } from "../support/postgres.ts";
import { freePort, HolomushProcess } from "../support/process.ts";
import { startConversation } from "./conversation.ts";

const cluster = ownCluster();

/** A leader that is behind a relay on each side, a standby, and a Gateway that knows both. */
async function startPair(files = {}) {
  const url = cluster.createDatabase();
  const toDatabase = await startRelay(cluster.port);
  const game = newGame({ databaseUrl: toDatabase.url(url), files });
  await game.choosePorts();
  const toLeader = await startRelay(game.grpcPort);
  const standbyAddress = `127.0.0.1:${await freePort()}`;
  game.options.gateway = ["--core-addr", `${standbyAddress},127.0.0.1:${toLeader.port}`];
  await Promise.all([game.startCore(), game.startGateway()]);

  const flags = ["--home", game.home, "--database-url", url, "--grpc-addr", standbyAddress];
  const standby = new HolomushProcess(["core", ...flags]);
  onTestFinished(() => standby.kill());
  await standby.sees("Waiting as a standby: another Core leads postgres://127.0.0.1");
  await game.linked();
  return { game, url, leader: game.core, standby, toDatabase, toLeader };
}

/** Plays through a fault that the standby must take over from, and checks what was stored. */
async function failOver({ game, url, standby }, fault, recovery) {
  const talk = await startConversation(game);
  await talk.goesOn();
  await fault();
  await standby.sees("The Core is ready.");
  await talk.goesOn();
  await recovery?.();
  await talk.goesOn();
  const lines = await talk.endsWhole();
  const stored = psql(url, "SELECT count(*) FROM holomush.events WHERE type = 'say'");
  expect(Number(stored)).toBe(lines.length);
}

async function isDeposed(core) {
  await core.sees("Another Core has taken over");
  expect(await core.exited).toBe(1);
}

test("the standby takes over from a leader that is killed, and hands back", async () => {
  const pair = await startPair();
  const { game, leader, standby } = pair;
  await failOver(
    pair,
    () => leader.kill(),
    async () => {
      const ready = game.startCore();
      await game.core.sees("Waiting as a standby");
      expect(await standby.kill("SIGTERM")).toBe(0);
      await ready;
    },
  );
});

test("a plugin goes on from its position under the new leader", async () => {
  const tally = (file) => readFileSync(new URL(`../../chaos/tally/${file}`, import.meta.url));
  const { game, leader } = await startPair({
    "plugins/tally/plugin.yaml": tally("plugin.yaml"),
    "plugins/tally/main.lua": tally("main.lua"),
  });
  const { al } = await game.players("Al");
  al.types("say one");
  await al.sees("answer 1 to one");
  process.kill(childrenNamed(leader.child.pid, "tally")[0], "SIGSTOP");
  await al.does("say two\r\nsay three");
  await leader.kill();
  al.types("say four");
  await al.sees(/answer \d+ to four/);
  expect(al.lines.filter((line) => line.includes("answer"))).toEqual(
    ["one", "two", "three", "four"].map((word, index) => `answer ${index + 1} to ${word}`),
  );
});

test("a leader that froze inside a transaction is replaced, and exits when it wakes", async () => {
  const pair = await startPair();
  const { url, leader, toDatabase } = pair;
  const writers = "SELECT count(*) FROM pg_stat_activity WHERE backend_xid IS NOT NULL";
  await failOver(
    pair,
    async () => {
      await onNext(toDatabase, "line ", stallInTransaction);
      leader.child.kill("SIGSTOP");
      await expect.poll(() => psql(url, `${writers} AND wait_event = 'ClientRead'`)).toBe("1");
    },
    () => leader.child.kill("SIGCONT") && isDeposed(leader),
  );
});

test("a leader that is cut off from everything is replaced, and exits when it is back", async () => {
  const pair = await startPair();
  const relays = [pair.toDatabase, pair.toLeader];
  await failOver(
    pair,
    () => relays.map((relay) => relay.cut()),
    () => relays.map((relay) => relay.heal()) && isDeposed(pair.leader),
  );
});

test("an idle Gateway leaves a leader that has lost only the database", async () => {
  const { game, toDatabase, leader } = await startPair();
  const { al, bob } = await game.players("Al", "Bob");
  toDatabase.cut();
  await game.linked();
  al.types("say still here");
  await bob.sees('Al says, "still here"');
  expect(leader.ended).toBe(false);
});

test("a database restart pauses the game, and the leader stays the leader", async () => {
  const { game, leader, standby } = await startPair();
  const talk = await startConversation(game);
  for (const mode of ["fast", "immediate"]) {
    await talk.goesOn();
    await cluster.stop(mode);
    await talk.witness.sees("The game cannot save just now");
    await standby.sees("cannot be reached");
    await cluster.start();
    await leader.sees("the game has resumed");
    await standby.sees("another Core leads");
  }
  await talk.endsWhole();
  expect(standby.stderr).not.toContain("The Core is ready.");
});
