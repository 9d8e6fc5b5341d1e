import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { evaluator, loaded } from "../../plugins/support.ts";
import { sharedGame } from "../../support/game.ts";
import { plays } from "../talk/support.ts";

// The plugins as shipped, each with a command that runs Lua, to fill years of posts quickly.
const game = sharedGame({ allPlugins: true, files: { "core.yaml": "plugin_store_mib: 2\n" } });
for (const name of ["boards", "jobs"]) {
  const folder = join(game.home, "plugins", name);
  cpSync(new URL(`../../../plugins/${name}`, import.meta.url), folder, { recursive: true });
  const code = readFileSync(join(folder, "main.lua"), "utf8");
  game.write(`plugins/${name}/main.lua`, code + evaluator(`${name}-lua`));
}

let wizard = null;
const lua = (name, code) => wizard.does(`${name}-lua ${code.replace(/\s*\n\s*/g, " ")}`);
beforeAll(async () => {
  await loaded(game, "boards", "jobs");
  wizard = await game.wizard();
});

async function resize(mib) {
  game.write("core.yaml", `plugin_store_mib: ${mib}\n`);
  await game.restartCore();
  await wizard.does("+bbhelp\r\n+bbhelp");
}

test("sets of ranges agree with plain sets", async () => {
  const code = `
    local ranges = require("ranges")
    for round = 1, 10 do
      local n = math.random(30)
      if round % 3 > 0 then set, plain[n] = ranges.with(set, n), true
      else set, plain[n], plain[n + 1], plain[n + 3] = ranges.without(set, { { n, n + 1 }, { n + 3, n + 3 } }) end
      local up, down = {}, {}
      for i = 1, 34 do
        assert(ranges.has(set, i) == (plain[i] or false))
        if plain[i] then table.insert(up, i) table.insert(down, 1, i) end
      end
      assert(ranges.count(set) == #up)
      assert(table.concat(ranges.lowest(set, 4), " ") == table.concat(up, " ", 1, math.min(4, #up)))
      assert(table.concat(ranges.highest(set, 4), " ") == table.concat(down, " ", 1, math.min(4, #up)))
    end
    return "agreed"`;
  await lua("boards", "set, plain = {}, {} math.randomseed(1)");
  for (let batch = 0; batch < 20; batch++) expect(await lua("boards", code)).toBe("agreed");
});

test("thousands of posts come in pages, and a full store says so", async () => {
  const fill = `
    local board = require("boards").find(ctx.character, "2")
    local short, long = ("a"):rep(558), ("a"):rep(5278)
    for n = board.last_post + 1, board.last_post + 50 do
      require("posts").save(board, n, { subject = "Post " .. n, body = n < 8 and long or short, author_id = ("0"):rep(26), author_name = "Old", time = n })
    end
    board.last_post, board.last_time = board.last_post + 50, 0
    board.posts = { { 1, board.last_post } }
    require("boards").save(board)`;
  for (let batch = 0; batch < 60; batch++) expect(await lua("boards", fill)).toBe("");
  await plays(wizard, [
    [
      "+bbread 2",
      /Status\n2\/2951 .*\n2\/3000 [^\n]*\nFor older posts: \+bbread\/before 2\/2951$/s,
    ],
    ["+bbread/before 2/3", /Status\n2\/1 .*\n2\/2 .*unread$/],
    ["+bbread 2/u", /\n2993 more posts not shown, from 2\/8 on\.$/],
    ["+bbscan", /2993 unread \(8-3000\)/],
    ["+bbsearch 2/post 2700", /No posts found\.\n.*\+bbsearch\/before 2\/2701=post 2700$/],
    ["+bbsearch/before 2/2701=post 2700", /\n2\/2700 /],
    ["+bbpost 2/One more=Hi", /^The boards are full.*plugin_store_mib/],
  ]);
  await wizard.quits();
  wizard = await game.wizard();
  await wizard.sees(/^BB: The boards are 9\d% full/);
});

test("a full store can be enlarged, and cleared even when it is over its limit", async () => {
  await resize(4);
  await plays(wizard, [["+bbpost 2/One more=Hi", /as message #3001/]]);
  await resize(1);
  await plays(wizard, [
    ["+bbread 2/3001", /\nHi\n/],
    ["+bbpost 2/Two more=Hi", /^The boards are full/],
    ["+bbremove 2/1-2990", /^2990 posts removed/],
  ]);
  const keysLeft = () => lua("boards", 'return #holomush.kv_list("post:")');
  await expect.poll(keysLeft, { timeout: 30_000 }).toBe("11");
  await plays(wizard, [["+bbpost 2/Two more=Hi", /as message #3002/]]);
});

test("a long list of jobs comes in pages, and purging keeps the open ones", async () => {
  const fill = `
    for n = 1, 110 do
      require("jobs").save({ bucket = "REQ", title = "Old", opened = n, from = ctx.character, entries = {},
        status = n == 1 and "open" or "approved" })
    end`;
  for (let batch = 0; batch < 10; batch++) expect(await lua("jobs", fill)).toBe("");
  await plays(wizard, [
    ["+jobs/all", /Status\n1051 .*\nFor older jobs: \+jobs\/all before 1051$/s],
    ["+myjobs before 3", /Status\n1 .*\n2 .*approved$/],
    ["+jobs/search dragon", "No jobs found.\nFor older jobs: +jobs/search dragon before 901"],
    ["+jobs/purge", "Try: +jobs/purge before <number>"],
    ["+jobs/purge before 301", "JOBS: Closed jobs deleted: 198.\nTo go on: +jobs/purge before 101"],
    ["+jobs/purge before 101", "JOBS: Closed jobs deleted: 99."],
    ["+jobs/all before 301", /Status\n1 .*\n111 .*\n221 .*open$/],
  ]);
  expect(await lua("jobs", 'return require("jobs").count("all")')).toBe("803");
});
