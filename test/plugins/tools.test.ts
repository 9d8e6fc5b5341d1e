import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { crc32, deflateRawSync } from "node:zlib";
import { expect, test } from "vitest";
import { holomush, ROOT, temporaryFolder } from "../support/process.ts";

const HELLO = {
  "plugin.yaml":
    "name: hello\nversion: 1.0.0\ntype: lua\ncapabilities: [kv.read]\nlua-plugin: { entry: main.lua }\n",
  "main.lua": 'holomush.command("hello", function(ctx) ctx.reply("Hi.") end)',
};

function folderOf(files) {
  const folder = temporaryFolder();
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return folder;
}

/** Writes each entry as it is given, true or not. */
function zipOf(entries) {
  const words = (...values) => Buffer.from(Uint32Array.from(values).buffer);
  const [bodies, index] = [[], []];
  for (const { name, content, size = content.length, mode = 0o100644 } of entries) {
    const [path, data] = [Buffer.from(name), deflateRawSync(content)];
    const method = Buffer.from([20, 0, 0, 0, 8, 0]);
    const header = [method, words(0, crc32(content), data.length, size, path.length)];
    const place = words(0, mode << 16, Buffer.concat(bodies).length);
    index.push(words(0x02014b50), Buffer.from([20, 3]), ...header, Buffer.alloc(2), place, path);
    bodies.push(words(0x04034b50), ...header, path, data);
  }
  const [body, directory] = [Buffer.concat(bodies), Buffer.concat(index)];
  const end = words(0x06054b50, 0, entries.length * 0x10001, directory.length, body.length);
  const zip = Buffer.concat([body, directory, end, Buffer.alloc(2)]);
  return join(folderOf({ "plugin.zip": zip }), "plugin.zip");
}

const zipped = (...more) =>
  zipOf([
    ...Object.entries(HELLO).map(([name, content]) => ({ name: `hello-main/${name}`, content })),
    ...more,
  ]);

function repository() {
  const folder = folderOf(HELLO);
  const git = (...args) =>
    execFileSync("git", ["-c", "user.name=Al", "-c", "user.email=al@example.com", ...args], {
      cwd: folder,
    });
  git("init", "--quiet");
  git("add", ".");
  git("commit", "--quiet", "--no-gpg-sign", "--message=First");
  return `file://${folder}`;
}

function linked() {
  const folder = folderOf(HELLO);
  symlinkSync("main.lua", join(folder, "link.lua"));
  return folder;
}

const install = (home, source, input = "y\n", ...flags) =>
  holomush(["plugin", "install", source, "--home", home, ...flags], { input });
const filesIn = (home) => readdirSync(home, { recursive: true }).sort();

test("new makes a plugin that check and test pass, and try plays", async () => {
  const home = temporaryFolder();
  expect((await holomush(["plugin", "new", "tally", "--home", home])).code).toBe(0);
  const path = join(home, "plugins/tally");
  expect((await holomush(["plugin", "check", path])).stdout).toContain(
    "Commands: tally\nIt loads.",
  );
  const tried = await holomush(["plugin", "try", path], { input: "tally\ntally\n" });
  expect(tried.stdout).toMatch(/Wizard makes it 2\.\n {2}\[event\] system by tally on location:/);
  expect(tried.code).toBe(0);
  expect((await holomush(["plugin", "test", path])).stdout).toContain("1 passed, 0 failed.");
  const again = await holomush(["plugin", "new", "tally", "--home", home]);
  expect(again).toMatchObject({ code: 1, stderr: expect.stringContaining("is there already") });
});

test("check and try name the line at fault, and exit with 1", async () => {
  const folder = folderOf({
    "typo.lua": "\nif then",
    "oops.lua": 'holomush.command("oops", function() error("no") end)',
  });
  const checked = await holomush(["plugin", "check", join(folder, "typo.lua")]);
  expect(checked).toMatchObject({ code: 1, stderr: expect.stringContaining("typo.lua:2:") });
  const tried = await holomush(["plugin", "try", join(folder, "oops.lua"), "oops"]);
  expect(tried).toMatchObject({ code: 1, stdout: expect.stringContaining("oops.lua:1: no") });
});

