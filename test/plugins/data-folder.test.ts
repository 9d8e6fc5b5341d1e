import { existsSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test, vi } from "vitest";
import { sharedGame } from "../support/game.ts";
import { evaluator, folderPlugin, loaded, save } from "./support.ts";

const game = sharedGame({
  core: ["--log-level", "debug"],
  files: {
    ...folderPlugin("keeper", evaluator("lua"), { capabilities: ["files.*"] }),
    ...folderPlugin("hoarder", evaluator("hoard"), { capabilities: ["files.*"] }),
    ...folderPlugin("reader", evaluator("peek"), { capabilities: ["files.read"] }),
    "outside/note.txt": "private",
  },
});

let wizard = null;
const run = (command) => (code) =>
  wizard.does(`${command} local h = holomush ${code.replace(/\s*\n\s*/g, " ")}`);
const [lua, hoard, peek] = ["lua", "hoard", "peek"].map(run);
const onDisk = (path) => join(game.home, "data/plugin-files/keeper", path);

beforeAll(async () => {
  await loaded(game, "keeper", "hoarder", "reader");
  wizard = await game.wizard();
});

test("files are written, added to, listed, renamed and removed", async () => {
  expect(await lua('return h.file_list(), h.file_stat("a"), h.file_read("a")')).toBe(
    "[], nil, nil, there is no file a",
  );
  await lua(`h.file_write("logs/a.txt", "a longer first try") h.file_write("logs/a.txt", "one")
    h.file_write("logs/a.txt", 23, true)`);
  expect(readFileSync(onDisk("logs/a.txt"), "utf8")).toBe("one23");
  expect(await lua('return h.file_read("logs/a.txt", 1, 3), #h.file_read("logs/a.txt", 9)')).toBe(
    "ne2, 0",
  );
  await lua('h.file_rename("logs/a.txt", "old/b.txt")');
  expect(JSON.parse(await lua('return h.file_stat("old/b.txt")'))).toEqual({
    name: "b.txt",
    is_folder: false,
    size: 5,
    modified: expect.closeTo(Date.now(), -6),
  });
  expect(JSON.parse(await lua("return h.file_list()"))).toMatchObject([
    { name: "logs", is_folder: true },
    { name: "old", is_folder: true },
  ]);
  expect(await lua('return h.file_remove("old")')).toBe("nil, the folder old is not empty");
  expect(await lua('return h.file_write("old", "")')).toBe("nil, old is a folder");
  expect(await lua('return h.file_write("old/b.txt/c", "")')).toContain("is a file, not a folder");
  expect(await peek("return h.file_list()")).toBe("[]");
  await lua(
    'for _, path in ipairs{"old/b.txt", "old", "logs", "none"} do assert(h.file_remove(path)) end',
  );
  expect(await lua("return h.file_list()")).toBe("[]");
});

test("every byte is kept as it is", async () => {
  const shown = await lua(`local all = "" for i = 0, 255 do all = all .. string.char(i) end
    h.file_write("bytes", all) return h.file_read("bytes") == all`);
  expect(shown).toBe("true");
  expect([...readFileSync(onDisk("bytes"))]).toEqual([...Array(256).keys()]);
});

test("no path leads out, and each try is logged", async () => {
  await lua('h.file_write("mine", "x")');
  symlinkSync(join(game.home, "outside"), onDisk("door"));
  symlinkSync(join(game.home, "outside/note.txt"), onDisk("link"));
  const paths = [
    "../../../outside/note.txt",
    "door/note.txt",
    "link",
    join(game.home, "outside/x"),
  ];
  const calls = ["read(p)", 'write(p, "x")', "stat(p)", "list(p)", "remove(p)"];
  for (const path of paths) {
    for (const call of [...calls, 'rename("mine", p)', 'rename(p, "taken")']) {
      expect(await lua(`local p = "${path}" h.file_${call}`)).toMatch(
        /a path cannot|symbolic link/,
      );
      await game.core.sees(`Denied the path ${path}`);
    }
  }
  expect(readdirSync(join(game.home, "outside"))).toEqual(["note.txt"]);
  expect(readFileSync(join(game.home, "outside/note.txt"), "utf8")).toBe("private");
});

test("calls and denials are logged with the plugin and the request", async () => {
  game.core.position = game.core.lines.length;
  expect(await peek('h.file_write("a", "b")')).toContain("add files.write to the capabilities");
  const call = await game.core.sees(/DEBUG.*plugin="reader".*call="file_write"/);
  const [request] = /request_id="[^"]+"/.exec(call);
  expect(await game.core.sees("Denied the capability files.write.")).toContain(request);
});

test("a call, the bytes and the number of files are each bounded", async () => {
  const full = "nil, the data folder is full: it holds 2000 files and 64 MiB";
  expect(await hoard('return h.file_write("a", ("x"):rep(2^18 + 1))')).toContain("at most 256 KiB");
  for (let round = 0; round < 16; round++) {
    expect(
      await hoard(
        'local s = ("x"):rep(2^18) for i = 1, 16 do assert(h.file_write("a", s, true)) end',
      ),
    ).toBe("");
  }
  expect(await hoard('return h.file_write("b", "x")')).toBe(full);
  expect(await hoard('return h.file_read("a")')).toContain("give an offset and length");
  expect(await hoard('h.file_remove("a") return h.file_write("b", "x")')).toBe("true");
  for (let round = 0; round < 20; round++) {
    await hoard(`for i = 1, 20 do h.file_write("${round}-" .. i .. "/a/b/c/d", "") end`);
  }
  expect(await hoard('return h.file_write("e/f/g/h/i", "")')).toBe(full);
});

test("temporary files go with a reload and after kill -9, unless renamed", async () => {
  const first = await lua('h.file_rename(h.file_temp(), "kept") return h.file_temp()');
  expect(existsSync(onDisk(first))).toBe(true);
  const edited = { "plugins/keeper/main.lua": `${evaluator("lua")} -- edited` };
  await save(game, edited, "Loaded the plugin keeper.");
  await vi.waitFor(() => expect(existsSync(onDisk(first))).toBe(false), 30_000);

  const second = await lua("return h.file_temp()");
  expect(existsSync(onDisk(second))).toBe(true);
  await game.restartCore("SIGKILL");
  expect([second, "kept"].map((path) => existsSync(onDisk(path)))).toEqual([false, true]);
});
