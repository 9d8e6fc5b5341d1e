import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { startGame } from "../support/game.ts";
import { evaluator, folderPlugin, loaded } from "./support.ts";

/** Does its worst on hearing "go", and answers everything else. */
const hostile = (name, code) => `
  holomush.on("say", function(event)
    if event.actor_kind == "plugin" then return end
    holomush.tell_room(event.stream:sub(10), "${name} heard " .. event.data.message)
    if event.data.message == "go" then ${code} end
  end)`;

async function survives(attacks, reason, files = {}) {
  const names = Object.keys(attacks);
  const plugins = names.map((name) => [`plugins/${name}.lua`, hostile(name, attacks[name])]);
  const game = await startGame({ files: { ...Object.fromEntries(plugins), ...files } });
  await loaded(game, "dice", ...names);
  const { al } = await game.players("Al");
  // In one write, so that the fatal event is in the middle of a batch.
  al.types(["say warm", "say 1", "say 2", "say go", "say 3"].join("\r\n"));
  expect(await al.does("roll 1d6")).toContain("Al rolled");
  const failuresByThen = game.core.stderr.match(/changed nothing/g) ?? [];

  await al.until(() => names.every((name) => al.lines.includes(`${name} heard 3`)), "every answer");
  for (const name of names) {
    const heard = al.lines.filter((line) => line.startsWith(`${name} heard`));
    expect(heard.map((line) => line.split(" ")[2])).toEqual(["warm", "1", "2", "3"]);
    const failures = game.core.lines.filter(
      (line) => line.includes(`"${name}"`) && line.includes("changed nothing"),
    );
    expect(failures).toEqual([expect.stringMatching(reason)]);
  }
  return { game, failuresByThen };
}

test("an endless handler is ended, its event skipped, and nobody else waits", async () => {
  const { game, failuresByThen } = await survives(
    {
      plain: "while true do end",
      caught: "while true do pcall(function() while true do end end) end",
      threaded: "coroutine.wrap(function() while true do end end)()",
      meta: "local _ = setmetatable({}, { __index = function() while true do end end }).x",
      pattern: 'local _ = ("a"):rep(200):find(("a*"):rep(30) .. "b")',
    },
    /timed out after 5 seconds/,
    { "plugins/top.lua": "while true do end" },
  );
  expect(failuresByThen).toEqual([]);
  await game.core.sees(/The plugin top did not load.*: it timed out after 5 seconds/);
});

test.each([
  ["rep", 'local t = {} for i = 1, 1e9 do t[i] = ("x"):rep(5e7) .. i end'],
  ["doubling", 'local s = "x" while true do s = s .. s end'],
])("memory is bounded: %s", async (name, code) => {
  await survives({ [name]: code }, /more than 128 MiB of memory/);
});

// Tables are slow to make, so in one handler they could meet the time limit first.
test("memory is bounded: tables", async () => {
  const code = `local hoard = {}
    holomush.command("hoard", function(ctx)
      for i = 1, 5000 do hoard[#hoard + 1] = { i, i, i, i } end
      ctx.reply(#hoard)
    end)`;
  const game = await startGame({ files: { "plugins/hoard.lua": code } });
  await loaded(game, "hoard");
  const wizard = await game.wizard();
  let answer = await wizard.does("hoard");
  while (Number(answer) < 5_000_000) answer = await wizard.does("hoard");
  expect(answer).toContain("used more than 128 MiB of memory");
  expect(await wizard.does("hoard")).toBe("5000");
});

test("endless recursion and floods fail only their handler", async () => {
  const { game } = await survives(
    {
      deep: "local function f() return 1 + f() end f()",
      loud: 'for i = 1, 1e9 do holomush.emit(event.stream, "noise") end',
      wordy: 'for i = 1, 900 do print("line", i) end error("stack overflow")',
    },
    /stack overflow|at most 1000 writes/,
  );
  await game.core.until(() => game.core.stderr.includes("It logs too fast"), "the warning");
  expect(game.core.stderr.match(/: line/g).length).toBeLessThan(400);
});

