// A client that has stopped reading for now stands for the slowest reader that there can be.
import { expect, test } from "vitest";
import { apiClient } from "../support/api-client.ts";
import { passwordOf, sharedGame, startGame } from "../support/game.ts";
import { webPlayer, webVisitor } from "../web/support.ts";

const game = sharedGame();
const LONG = "x".repeat(60_000);
const upTo = (count) => Array.from({ length: count }, (_, at) => at);
const numbersIn = ({ lines }, pattern) =>
  lines.flatMap((line) => pattern.exec(line)?.[1] ?? []).map(Number);

test("bystanders who read slowly get all of a flood, in order, and stay", async () => {
  const { loud, wary } = await game.players("Loud", "Wary");
  const browser = await webPlayer(game, "Browser");
  const subscriber = await (await apiClient(game).play("Wary")).subscribe();
  await wary.does("@set me=nospoof");
  for (const reader of [wary.socket, browser.socket, subscriber.stream]) reader.pause();
  const texts = [...Array(5).fill("%xra%xgb".repeat(8000)), ...Array(7).fill("a%r".repeat(20_000))];
  for (const at of upTo(200)) await loud.does(`say n${at} ${texts[at] ?? LONG}`);
  await loud.quits();

  wary.types("think caught up");
  for (const reader of [wary.socket, browser.socket, subscriber.stream]) reader.resume();
  await wary.sees(/^caught up$/);
  await Promise.all([browser.sees("n199 "), subscriber.sees("n199 ")]);
  for (const reader of [wary, browser, subscriber]) {
    expect(numbersIn(reader, /"n(\d+) /)).toEqual(upTo(200));
    expect(reader.ended).toBe(false);
  }
  await wary.quits();
});

test("150 long pages wait for someone who is away, and a Core that restarts meanwhile", async () => {
  const { pager, away } = await game.players("Pager", "Away");
  await away.quits();
  for (const at of upTo(150)) await pager.does(`page Away=n${at} ${LONG}`);
  await pager.quits();

  const back = game.visitor("Away");
  back.types(`connect Away ${passwordOf("Away")}\r\nthink caught up`);
  await back.sees("n0 ");
  back.socket.pause();
  await game.restartCore();
  back.socket.resume();
  await back.sees(/^caught up$/);
  expect(numbersIn(back, /^Pager pages: n(\d+) x{60000}$/)).toEqual(upTo(150));
  await back.quits();
});

test("history comes in small pages, which together have every line", async () => {
  const reader = await webPlayer(game, "Reader");
  for (const at of upTo(20)) {
    reader.types(`say n${at} ${"%xra%xgb".repeat(2000)}`);
    await reader.sees(`"n${at} `);
  }
  const said = [];
  for (let before = 0; ; ) {
    reader.sends({ type: "history", before, limit: 200 });
    const { outputs } = await reader.gets("history");
    if (outputs.length === 0) break;
    expect(JSON.stringify(outputs).length).toBeLessThan(1024 * 1024);
    said.unshift(...outputs.map(({ text }) => text));
    before = outputs[0].seq;
  }
  expect(numbersIn({ lines: said }, /"n(\d+) /)).toEqual(upTo(20));
});

test("a client that acknowledges nothing gets every long reply, and few are kept", async () => {
  const hoarder = await webPlayer(game, "Hoarder");
  hoarder.sends({ type: "ack", seq: 0 });
  for (const _ of upTo(8)) hoarder.types(`page me=${LONG}`);
  for (const _ of upTo(40)) hoarder.types("recall/pages");
  for (const _ of upTo(40)) await hoarder.sees("End of recall.");

  const again = webVisitor(game, "Hoarder");
  again.sends({ type: "resume", session: hoarder.session });
  await again.gets("session");
  again.types("think caught up");
  await again.sees(/^caught up$/);
  // Each is just under the 512 KiB that may be kept when the next command runs.
  expect(again.lines.filter((line) => line.startsWith("End of recall."))).toHaveLength(2);
});

test("whoever stores a lot is slowed, on every connection, and nobody else is", async () => {
  const limited = await startGame({ rateLimits: true });
  const { loud, quiet } = await limited.players("Loud", "Quiet", "Al", "Bob", "Cy", "Di");
  const second = await limited.connect("Loud");
  // Each is stored for five people, so the seventh overdraws the account by a second or so.
  for (const _ of upTo(8)) loud.types(`page Al Bob Cy Di=${LONG}`);
  await loud.sees("the next ones will run more slowly");
  expect(await quiet.does("think at once")).toBe("at once");
  second.types("think later");
  await second.sees("the next ones will run more slowly");
  await second.sees(/^later$/);
  await loud.until(() => loud.lines.filter((line) => line.includes(LONG)).length === 8, "all");
});
