import { beforeAll, expect, test } from "vitest";
import { Reruns } from "../../src/plugins/supervisor/reruns.ts";
import { fixture, logged, manifest } from "../binary/support.ts";
import { sharedGame } from "../support/game.ts";
import { evaluator, folderPlugin, loaded } from "./support.ts";

const capabilities = ["world.**", "kv.*", "events.emit.*"];
const counter = (name) => `
  holomush.on("say", function(event)
    if event.actor_kind ~= "character" or not event.data.message:find("^count") then return end
    holomush.set_attribute("#0", "N", (holomush.get_attribute("#0", "N") or 0) + 1)
    holomush.kv_set("heard", (holomush.kv_get("heard") or "") .. event.data.message:sub(-1))
    if event.data.message == "count 9" then holomush.tell(event.actor_id, "${name} is done") end
  end)`;
const game = sharedGame({
  files: {
    ...folderPlugin("one", counter("one") + evaluator("lua"), { capabilities }),
    ...folderPlugin("two", counter("two") + evaluator("other"), { capabilities }),
    ...manifest("three", { executable: fixture("counter.mjs") }, { capabilities }),
  },
});

let [wizard, al] = [];
const lua = (code) => wizard.does(`lua ${code.replace(/\s*\n\s*/g, " ")}`);

beforeAll(async () => {
  await loaded(game, "one", "two", "three");
  wizard = await game.wizard();
  ({ al } = await game.players("Al"));
  await wizard.sees("Al has connected.");
});

/** Runs `before`, then has another plugin run `meanwhile`, and then runs `after`. */
async function interrupted(before, meanwhile, after) {
  const mark = `waiting ${game.core.lines.length}`;
  await lua('runs = 0 holomush.set_attribute("#0", "GO")');
  const answer = lua(`runs = runs + 1 ${before} print("${mark}")
    repeat until holomush.get_attribute("#0", "GO") ${after}`);
  await logged(game, mark);
  await al.does(`other ${meanwhile} holomush.set_attribute("#0", "GO", 1)`);
  return answer;
}

test("plugins that add to one attribute lose nothing, and hear events in order", async () => {
  al.types([...Array(10).keys()].map((n) => `say count ${n}`).join("\r\n"));
  await al.until(() => al.lines.filter((line) => line.endsWith("is done")).length === 3, "all");
  await wizard.heard();
  expect(await lua('return holomush.get_attribute("#0", "N"), holomush.kv_get("heard")')).toBe(
    "30, 0123456789",
  );
  expect(await wizard.does('other return holomush.kv_get("heard")')).toBe("0123456789");
});

test("a command whose reads have changed runs again, and only that run shows", async () => {
  const answer = await interrupted(
    'local gold = holomush.get_attribute("#1", "GOLD") or 0 ctx.reply("Had " .. gold)',
    'holomush.set_attribute("#1", "GOLD", 5)',
    'holomush.set_attribute("#1", "GOLD", gold + 1) return runs',
  );
  expect(answer).toBe("Had 5\n2");
  expect(await lua('return holomush.get_attribute("#1", "GOLD")')).toBe("6");
});

test("a handler that does not change the world runs once", async () => {
  expect(await interrupted("", "", 'holomush.kv_set("a", "b") return runs')).toBe("1");
});

test("a new thing has the number that its maker was told", async () => {
  await interrupted(
    'if runs == 1 then early = holomush.get_thing(holomush.create_thing("Early", "#0")).number end',
    'holomush.create_thing("Rival", "#0")',
    'told = holomush.get_thing(holomush.create_thing("Coin", "#0")).number',
  );
  expect(await lua('return holomush.get_thing("#" .. told).name')).toBe("Coin");
  expect(await lua('return holomush.get_thing("#" .. early)')).toBe("nil");
});

test("a handler sees whom it has moved and renamed", async () => {
  const code = `local room, al = holomush.create_room("Cell"), holomush.find_character("Al").id
    holomush.move(al, room) holomush.rename(al, "Alf")
    ctx.refuse(holomush.list_characters(room)[1].name .. #holomush.list_characters("#0")
      .. tostring(holomush.rename("#1", "Al")))`;
  expect(await lua(code)).toBe("Alf1true");
});

test("a binary plugin's handler does not undo a write from outside it", async () => {
  expect(await wizard.does("race")).toBe("11");
});

test("reads are bounded only for a handler that changes the world", async () => {
  const reads = `for i = 1, 3 do holomush.passes_lock("#true", ("x"):rep(2e6) .. i) end
    for i = 4, 6 do holomush.passes_lock("#true", ("x"):rep(2e6) .. i) end`;
  expect(await lua(`${reads} return "read"`)).toBe("read");
  expect(await lua(`${reads} holomush.set_attribute("#0", "A", 1)`)).toContain("10000 different");
});

test("the waits between runs grow, and then end", () => {
  const reruns = new Reruns();
  expect(Array.from({ length: 20 }, () => reruns.nextWaitMs())).toEqual([
    ...[0, 0, 5, 10, 20, 40, 80, 160, 320],
    ...Array(10).fill(500),
    undefined,
  ]);
});
