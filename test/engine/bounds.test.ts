import { setImmediate as nextTurn } from "node:timers/promises";
import { expect, onTestFinished, test, vi } from "vitest";
import { heardPages, searchHeard } from "../../src/core/engine/events/history.ts";
import { salvageHeard } from "../../src/core/engine/events/salvage.ts";
import { fitReply, MAX_REPLY_BYTES } from "../../src/core/game/sessions/fit-reply.ts";
import { Allowances } from "../../src/core/service/rpc/allowances.ts";
import { HistoryTurns } from "../../src/core/service/rpc/history-turns.ts";
import { LinkOutlet } from "../../src/core/service/rpc/link-outlet.ts";
import { ReplayMeter } from "../../src/core/service/rpc/replay-meter.ts";
import { Throttle } from "../../src/core/service/rpc/throttle.ts";
import { blocksToPlainText, bytesOfBlocks, table, text } from "../../src/protocol/blocks.ts";
import { bareGame } from "./support.ts";

const hear = (game, stream, payload = {}) => game.bus.emit({ stream, type: "news", payload }).seq;

/** Al gets one page, and then hears a line in each of many stays in a room. */
async function traveller(stays) {
  const game = await bareGame();
  game.transact(() => {
    game.presence.join("al", "character:al");
    hear(game, "character:al");
    for (let stay = 0; stay < stays; stay++) {
      game.presence.join("al", `location:${stay % 7}`);
      hear(game, `location:${stay % 7}`);
      game.presence.leave("al", `location:${stay % 7}`);
    }
  });
  await game.journal.durable();
  return { game, all: { afterSeq: 0, throughSeq: game.journal.seq } };
}

test("pages are found without reading where their reader has been", async () => {
  const { game, all } = await traveller(2000);
  const reads = vi.spyOn(game.store, "readPresence");
  const search = { ...all, audiences: "character:al", limit: 20, maxBytes: Infinity };
  expect(await searchHeard(game.store, "al", search, () => true)).toHaveLength(1);
  expect(reads.mock.settledResults.map(({ value }) => value.length)).toEqual([1]);
});

test.each([true, false])(
  "each interval is read about once (newest first: %s)",
  async (newestFirst) => {
    const { game, all } = await traveller(2000);
    const reads = vi.spyOn(game.store, "readPresence");
    let heard = 0;
    for await (const { events } of heardPages(game.store, "al", { ...all, newestFirst }))
      heard += events.length;
    expect(heard).toBe(2001);
    expect(reads.mock.settledResults.flatMap(({ value }) => value).length).toBeLessThan(2020);
    expect(reads.mock.calls.filter(([, { continues }]) => !continues)).toHaveLength(1);
  },
);

test("a history that cannot be read at all is passed over in few steps", async () => {
  const game = await bareGame();
  const reads = vi.spyOn(game.store, "readPresence").mockRejectedValue(new Error("malformed"));
  let last = {};
  for await (const page of salvageHeard(game, "al", { afterSeq: 0, throughSeq: 1e9 })) last = page;
  expect(last).toMatchObject({ throughSeq: 1e9, damage: { cause: { message: "malformed" } } });
  expect(reads.mock.calls.length).toBeLessThan(250);
});

test("a read that fails once loses nothing", async () => {
  const { game, all } = await traveller(3);
  vi.spyOn(game.store, "readEvents").mockRejectedValueOnce(new Error("busy"));
  const pages = [];
  for await (const page of salvageHeard(game, "al", all)) pages.push(page);
  expect(pages.map(({ events, damage }) => [events.length, damage])).toEqual([[4, undefined]]);
});

test.each([
  ["one text", [text("🐉".repeat(600_000))]],
  ["many empty lines", Array(300_000).fill(text(""))],
  ["a table", [table(["Name"], Array(30_000).fill(["x".repeat(100)]))]],
])("a reply of %s is cut at 2 MiB, and says so", (_what, output) => {
  const { blocks } = fitReply(output);
  expect(MAX_REPLY_BYTES - bytesOfBlocks(blocks)).toSatisfy((room) => room >= 0 && room < 200);
  expect(blocksToPlainText(blocks).isWellFormed()).toBe(true);
  expect(blocks.at(-1).text).toBe("The rest is not shown: a reply can have at most 2 MiB.");
});

