import { setImmediate as nextTurn } from "node:timers/promises";
import { Metadata } from "@grpc/grpc-js";
import { expect, onTestFinished, test } from "vitest";
import { Outbox } from "../../src/core/service/rpc/outbox.ts";
import { eventOutput } from "../../src/gateway/output.ts";
import { outputJson } from "../../src/gateway/websocket/output-json.ts";
import { outputMessage } from "../../src/gateway/websocket/render.ts";
import { text } from "../../src/protocol/blocks.ts";
import { DITTOS_KEY, fillDittos } from "../../src/protocol/dittos.ts";
import { messageFields } from "../../src/protocol/markup.ts";
import { event } from "../store/support.ts";
import { Engine } from "../world/engine.ts";

/** The batches in which a Gateway gets one event for each payload. */
async function batchesOf(payloads, understandsDittos) {
  const metadata = new Metadata();
  if (understandsDittos) metadata.set(DITTOS_KEY, "1");
  const batches = [];
  const outbox = new Outbox({ metadata, write: (batch) => batches.push(batch) }, () => {});
  for (const [at, payload] of payloads.entries()) outbox.events(at, [event(at, { payload })]);
  await nextTurn();
  return batches;
}

const payloadsIn = (batches) =>
  batches.flatMap(({ deliveries }) => deliveries.map(({ events }) => events[0].payload));

test("a page crosses the link once, but for a Gateway that does not know dittos", async () => {
  const page = Array(21).fill("a".repeat(1000));
  expect(payloadsIn(await batchesOf(page, true))).toEqual([page[0], ...Array(20).fill("")]);
  expect(payloadsIn(await batchesOf(page, false))).toEqual(page);
});

test("each batch can be read by itself, wherever it ends", async () => {
  const payloads = [..."aabbbccaa"].map((letter) => letter.repeat(600_000));
  const batches = await batchesOf(payloads, true);
  expect(batches.length).toBeGreaterThan(2);
  batches.forEach(fillDittos);
  expect(
    payloadsIn(batches)
      .map((payload) => payload[0])
      .join(""),
  ).toBe("aabbbccaa");
});

test("each copy of a long page reaches a browser as its own message", () => {
  const fields = { character_name: "Al", to: ["Bob"], ...messageFields('%xr"é%xga'.repeat(500)) };
  for (const seq of [1, 2]) {
    const copy = { type: "page", stream: `character:${seq}`, payload: JSON.stringify(fields) };
    const output = eventOutput(event(seq, copy), {});
    expect(JSON.parse(outputJson(output))).toEqual(outputMessage(output));
  }
});

test("what all of a character's sessions are shown is stored once, until the last has seen it", async () => {
  const engine = await new Engine().start();
  onTestFinished(() => engine.stop());
  await engine.add("Al", "player");
  await engine.connect("Al");
  const { game } = engine;
  const { sessions, journal } = game;
  const { id } = engine.character("Al");
  const timesStored = async () => {
    await journal.durable();
    const { records } = await game.store.load();
    return [...records.values()].flat().filter((body) => body.includes("A long view.")).length;
  };

  game.transact(() => sessions.show(id, [text("A long view.")]));
  expect(sessions.of(id)).toHaveLength(2);
  for (const session of sessions.of(id)) {
    expect(await timesStored()).toBe(1);
    const last = sessions.replies.of(session.id).find(({ seq }) => seq > journal.seq - 2);
    expect(last.blocks).toEqual([text("A long view.")]);
    game.transact(() => sessions.advance(session.id, journal.seq));
  }
  expect(await timesStored()).toBe(0);
});
