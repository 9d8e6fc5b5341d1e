import { expect, test } from "vitest";
import { startRelay } from "../store/relay.ts";
import { sharedGame, startGame } from "../support/game.ts";
import { webPlayer, webVisitor } from "../web/support.ts";
import { anotherGateway } from "./support.ts";

const game = sharedGame();

const upTo = (count) => Array.from({ length: count }, (_, index) => index + 1);
const quoted = (lines) => lines.flatMap((line) => / says?, "(.*)"$/.exec(line)?.[1] ?? []);

test("two Gateways have one world, one order and one WHO", async () => {
  const { al } = await game.players("Al");
  const { bob } = await (await anotherGateway(game)).players("Bob");
  const pair = [al, bob];
  for (const player of pair) expect(await player.does("WHO")).toMatch(/Al.*Bob|Bob.*Al/s);
  await al.does("@desc me=Tall and grey.");
  expect(await bob.does("look Al")).toContain("Tall and grey.");

  for (const n of upTo(100)) for (const player of pair) player.types(`say ${player.name} ${n}`);
  for (const _round of [1, 2]) for (const player of pair) await player.heard();
  expect(quoted(al.lines)).toHaveLength(200);
  expect(quoted(bob.lines)).toEqual(quoted(al.lines));
});

test("an event crosses a link once, however many hear it, and not at all if none do", async () => {
  const relay = await startRelay(game.grpcPort);
  const other = await anotherGateway(game, relay.port);
  const listeners = Object.values(await other.players("Cy", "Di", "Ed", "Flo"));
  const { gus } = await game.players("Gus");
  const speech = "x".repeat(6000);
  let bytesCrossed = 0;
  relay.tamperWithAnswer = (bytes) => {
    bytesCrossed += bytes.length;
    return bytes;
  };
  await gus.does(`page Gus=${speech}`);
  await gus.does(`say ${speech}`);
  for (const listener of listeners) await listener.sees(speech);
  expect(Math.floor(bytesCrossed / speech.length)).toBe(1);
});

test("a frozen Gateway holds up no other, and its players miss nothing", async () => {
  const other = await anotherGateway(game);
  const { hal } = await other.players("Hal");
  const { ivy } = await game.players("Ivy");
  // Far more than the link's flow control lets through to a reader that has stopped.
  const lines = upTo(100).map((n) => `${n} ${"x".repeat(6000)}`);
  other.gateway.child.kill("SIGSTOP");
  for (const line of lines) ivy.types(`say ${line}`);
  expect(quoted((await ivy.heard()).split("\n"))).toEqual(lines);

  other.gateway.child.kill("SIGCONT");
  expect(quoted((await hal.heard()).split("\n"))).toEqual(lines);
});

test("the players of a dead Gateway come back through another, and are shown what they missed", async () => {
  const other = await anotherGateway(game);
  const { jo } = await other.players("Jo");
  const kit = await webPlayer(other, "Kit");
  const { lu } = await game.players("Lu");
  await lu.does("say before");
  const { seq } = await kit.gets("output", ({ text }) => text.includes("before"));
  await other.gateway.kill();
  await jo.closes();
  await lu.does("say meanwhile");
  expect(await lu.does("WHO")).toMatch(/Jo.*Kit|Kit.*Jo/s);

  await (await game.connect("Jo")).sees('Lu says, "meanwhile"');
  const kitAgain = webVisitor(game, "Kit");
  kitAgain.sends({ type: "resume", session: kit.session, after: seq });
  await kitAgain.sees("meanwhile");
  expect(quoted(kitAgain.lines)).toEqual(["meanwhile"]);
  expect(await lu.heard()).not.toContain("has disconnected");
});

test("the players of a dead Gateway who stay away leave when their grace is over", async () => {
  const strict = await startGame({ core: ["--grace-seconds", "1"] });
  const other = await anotherGateway(strict);
  await other.players("Mo");
  const { ned } = await strict.players("Ned");
  await other.gateway.kill();
  await ned.sees("Mo has disconnected");
});
