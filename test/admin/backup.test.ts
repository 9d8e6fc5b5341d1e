import {
  cpSync,
  existsSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import Sqlite from "better-sqlite3";
import { beforeAll, describe, expect, test } from "vitest";
import { ownCluster } from "../store/support.ts";
import { newGame, sharedGame, startGame } from "../support/game.ts";
import { holomush, temporaryFolder } from "../support/process.ts";
import { complaint, FLIP, json, run } from "./support.ts";

const FILES = {
  "core.yaml": "game_name: Saved\n",
  "plugins/flip.lua": FLIP,
  "data/plugin-files/flip/@notes/ünï.txt": "kept",
};
const game = sharedGame({ store: "sqlite", files: FILES });
const file = join(temporaryFolder(), "game.tar.gz");

beforeAll(async () => {
  symlinkSync("@notes", join(game.home, "data/plugin-files/flip/latest"));
  await (await game.wizard()).does("@name here=Old Hall\r\nsay remember me");
  await run(game, ["backup", file]);
});

async function expectRestored(restored) {
  await restored.start();
  const wizard = await restored.wizard();
  expect(await wizard.does("look")).toContain("Old Hall");
  expect(await wizard.does("recall")).toContain("remember me");
  expect(await json(restored, ["plugin", "reload", "flip"])).toMatchObject({ state: "running" });
  expect(await json(restored, ["status"])).toMatchObject({ gameName: "Saved" });
  const inHome = (path) => join(restored.home, path);
  expect(readFileSync(inHome("data/plugin-files/flip/@notes/ünï.txt"), "utf8")).toBe("kept");
  expect(readlinkSync(inHome("data/plugin-files/flip/latest"))).toBe("@notes");
  expect(readFileSync(inHome("certs/root-ca.key"))).toEqual(
    readFileSync(join(game.home, "certs/root-ca.key")),
  );
  const findings = await json(restored, ["doctor"]);
  expect(findings.filter(({ level }) => level === "problem")).toEqual([]);
}

test("a running game's backup is private, and brings all of it back in a new home", async () => {
  expect(statSync(file).mode & 0o777).toBe(0o600);
  expect(readdirSync(join(file, ".."))).toEqual(["game.tar.gz"]);
  expect(await complaint(game, ["backup", file])).toContain("Nothing was changed");
  expect(await complaint(game, ["restore", file])).toContain("is running");

  const restored = newGame({ store: "sqlite" });
  await run(restored, ["restore", file]);
  expect(await complaint(restored, ["restore", file])).toMatch(/There is a game in .* already/);
  await expectRestored(restored);
});

test.each([
  ["cut short", (bytes) => bytes.subarray(0, -9)],
  ["a flipped bit", (bytes) => bytes.fill(bytes[5000] ^ 1, 5000, 5001)],
  [
    "a changed file",
    (bytes) =>
      gzipSync(
        Buffer.from(gunzipSync(bytes).toString("latin1").replace("Heads", "Tails"), "latin1"),
      ),
  ],
  ["no backup", () => Buffer.from("hello")],
])("an archive that is damaged (%s) is refused, and nothing is written", async (_, damage) => {
  const folder = temporaryFolder();
  writeFileSync(join(folder, "bad"), damage(readFileSync(file)));
  const { code, stderr } = await holomush([
    "restore",
    join(folder, "bad"),
    "--home",
    join(folder, "home"),
  ]);
  expect([code, stderr]).toEqual([1, expect.stringContaining("is damaged, or is not a backup")]);
  expect(existsSync(join(folder, "home"))).toBe(false);
});

test.each([
  ["", "is a folder. Name a file"],
  ["missing/game.tar.gz", "There is no folder"],
  ["data/holomush.db", "among the game's own files"],
  ["plugins/game.tar.gz", "among the game's own files"],
])("a backup to %j in the home is refused", async (path, reason) => {
  expect(await complaint(game, ["backup", join(game.home, path), "--yes"])).toContain(reason);
});

test("a home that has lost its database says so, and takes a backup once it is cleared", async () => {
  const lost = newGame({ store: "sqlite" });
  cpSync(join(game.home, "certs"), join(lost.home, "certs"), { recursive: true });
  await lost.choosePorts();
  await lost.startCore();
  expect(lost.core.stderr).toContain("This home has had a game");
  await lost.core.kill("SIGTERM");
  const [, parts] = (await complaint(lost, ["restore", file])).split("move these away: ");
  for (const part of parts.split(" ")) rmSync(part, { recursive: true });
  await run(lost, ["restore", file]);
});

test("scheduled backups rotate, and leave other files and an earlier game's alone", async () => {
  const old = ["2018", "2020", "2021"].map((year) => `scheduled-${year}-01-01T000000Z.tar.gz`);
  const files = Object.fromEntries([...old, "mine.tar.gz"].map((name) => [`backups/${name}`, ""]));
  const core = ["--backup-hours", "0.0005", "--backups-kept", "2"];
  const scheduled = newGame({ store: "sqlite", files, core });
  await run(scheduled, ["restore", file]);
  new Sqlite(join(scheduled.home, "data/holomush.db"))
    .exec(
      `UPDATE records SET body = json_set(body, '$.createdMs', ${Date.UTC(2019)}) WHERE kind = 'entity'`,
    )
    .close();
  await scheduled.choosePorts();
  await scheduled.startCore();
  await scheduled.core.sees("Made a scheduled backup.");
  await scheduled.core.kill("SIGTERM");
  const names = readdirSync(join(scheduled.home, "backups"))
    .filter((name) => !name.startsWith("."))
    .sort();
  expect(names).toEqual(["mine.tar.gz", old[0], old[2], expect.stringMatching(/^scheduled-/)]);
  await run(scheduled, ["restore", "--check", join(scheduled.home, "backups", names[3])]);
});

describe("on PostgreSQL", () => {
  const cluster = ownCluster();

  test("a backup is restored into it, made from it, and restored to SQLite", async () => {
    const onPostgres = newGame({ store: "sqlite" });
    await run(onPostgres, ["restore", file, "--to", cluster.createDatabase()]);
    await expectRestored(onPostgres);
    expect(existsSync(join(onPostgres.home, "data/holomush.db"))).toBe(false);
    const second = join(temporaryFolder(), "second.tar.gz");
    const settings = readFileSync(join(onPostgres.home, "core.yaml"), "utf8");
    onPostgres.write("core.yaml", Buffer.from(`\ufeff${settings}`, "utf16le"));
    await run(onPostgres, ["backup", second]);

    const back = newGame({ store: "sqlite" });
    const untouched = readdirSync(back.home);
    expect(await complaint(back, ["restore", second])).toContain("already holds a game");
    expect(readdirSync(back.home)).toEqual(untouched);
    await run(back, ["restore", second, "--to", "sqlite"]);
    expect(readFileSync(join(back.home, "core.yaml"), "utf8")).toBe(FILES["core.yaml"]);
    expect(await run(back, ["events", "--type", "say"])).toContain("remember me");
  });

  test("a backup finds a database that only the Core was told of", async () => {
    const flagged = await startGame({ databaseUrl: cluster.createDatabase() });
    const { code, stderr } = await holomush([
      "backup",
      join(flagged.home, "it.tar.gz"),
      "--home",
      flagged.home,
    ]);
    expect(code, stderr).toBe(0);
  });
});