test("plugins that answer each other stop at depth 8, however they fan out", async () => {
  const answerer = (other, copies) => `
    holomush.on("say", function(event)
      local n = tonumber(event.data.message:match("^${copies}x(%d+)"))
      if not n or (event.actor_kind == "plugin" and event.actor_id ~= "${other}") then return end
      for i = 1, ${copies} do holomush.emit(event.stream, "say", { message = "${copies}x" .. n + 1 }) end
    end)
    holomush.on("pose", function(event)
      if event.actor_kind ~= "plugin" then holomush.emit(event.stream, "pose", { message = "is idle" }) end
    end)`;
  const pairs = { a: ["b", 1], b: ["a", 1], c: ["d", 9], d: ["c", 9] };
  const files = Object.entries(pairs).map(([name, args]) => [
    `plugins/${name}.lua`,
    answerer(...args),
  ]);
  const game = await startGame({ files: Object.fromEntries(files) });
  await loaded(game, "a", "b", "c", "d");
  const { al } = await game.players("Al");
  al.types("say 1x0");
  await al.until(() => al.lines.filter((line) => line.includes("1x8")).length === 2, "depth 8");
  al.types("say 9x0");
  await game.core.sees("may cause 100 events a second");
  al.types(":waits.");
  await al.until(() => al.lines.filter((line) => line.endsWith("is idle")).length === 4, "calm");
  expect(al.lines.filter((line) => /says, "1x/.test(line))).toHaveLength(16);
  expect(al.lines.length).toBeLessThan(10_000);
});

const processesOf = (name) =>
  execFileSync("ps", ["-eo", "stat=,nice=,args="], { encoding: "utf8" })
    .split("\n")
    .filter((line) => line.endsWith(` ${name}`));

test("a plugin reaches nothing outside itself, and dies with the Core even in a loop", async () => {
  const name = `spin${process.pid}`;
  const game = await startGame({
    files: { ...folderPlugin(name, evaluator("lua")), "plugins/other.lua": "secret = 1" },
  });
  await loaded(game, name, "other");
  const wizard = await game.wizard();
  expect(
    await wizard.does("lua return io, os.execute, os.getenv, js, string.dump, dofile, secret"),
  ).toBe("nil, nil, nil, nil, nil, nil, nil");
  expect(await wizard.does('lua package.path = "../?.lua" require("other")')).toContain(
    "not found",
  );
  expect(await wizard.does('lua return (loadstring("\\27Lua"))')).toBe("nil");

  wizard.types('lua print("spinning") while true do end');
  await game.core.sees("spinning");
  expect(processesOf(name)).toEqual([expect.stringMatching(/^\S+ +1\d /)]);
  await game.core.kill("SIGKILL");
  await vi.waitFor(() => expect(processesOf(name)).toEqual([]), 30_000);
});

test("a plugin's session has low priority too, where Linux shares the CPU by session", async ({
  skip,
}) => {
  skip(!existsSync("/proc/self/autogroup"), "This kernel has no autogroups.");
  const name = `meek${process.pid}`;
  await loaded(await startGame({ files: folderPlugin(name, "x = 1") }), name);
  const pid = execFileSync("pgrep", ["-f", ` ${name}$`], { encoding: "utf8" }).trim();
  const session = () => readFileSync(`/proc/${pid}/autogroup`, "utf8");
  await vi.waitFor(() => expect(session()).toMatch(/ nice 1\d$/m), 30_000);
});

test("across kill -9 of the Core, each event and command takes effect once", async () => {
  const game = await startGame({
    files: {
      "plugins/tally.lua": `
        local function count(key, room, n)
          local total = (holomush.kv_get(key) or 0) + 1
          holomush.kv_set(key, total)
          holomush.tell_room(room, key .. " " .. n .. " is number " .. total)
        end
        holomush.on("say", function(event) count("say", event.stream:sub(10), event.data.message) end)
        holomush.command("tally", function(ctx) count("tally", ctx.character.location_id, ctx.args) end)`,
    },
  });
  await loaded(game, "tally");
  const { al } = await game.players("Al");
  const numbers = Array.from({ length: 90 }, (_, index) => index + 1);
  for (const first of [0, 30, 60]) {
    for (const n of numbers.slice(first, first + 30)) al.types(`say ${n}\r\ntally ${n}`);
    await al.sees(`say ${first + 7} is`);
    await game.restartCore();
    await al.until(
      () => al.lines.some((line) => line.startsWith(`tally ${first + 30} `)),
      "the rest",
    );
    al.position = 0;
  }
  await al.sees("say 90 is");
  for (const key of ["say", "tally"]) {
    expect(al.lines.filter((line) => line.startsWith(key))).toEqual(
      numbers.map((n) => `${key} ${n} is number ${n}`),
    );
  }
});