test.each([
  ["eventBytes", 64 * 1024],
  ["replyBytes", 512 * 1024],
  ["workMs", 100],
])("an account may use 32 seconds' worth of %s at once, and then waits", (kind, perSecond) => {
  const allowances = new Allowances();
  const use = (seconds) =>
    allowances.charge(
      "al",
      { eventBytes: 0, replyBytes: 0, workMs: 0, [kind]: seconds * perSecond },
      0,
    );
  use(32);
  expect(allowances.waitMs("al", 0)).toBe(0);
  use(3);
  expect([allowances.waitMs("al", 1000), allowances.waitMs("bob", 1000)]).toEqual([2000, 0]);
});

test("time spent searching is charged, up to a bound, and time spent waiting is not", async () => {
  const game = await bareGame();
  const clock = vi.spyOn(performance, "now");
  onTestFinished(() => clock.mockRestore());
  const chargedMs = (elapsedMs, after) => {
    const allowances = { charge: vi.fn() };
    const throttle = new Throttle(game, { session: { id: "al" } }, { allowances, accountId: "al" });
    clock.mockReturnValue(0);
    throttle.begin();
    clock.mockReturnValue(elapsedMs);
    throttle.begin(after);
    throttle.charge("recall dragon");
    return allowances.charge.mock.lastCall[1].workMs;
  };
  expect([chargedMs(700), chargedMs(700, "search"), chargedMs(9000, "search")]).toEqual([
    0, 700, 2000,
  ]);
});

test("an account's pages of history come one at a time, and wait while it is overdrawn", async () => {
  const turns = new HistoryTurns();
  const [waiting, gone] = [{ cancelled: false }, { cancelled: true }];
  const searched = [];
  const ask = (account, caller, name, bytes = 0) =>
    turns.take(account, caller, async () => {
      searched.push(name);
      return [{ payload: "x".repeat(bytes) }];
    });
  // Half a second more than may be read at once.
  const large = ask("al", waiting, "large", 32.5 * 512 * 1024);
  const abandoned = ask("al", gone, "abandoned").catch(({ message }) => message);
  const next = ask("al", waiting, "next");
  await large;
  await nextTurn();
  await ask("bob", waiting, "Bob's");
  await next;
  expect(searched).toEqual(["large", "Bob's", "next"]);
  expect(await abandoned).toBe("The caller has stopped waiting");
});

test("a large view rests after it is sent, and then gives only its latest value", async () => {
  const game = await bareGame();
  const offered = [];
  const reader = { characterId: "al", views: [], offerView: ({ json }) => offered.push(json) };
  vi.spyOn(game.bus, "readersOf").mockReturnValue([reader]);
  vi.useFakeTimers({ toFake: ["setTimeout"] });
  onTestFinished(() => vi.useRealTimers());
  let value = "";
  const outdate = game.views.define({ name: "mural", read: () => value });
  game.views.watch(reader, ["mural"]);
  const paint = async (...values) => {
    for (value of values) {
      outdate("al");
      await new Promise((resolve) => game.journal.afterCommit(resolve));
      await nextTurn();
    }
    return offered.splice(0).map((json) => JSON.parse(json).trim());
  };
  expect(await paint("a", "b")).toEqual(["a", "b"]);
  expect(await paint(..."cde".split("").map((each) => each.padEnd(64 * 1024)))).toEqual(["c"]);
  vi.advanceTimersByTime(600);
  await vi.waitUntil(() => offered.length > 0);
  expect(await paint()).toEqual(["e"]);
});

test("a replay is charged and waits while overdrawn, and live output is free", async () => {
  const allowances = new Allowances();
  const outlet = new LinkOutlet({
    outbox: { events() {}, reply() {}, inTurn: (read) => read() },
    withFallback: (events) => events,
    meter: new ReplayMeter({ allowances, accountId: "al" }),
  });
  // Together, half a second more than may be replayed at once.
  const half = "x".repeat(16.25 * 512 * 1024);
  const send = async () => {
    outlet.events([{ payload: half }]);
    outlet.reply({ blocks: [text(half)] });
  };
  await send();
  expect(allowances.waitMs("al")).toBe(0);
  const startMs = performance.now();
  await outlet.inTurn(send);
  expect(allowances.waitMs("al", startMs)).toBeGreaterThanOrEqual(500);
  expect(await outlet.inTurn(async () => allowances.waitMs("al"))).toBe(0);
});
