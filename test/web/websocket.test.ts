import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { describe, expect, onTestFinished, test } from "vitest";
import { outputMessage } from "../../src/gateway/websocket/render.ts";
import { text } from "../../src/protocol/blocks.ts";
import { fileReply } from "../../src/protocol/file-reply.ts";
import { unpackFile } from "../../web/state/download.ts";
import { passwordOf, sharedGame } from "../support/game.ts";
import { Transcript } from "../support/transcript.ts";
import { webPlayer, webVisitor } from "./support.ts";

const game = sharedGame();
const numbers = (count) => Array.from({ length: count }, (_, index) => index + 1);

test("a client plays with lines alone, and may type ahead of its login", async () => {
  const al = webVisitor(game);
  al.types("create Al");
  al.types(passwordOf("Al"));
  al.types("say héllo 🎲");
  expect(await al.gets("hello")).toEqual({
    type: "hello",
    version: 1,
    maxLineBytes: 65536,
    client: expect.stringMatching(/^[\w-]{22}$/),
  });
  expect((await al.gets("status")).game.canCreate).toBe(true);
  expect((await al.gets("prompt")).secret).toBe(true);
  await al.sees('You say, "héllo 🎲"');
  al.types("quit");
  expect((await al.gets("closed")).cause).toBe("ended");
  await al.closes();
});

test("output comes as plain text, with spans and tables beside it", async () => {
  const bea = await webPlayer(game, "Bea");
  bea.types("pose %xrblushes%xn.\nTwice.");
  expect(await bea.gets("output", ({ event }) => event?.type === "pose")).toMatchObject({
    text: "Bea blushes.\nTwice.",
    blocks: [{ spans: [{ text: "Bea " }, { text: "blushes", colour: 1 }, { text: ".\nTwice." }] }],
    event: { actorName: "Bea", stream: expect.stringMatching(/^location:/) },
  });
  bea.types("WHO");
  const who = await bea.gets("output", ({ blocks }) => blocks?.some(({ rows }) => rows));
  expect(who.text).toContain("Bea");
});

test("free text does not give away who wrote it", async () => {
  const [ned, ola] = [await webPlayer(game, "Ned"), await webPlayer(game, "Ola")];
  ned.types("@emit A bell rings.");
  const { event } = await ola.gets("output", ({ text }) => text === "A bell rings.");
  expect(Object.keys(event)).toEqual(["type", "stream", "timeMs"]);
});

test("a refused login says why, and can be tried again", async () => {
  const visitor = webVisitor(game, "Wizard");
  visitor.sends({ type: "connect", name: "Wizard", password: "not the password" });
  expect((await visitor.gets("error")).request).toBe("connect");
  await visitor.logsIn("connect", passwordOf("Wizard"));
  visitor.sends({ type: "resume", session: visitor.session });
  expect((await visitor.gets("error")).text).toBe("You are already logging in or playing.");
});

test("a telnet and a websocket player lose nothing when the Core is killed", async () => {
  const { tel } = await game.players("Tel");
  const web = await webPlayer(game, "Web");
  const both = [tel, web];
  for (const number of numbers(150)) for (const player of both) player.types(`:counts ${number}`);
  await web.sees("Tel counts 20");
  await game.core.kill();
  await web.gets("status", ({ state }) => state === "away");
  for (const player of both) player.types(":counts 151");
  await game.startCore();

  const counted = (player) => player.lines.filter((line) => / counts \d+$/.test(line));
  for (const player of both) await player.until(() => counted(player).length >= 302, "it all");
  expect(counted(web)).toEqual(counted(tel));
  for (const { name } of both) {
    expect(counted(web).filter((line) => line.startsWith(name))).toEqual(
      numbers(151).map((number) => `${name} counts ${number}`),
    );
  }
  expect(web.ended).toBe(false);
});

describe("resuming", () => {
  test("replays what was not acknowledged, and skips lines that have run", async () => {
    const first = webVisitor(game, "Cy");
    first.sends({ type: "ack", seq: 0 });
    await first.logsIn("create", passwordOf("Cy"));
    first.types("think one", 1);
    const { seq } = await first.gets("output", ({ text }) => text === "one");
    first.sends({ type: "ack", seq });
    first.types("think two", 2);
    first.types("say three", 3);
    await first.gets("done", ({ number }) => number === 3);

    const second = webVisitor(game);
    second.sends({ type: "resume", session: first.session, after: seq });
    second.types("say three", 3);
    second.types("think four", 4);
    expect(await second.gets("session")).toMatchObject({ after: seq, done: 3 });
    await second.sees("four");
    expect(second.messages.filter(({ seq }) => seq > 0).map(({ text }) => text)).toEqual([
      "two",
      'You say, "three"',
      "four",
    ]);
    expect((await first.gets("closed")).cause).toBe("moved");
  });

  test("with an unknown session is told that it has ended", async () => {
    const visitor = webVisitor(game);
    visitor.sends({ type: "resume", session: "nonsense" });
    await visitor.sees("Your session has ended.");
    expect((await visitor.gets("closed")).cause).toBe("ended");
  });
});

