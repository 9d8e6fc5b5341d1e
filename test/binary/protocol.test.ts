import { existsSync, readFileSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { createSelfSigned } from "../../src/platform/certificates/issue.ts";
import { readLogLine } from "../../src/plugins/binary/output.ts";
import { loaded } from "../plugins/support.ts";
import { sharedGame } from "../support/game.ts";
import { freePort, holomush } from "../support/process.ts";
import type { TelnetPlayer } from "../support/telnet-player.ts";
import {
  ask,
  fixture,
  isRunning,
  logged,
  manifest,
  numberIn,
  plainPlugin,
  writeExecutable,
} from "./support.ts";

const TLS_PAIR = JSON.stringify(await createSelfSigned(["localhost"]));
const capabilities = ["events.emit.location", "files.*"];
const game = sharedGame({
  env: { CLOUD_TOKEN: "hush" },
  core: ["--log-level", "debug"],
  files: {
    ...plainPlugin("unix", { env: { COLOUR: "red", HOLOMUSH_PLUGIN: "mine" } }),
    ...plainPlugin("tcp", { address: "127.0.0.1:0" }),
    ...plainPlugin("unix-tls", { env: { TLS_PAIR } }),
    ...plainPlugin("tcp-tls", { address: "127.0.0.1:0", env: { TLS_PAIR } }),
    ...manifest("sdk", { executable: fixture("on-sdk.mjs") }, { capabilities }),
  },
});

let al: TelnetPlayer;
beforeAll(async () => {
  await loaded(game, "unix", "tcp", "unix-tls", "tcp-tls", "sdk");
  ({ al } = await game.players("Al"));
});

test.each(["unix", "tcp", "unix-tls", "tcp-tls"])(
  "a plugin with only HandleEvent runs: %s",
  async (name) => {
    expect(await ask(al, name, "hello")).toBe(`I am ${name}`);
  },
);

test("it gets a minimal environment, and a private folder", async () => {
  await ask(al, "unix", "env");
  const env = JSON.parse(readFileSync(join(game.home, "plugins/unix/env.json"), "utf8"));
  const inherited = ["HOME", "LANG", "LC_ALL", "TZ"];
  expect(
    Object.keys(env)
      .filter((name) => !inherited.includes(name))
      .sort(),
  ).toEqual([
    ...["COLOUR", "HOLOMUSH_PLUGIN", "PATH", "PLUGIN_CLIENT_CERT", "PLUGIN_MAX_PORT"],
    ...["PLUGIN_MIN_PORT", "PLUGIN_PROTOCOL_VERSIONS", "PLUGIN_UNIX_SOCKET_DIR"],
    ...["SSL_CERT_DIR", "TMPDIR"],
  ]);
  expect(env).toMatchObject({ COLOUR: "red", HOLOMUSH_PLUGIN: "holomush-v1" });
  expect(statSync(env.PLUGIN_UNIX_SOCKET_DIR).mode & 0o777).toBe(0o700);
});

test("what it prints is logged, at the level that a structured line gives", async () => {
  await ask(al, "unix", "log");
  expect(await logged(game, "plain on stdout")).toMatch(/info/i);
  expect(await logged(game, "structured count=3")).toMatch(/warn/i);
});

test.each([
  ["2026/01/02 15:04:05 [ERROR] lost", "error"],
  ['{"@level":"trace","@message":"detail"}', "debug"],
  ['{"@level":"constructor","@message":"odd"}', "info"],
  ['{"cut', "info"],
])("%s is logged as %s", (line, level) => {
  expect(readLogLine(line)[0]).toBe(level);
});

function build(name, greeting, address = "") {
  const command = `exec "${process.execPath}" "${fixture("plain.mjs")}" ${name} ${greeting} ${address}`;
  writeExecutable(game, `plugins/${name}/run`, `#!/bin/sh\n${command}\n`);
}

async function changes(change, wanted) {
  game.core.position = game.core.lines.length;
  change();
  await game.core.sees(wanted);
}

test("replacing the executable reloads it, and a broken one leaves the last running", async () => {
  build("rebuilt", "first");
  game.write(...Object.entries(manifest("rebuilt", { executable: "run" }))[0]);
  await loaded(game, "rebuilt");
  const pid = numberIn(await ask(al, "rebuilt", "pid"));

  await changes(() => build("rebuilt", "second"), "Loaded the plugin rebuilt.");
  expect(await ask(al, "rebuilt", "hello")).toBe("second");
  expect(isRunning(pid)).toBe(false);

  const broken = () => writeExecutable(game, "plugins/rebuilt/run", "#!/bin/sh\nexit 1\n");
  await changes(broken, "so its last version runs on");
  expect(await ask(al, "rebuilt", "hello")).toBe("second");
});

test("a plugin on a fixed port can be reloaded", async () => {
  const address = `127.0.0.1:${await freePort()}`;
  build("fixed", "first", address);
  game.write(...Object.entries(manifest("fixed", { executable: "run" }))[0]);
  await loaded(game, "fixed");
  await changes(() => build("fixed", "second", address), "Loaded the plugin fixed.");
  expect(await ask(al, "fixed", "hello")).toBe("second");
});

test("the SDK keeps calls in order when they are not awaited", async () => {
  expect(await al.does("unawaited")).toBe("one\ntwo\nthree");
});

test("any bytes go to a file and back", async () => {
  expect(await al.does("bytes")).toBe("00ff0a");
  expect(existsSync(join(game.home, "data/plugin-files/sdk/a.bin"))).toBe(true);
});

test("a call that the manifest does not allow is denied, and logged with its request", async () => {
  expect(await al.does("denied")).toContain("nothing was changed");
  await logged(game, "kv_get: capability denied: add kv.read");
  expect(await logged(game, "Denied the capability kv.read")).toMatch(/request_id\W+[\w-]{36}/);
});

test("a call from the background takes effect by itself, at a bounded rate", async () => {
  al.types("later");
  await al.sees("From the background.");
  al.types("spam");
  await logged(game, /calls outside a handler may cause \d+ events a second/);
});

test("each plugin was loaded once", () => {
  expect(game.core.stderr.match(/Loaded the plugin (unix|tcp|sdk)\./g)).toHaveLength(3);
  expect(game.core.stderr).not.toContain("Unloading politely.");
});

test("plugin check and plugin try run it", async () => {
  const checked = await holomush(["plugin", "check", join(game.home, "plugins/sdk")]);
  expect(checked.stdout).toMatch(/sdk 1\.0\.0 \(binary\).*Commands: .*unawaited.*It loads\./s);

  const tried = await holomush([
    "plugin",
    "try",
    join(game.home, "plugins/unix"),
    "say unix hello",
  ]);
  expect(tried).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('unix says, "I am unix"'),
  });

  game.write("unbuilt/plugin.yaml", Object.values(manifest("unbuilt", { executable: "run" }))[0]);
  const unbuilt = await holomush(["plugin", "check", join(game.home, "unbuilt")]);
  expect(unbuilt.code).toBe(1);
  expect(unbuilt.stderr).toContain(
    `there is no file ${join(realpathSync(game.home), "unbuilt/run")}`,
  );
});
