// What a Gateway is sent for a type of event that it does not know.
import { Metadata } from "@grpc/grpc-js";
import { expect, onTestFinished, test } from "vitest";
import { Fallback } from "../../src/core/service/rpc/fallback.ts";
import { callMetadata } from "../../src/gateway/link/metadata.ts";
import { EVENT_TYPES_KEY } from "../../src/platform/core-channel.ts";
import { CATALOGUE } from "../../src/protocol/catalogue/index.ts";
import { GatewayClient } from "../../src/protocol/gen/holomush/gateway/v1/gateway.js";
import { apiClient, dial } from "../support/api-client.ts";
import { sharedGame } from "../support/game.ts";
import { Transcript } from "../support/transcript.ts";

const game = sharedGame();

const lineOf = ({ type, payload }) => `${type} ${JSON.parse(payload).message}`;

test("a type that a Gateway does not list reaches it as text: replayed, live and in history", async () => {
  const { al } = await game.players("Al", "Bob");
  const { session_id: sessionId } = await apiClient(game).play("Bob");
  await al.does("page Bob=early");

  const metadata = new Metadata();
  metadata.set(EVENT_TYPES_KEY, "system,say,connect");
  const client = dial(GatewayClient, game);
  const call = client.link(metadata).on("error", () => {});
  onTestFinished(() => call.cancel());
  const bob = new Transcript("Bob");
  call.on("data", ({ deliveries }) => {
    for (const event of deliveries.flatMap(({ events }) => events)) bob.write(`${lineOf(event)}\n`);
  });
  call.write({
    attaches: [{ handle: 1, sessionId, afterSeq: 0, claim: 0 }],
    commands: [{ handle: 1, number: 1, line: "page Al=mine", seenSeq: 0 }],
    ...{ watches: [], progress: [], drops: [] },
  });
  const expected = ["system Al pages: early", "system You paged Al with 'mine'", "say aloud"];
  await bob.sees(expected[1]);
  await al.sees("Bob pages: mine");
  await al.does("say aloud");
  await bob.sees(expected[2]);
  expect(bob.lines.slice(-3)).toEqual(expected);

  const request = { sessionId, beforeSeq: 0, limit: 3, streams: [] };
  const { events } = await new Promise((resolve, reject) =>
    client.readHistory(request, metadata, (error, page) => (error ? reject(error) : resolve(page))),
  );
  expect(events.map(lineOf)).toEqual(expected);
});

test("a Gateway that lists nothing gets later types as text, and ours gets events as they are", () => {
  const event = (type, actorKind = "character") => {
    const payload = JSON.stringify({ character_name: "Al", message: "hi", door: "North" });
    return { type, actorKind, actorId: "al", stream: "location:1", payload };
  };
  const events = [event("say"), event("knock"), event("knock", "plugin"), event("move")];
  expect(new Fallback(callMetadata()).apply(events, "bob")).toBe(events);

  const wording = ({ name, isActor }, { door }) =>
    isActor ? undefined : `${name} knocks: ${door}`;
  CATALOGUE.set("knock", { wording });
  onTestFinished(() => void CATALOGUE.delete("knock"));
  const fallback = new Fallback(new Metadata());
  const sent = fallback.apply(events, "bob");
  expect(sent.map(lineOf)).toEqual(["say hi", "system Al knocks: North", "knock hi", "move hi"]);
  expect(fallback.apply(events, "cy")).toBe(sent);
  expect(fallback.apply(events, "al")).toEqual(events);
});