test("views follow the game, and history pages backwards", async () => {
  const di = await webPlayer(game, "Di");
  di.sends({ type: "watch", views: ["room"] });
  await game.players("Eve");
  await di.gets("view", ({ value }) => value.characters.includes("Eve"));

  for (const number of numbers(3)) di.types(`:hums ${number}`);
  await di.sees("Di hums 3");
  di.sends({ type: "history", limit: 2 });
  const { outputs } = await di.gets("history");
  expect(outputs.map(({ text }) => text)).toEqual(["Di hums 2", "Di hums 3"]);
  di.sends({ type: "history", limit: 1, before: outputs[0].seq });
  expect((await di.gets("history")).outputs).toMatchObject([{ text: "Di hums 1" }]);
});

test("a page is answered by id or by number, whatever people are called now", async () => {
  const pat = await webPlayer(game, "Pat");
  const { quin, rae } = await game.players("Quin", "Rae");
  pat.sends({ type: "watch", views: ["room"] });
  const { value: room } = await pat.gets("view", ({ value }) => value.characters.includes("Rae"));
  const [q, r] = ["Quin", "Rae"].map((name) => room.characters.indexOf(name));
  pat.types(`page #${room.characterNumbers[q]} #${room.characterNumbers[r]}=one`);
  const { event } = await pat.gets("output", ({ event }) => event?.type === "page");
  expect(event.toIds).toEqual([room.characterIds[q], room.characterIds[r]]);

  await quin.does("@name me=Sol");
  pat.types(`page #${event.toIds.join(" #")}=two`);
  for (const player of [quin, rae]) await player.sees("Pat pages Sol and Rae: two");
  await (await game.wizard()).does("@nuke/confirm Rae");
  pat.types(`page #${event.toIds.join(" #")}=three`);
  await pat.sees("That was not sent: someone it is for no longer exists.");
});

test.each([
  ["connect Al hunter2", "That frame is not JSON."],
  ["null", "A frame must be one JSON object."],
  ["[]", "A frame must be one JSON object."],
  ['{"type":"__proto__"}', 'has no "type" that this server knows'],
  ['{"type":"line"}', 'Bad "text".'],
  ['{"type":"line","text":"x","number":4294967296}', 'Bad "number".'],
  ['{"type":"resume","session":"x","after":1e30}', 'Bad "after".'],
  ['{"type":"history"}', "Log in first."],
])("the frame %s gets an error, and the connection stays", async (frame, error) => {
  const visitor = webVisitor(game);
  visitor.sends(frame);
  visitor.sends({ type: "ping" });
  expect((await visitor.gets("error")).text).toContain(error);
  await visitor.gets("pong");
});

test("a line may have 64 KiB, and a frame 512", async () => {
  const fay = await webPlayer(game, "Fay");
  fay.types(`think ${'"'.repeat(65_530)}`);
  expect(await fay.sees('"""')).toHaveLength(65_530);
  fay.types(`think ${"é".repeat(32_766)}`);
  await fay.sees("That line is too long, and was dropped: the limit is 64 KiB.");
  fay.types("x".repeat(512 * 1024));
  await fay.closes();
  expect(fay.closure).toEqual({
    code: 1009,
    reason: "That frame is too large: the limit is 512 KiB.",
  });
});

test("the client in the manual plays", async () => {
  const code = /```js\n(.*?)```/s.exec(readFileSync("docs/websocket.md", "utf8"))[1];
  const url = `ws://127.0.0.1:${game.webPort}/ws`;
  const client = spawn(process.execPath, ["--input-type=module", "-e", code, "client.mjs", url]);
  onTestFinished(() => client.kill());
  const screen = new Transcript("The manual's client");
  client.stdout.setEncoding("utf8").on("data", (text) => screen.write(text));
  client.stdin.write(`create Doc ${passwordOf("Doc")}\nsay hi\nquit\n`);
  await screen.sees('You say, "hi"');
  expect(client.exitCode ?? (await once(client, "exit"))[0]).toBe(0);
});

test("a file comes with the words that follow it", () => {
  const content = "one\n--- End a.txt ---\ntwo";
  const blocks = [...fileReply({ name: "a.txt", content }), text("For the next part: more")];
  const message = outputMessage({ seq: 1, blocks });
  expect(unpackFile(message.fileName, message.text)).toEqual({
    content,
    note: "For the next part: more",
  });
});
