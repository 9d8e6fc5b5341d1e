import { join } from "node:path";
import Sqlite from "better-sqlite3";
import { describe, expect, test } from "vitest";
import { trimHistory } from "../../src/core/service/upkeep/retention.ts";
import { ownCluster } from "../store/support.ts";
import { startGame } from "../support/game.ts";
import { psql } from "../support/postgres.ts";
import { Engine } from "../world/engine.ts";
import { DAY_MS, json, run } from "./support.ts";

const AGE_THE_LOG = `UPDATE events SET time_ms = time_ms - ${10 * DAY_MS}`;
/** A plugin that is still loading would hold the history back. */
const NO_PLUGINS = { "plugins/_dice.lua": "" };

async function checkRetention(game, ageTheLog) {
  const { al, bob, cy } = await game.players("Al", "Bob", "Cy");
  await cy.quits();
  await al.does("say old news\r\npage Bob=old and read\r\npage Cy=old and unread");
  await al.does("scene/start Tea\r\nsay in a scene\r\nscene/end");
  await bob.does("");
  await game.core.kill("SIGTERM");
  ageTheLog();
  game.options.core = ["--retention-days", "location=7,char=7,audit=30,channels=7"];
  await game.startCore();
  await al.does("say fresh");
  await game.core.sees("Applied retention");
  expect(game.core.stderr.match(/\w+(?=\W+ deletes nothing)/g)).toEqual(["channels"]);

  const log = await run(game, ["events", "--json"]);
  expect(log).not.toContain("old news");
  expect(log).not.toContain("old and read");
  expect(await al.does("scene/log 1")).toContain("in a scene");
  await (await game.connect("Cy")).sees("old and unread");

  await game.restartCore();
  await al.does("say after");
  const heard = (await bob.heard()).match(/Al says, "(fresh|after)"/g);
  expect(heard).toEqual(['Al says, "fresh"', 'Al says, "after"']);
}

test("old history goes, but not unread pages or kept scenes, and play goes on", async () => {
  const game = await startGame({ store: "sqlite", files: NO_PLUGINS });
  await checkRetention(game, () =>
    new Sqlite(join(game.home, "data/holomush.db")).exec(AGE_THE_LOG).close(),
  );
});

test("what a dropped session has yet to be shown is kept", async () => {
  const core = ["--retention-days", "location=7"];
  const game = await startGame({ store: "sqlite", files: NO_PLUGINS, core });
  const { al, bob } = await game.players("Al", "Bob");
  await al.does("say seen");
  await bob.sees("seen");
  await bob.does("");
  await bob.drops();
  await al.does("say missed");
  await game.core.kill("SIGTERM");
  new Sqlite(join(game.home, "data/holomush.db")).exec(AGE_THE_LOG).close();
  await game.startCore();
  await game.core.sees("Applied retention");
  expect(await json(game, ["events", "--type", "say"])).toMatchObject({
    payload: { message: "missed" },
  });
  await (await game.connect("Bob")).sees('Al says, "missed"');
});

test("what a plugin has yet to handle is kept, and numbers go on after an empty log", async () => {
  const engine = await new Engine().start();
  const { game } = engine;
  game.settings.retention_days = { notes: 7 };
  const emit = ({ bus }) => bus.emit({ stream: "notes:x", type: "note", payload: {} }).seq;
  const seqs = game.transact(() => Array.from({ length: 2500 }, () => emit(game)));
  const plugins = game.table({ kind: "plugin" });
  game.transact(() => plugins.put({ id: "slow", position: seqs[1499] }));
  await game.journal.durable();
  new Sqlite(engine.path).exec(AGE_THE_LOG).close();

  const trim = () => trimHistory(game, { file: engine.path }, new AbortController().signal);
  expect(await trim()).toEqual({ notes: 1500 });
  game.transact(() => plugins.delete("slow"));
  expect(await trim()).toEqual({ notes: 1000 });
  await engine.stop();
  await engine.start();
  expect(engine.game.transact(() => emit(engine.game))).toBe(seqs.at(-1) + 1);
  await engine.stop();
});

describe("on PostgreSQL", () => {
  const cluster = ownCluster();

  test("the same holds", async () => {
    const game = await startGame({ databaseUrl: cluster.createDatabase(), files: NO_PLUGINS });
    await checkRetention(game, () =>
      psql(game.databaseUrl, `SET search_path = holomush; ${AGE_THE_LOG}`),
    );
  });
});
