import { mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import Sqlite from "better-sqlite3";
import { describe, expect, onTestFinished, test } from "vitest";
import { bareGame } from "../engine/support.ts";
import { newGame } from "../support/game.ts";
import { psql } from "../support/postgres.ts";
import { temporaryFolder } from "../support/process.ts";
import { fixture, VERSIONS } from "./fixtures/fixture.ts";
import { ownCluster } from "./support.ts";

/** What fixtures/record.ts left behind, as its players find it. */
const REMEMBERED = {
  Wizard: [
    ["motd", "The ball is on Friday."],
    ["@config", /guests\s+on/],
    ["@quota Bob", "7"],
    ["@mute", /Cy.*shouting/],
    ["@ban", /Dee.*cheating/],
    ["@sitelock", /192\.0\.2\.0\/24.*spam/],
    ["@audit Al", "builder"],
    ["+job 1", "May I open one?"],
    ["roll 1d6", "Huh?"],
  ],
  Bob: [
    ["recall/pages", "Al pages: Come by."],
    ["@mail 1", "At eight."],
    ["finger Al", "she/her"],
    ["+bbread General/1", "Grey, and rude."],
    ["door", "It is locked fast."],
  ],
  Al: [
    ["look key", /^Worn smooth\.$/m],
    ["@alts", "Morgan"],
    ["ignore", "Cy"],
    ["recall Sailors", "Land ho!"],
    ["+sailors Again.", "Captain Al"],
    ["scene/log 1", "Al bars the door against the 嵐."],
    ["@undestroy Vase", "Vase"],
    ["inventory", /Brass Key.*Vase|Vase.*Brass Key/s],
    ["door", "Vault"],
  ],
};

async function opensWhole(game) {
  const { core } = await game.start();
  for (const name of ["boards", "jobs"]) {
    await core.until(() => core.stderr.includes(`Loaded the plugin ${name}.`), name);
  }
  for (const [name, checks] of Object.entries(REMEMBERED)) {
    const player = await game.connect(name);
    for (const [line, answer] of checks) expect(await player.does(line), line).toMatch(answer);
  }
}

const versionsOf = (store) => Array.from({ length: VERSIONS[store] }, (_, index) => index + 1);

function restoreSqlite(home, version, changes = "") {
  mkdirSync(join(home, "data"));
  new Sqlite(join(home, "data/holomush.db"))
    .exec(`BEGIN; ${readFileSync(fixture("sqlite", version), "utf8")} ${changes} COMMIT;`)
    .close();
}

test.each(versionsOf("sqlite"))("a game of SQLite storage version %i opens whole", (version) => {
  const game = newGame({ store: "sqlite", allPlugins: true });
  restoreSqlite(game.home, version);
  return opensWhole(game);
});

test("a game of version 1 that stopped while busy keeps its progress and its log's end", async () => {
  const progress = { id: "01MAMK011YJ0673E7F28JWCDAP", command: 50, seenSeq: 102, activeMs: 1 };
  const pack = JSON.stringify({ id: "0", rows: [progress], deleted: [] });
  const home = temporaryFolder();
  restoreSqlite(
    home,
    1,
    `INSERT INTO records VALUES ('progress_pack', '0', '${pack}'); DELETE FROM noted_head;`,
  );
  const game = await bareGame(home);
  onTestFinished(() => game.expiry.stop());
  expect(game.sessions.progress.get(progress.id)).toEqual(progress);
  expect(game.journal.durableSeq).toBe(102);
});

describe("PostgreSQL", () => {
  const cluster = ownCluster();

  test.each(versionsOf("postgres"))("a game of storage version %i opens whole", (version) => {
    const databaseUrl = cluster.createDatabase();
    psql(databaseUrl, readFileSync(fixture("postgres", version), "utf8"));
    return opensWhole(newGame({ databaseUrl, allPlugins: true }));
  });
});