test("try loads what a plugin requires from beside it", async () => {
  const tried = await holomush([
    "plugin",
    "try",
    join(ROOT, "examples/shop"),
    "hire Di",
    "buy rope",
  ]);
  expect(tried).toMatchObject({ code: 0, stdout: expect.stringContaining("Coins left: 8") });
});

test("try refuses a wait that is not a number", async () => {
  const tried = await holomush(["plugin", "try", folderOf(HELLO), "hello", "--wait", "2s"]);
  expect(tried.stderr).toContain("Give a number of seconds");
  expect(tried.code).not.toBe(0);
});

test("check and the log warn of a file whose encoding is a guess", async () => {
  const path = join(folderOf({ "old.lua": Buffer.from('print("café")', "latin1") }), "old.lua");
  const checked = await holomush(["plugin", "check", path]);
  expect(checked.stdout).toMatch(/Warning: old\.lua is not UTF-8.*It loads\./s);
  const tried = await holomush(["plugin", "try", path, "look"]);
  expect(tried.stdout).toMatch(/\[warn\] old\.lua is not UTF-8.*\[info\] café/s);
});

test("check says so when a plugin hears no events", async () => {
  const folder = folderOf({ ...HELLO, "plugin.yaml": `${HELLO["plugin.yaml"]}events: []\n` });
  expect((await holomush(["plugin", "check", folder])).stdout).toContain("May hear: nothing\n");
});

test.each([
  ["a folder", () => folderOf(HELLO)],
  ["a ZIP", zipped],
  ["a git URL", repository],
])("install takes %s, and shows what it asks for", async (_, source) => {
  const home = temporaryFolder();
  expect(await install(home, source())).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/Capabilities: kv\.read\n.*Install it\?/s),
  });
  expect(filesIn(join(home, "plugins"))).toEqual(["hello", "hello/main.lua", "hello/plugin.yaml"]);
});

test.each([
  ["climbs out", () => zipped({ name: "../../../out.lua", content: "x" }), "invalid relative path"],
  ["is absolute", () => zipped({ name: join(temporaryFolder(), "out"), content: "x" }), "absolute"],
  ["has a link", () => zipped({ name: "up", content: "..", mode: 0o120777 }), "symbolic link"],
  [
    "is huge",
    () => zipped({ name: "big", content: "x", size: 2 ** 30 }),
    "at most 5000 files and 256 MiB",
  ],
  [
    "lies of its size",
    () => zipped({ name: "big", content: Buffer.alloc(1e7), size: 9 }),
    "too many bytes",
  ],
  ["is a folder with a link", linked, "symbolic link"],
  ["does not load", () => folderOf({ ...HELLO, "main.lua": "if then" }), "main.lua:1:"],
])("nothing is installed from one that %s", async (_, source, reason) => {
  const home = temporaryFolder();
  expect(await install(home, source())).toMatchObject({
    code: 1,
    stderr: expect.stringContaining(reason),
  });
  expect(filesIn(home)).toEqual(["plugins"]);
});

test("an installed plugin is replaced only when asked, and agreed", async () => {
  const home = folderOf({ "plugins/hello.lua": "-- old" });
  const source = folderOf(HELLO);
  expect((await install(home, source)).stderr).toContain("Add --replace");
  expect((await install(home, source, "n\n", "--replace")).code).toBe(1);
  expect(readFileSync(join(home, "plugins/hello.lua"), "utf8")).toBe("-- old");
  expect((await install(home, source, "", "--replace", "--yes")).code).toBe(0);
  expect(readdirSync(join(home, "plugins"))).toEqual(["hello"]);
});

test("install shows a plugin's hosts and requirements, and needs neither", async () => {
  const manifest = `${HELLO["plugin.yaml"].replace("kv.read", "plugins.call")}requires: [bank]\nhosts: ["127.0.0.1:8080"]\n`;
  const source = folderOf({ "plugin.yaml": manifest, "main.lua": 'holomush.call("bank.open")' });
  const { code, stdout } = await holomush([
    "plugin",
    "install",
    source,
    "--yes",
    "--home",
    temporaryFolder(),
  ]);
  expect(stdout).toContain("May send requests to: 127.0.0.1:8080\n  Requires: bank\n");
  expect([code, stdout]).toEqual([0, expect.stringContaining("only a game with bank can load it")]);
});
