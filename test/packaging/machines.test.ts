import { execFile, execFileSync, spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, onTestFinished, test } from "vitest";
import { FLIP } from "../admin/support.ts";
import { newGame, startGame } from "../support/game.ts";
import { HolomushProcess, holomush, MAIN, ROOT, temporaryFolder } from "../support/process.ts";

/** Each of these means something else in a URL or to a shell. */
const AWKWARD = "Zoë's game #1 100%20";

test("it builds and runs in a folder with a space, and with its temporary files there", async () => {
  const folder = join(temporaryFolder(), AWKWARD);
  const files = execFileSync("git", ["ls-files", "-coz", "--exclude-standard"], { cwd: ROOT });
  for (const file of String(files).split("\0").filter(Boolean)) {
    if (existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(folder, file));
  }
  symlinkSync(join(ROOT, "node_modules"), join(folder, "node_modules"));
  await promisify(execFile)(process.execPath, [join(folder, "scripts/build.mjs")]);

  const game = Object.assign(newGame(), { home: folder });
  game.write("plugins/flip.lua", FLIP);
  await game.choosePorts();
  const scratch = join(temporaryFolder(), "a b");
  mkdirSync(scratch);
  const options = { main: join(folder, "dist/cli/main.js"), cwd: folder, env: { TMPDIR: scratch } };
  const running = new HolomushProcess(
    [
      ...["start", "--home", ".", "--grpc-addr", "127.0.0.1:0"],
      ...["--telnet-addr", `127.0.0.1:${game.telnetPort}`, "--web-addr", "127.0.0.1:0"],
    ],
    options,
  );
  onTestFinished(() => running.kill("SIGTERM"));
  await running.sees("The game is running.");
  for (const args of [
    ["restart", "--all"],
    ["backup", "my backup.tar.gz"],
  ]) {
    const { code, stderr } = await holomush(args, options);
    expect(code, stderr).toBe(0);
  }
  await running.until(() => running.stderr.includes("Loaded the plugin flip."), "the plugin");
  const { al } = await game.players("Al");
  expect(await al.does("flip")).toBe("Heads.");
});

/** A copy of the installed package, in which one dependency lacks the files that `isLeftOut`. */
function installedWithout(dependency, isLeftOut) {
  const folder = join(temporaryFolder(), AWKWARD);
  for (const name of ["dist", "package.json"]) {
    cpSync(join(ROOT, name), join(folder, name), { recursive: true });
  }
  const filter = (path) => !isLeftOut.test(path);
  const [ours, theirs] = [join(ROOT, "node_modules"), join(folder, "node_modules")];
  cpSync(join(ours, dependency), join(theirs, dependency), { recursive: true, filter });
  for (const name of readdirSync(ours).filter((name) => name !== dependency)) {
    symlinkSync(join(ours, name), join(theirs, name));
  }
  return folder;
}

test("a native module that does not load is named, and the database is not blamed", async () => {
  const game = await startGame({ store: "sqlite" });
  await game.stop();
  const complaint = async (folder, ...args) => {
    const { code, stdout, stderr } = await game.cli(args, {
      main: join(folder, "dist/cli/main.js"),
    });
    expect(code).toBe(1);
    expect(stdout + stderr).not.toMatch(/restore|^\s+at /im);
    return stdout + stderr;
  };

  const unbuilt = installedWithout("better-sqlite3", /better-sqlite3\/(build|deps)$/);
  const start = ["start", "--grpc-addr", "127.0.0.1:0"];
  start.push("--telnet-addr", "127.0.0.1:0", "--web-addr", "127.0.0.1:0");
  for (const args of [start, ["core", "--check"], ["user", "list"], ["doctor"]]) {
    expect(await complaint(unbuilt, ...args)).toMatch(
      /native module better-sqlite3 .* npm did not install .* npm rebuild better-sqlite3 .* --prefix '.*Zoë'\\''s game/s,
    );
  }
  mkdirSync(join(unbuilt, "node_modules/better-sqlite3/build"));
  writeFileSync(join(unbuilt, "node_modules/better-sqlite3/build/better_sqlite3.node"), "junk");
  expect(await complaint(unbuilt, "backup", join(game.home, "game.tar.gz"))).toContain(
    "Cannot load the native module better-sqlite3",
  );

  const foreign = installedWithout("@node-rs", /argon2-/);
  expect(await complaint(foreign, "core", "--check")).toMatch(
    /^holomush: Cannot load the native module @node-rs\/argon2 .*Install HoloMUSH again/,
  );
});

test.each([join(ROOT, "scripts/set-up.mjs"), join(ROOT, "scripts/prepare.mjs"), MAIN])(
  "on Windows, entry point %# says to use WSL",
  (script) => {
    const asWindows = `data:text/javascript,Object.defineProperty(process,"platform",{value:"win32"})`;
    const { status, stderr } = spawnSync(process.execPath, ["--import", asWindows, script], {
      cwd: temporaryFolder(),
      encoding: "utf8",
    });
    expect({ status, stderr }).toEqual({ status: 1, stderr: expect.stringContaining("Use WSL") });
  },
);
