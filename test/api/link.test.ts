// The link as another Gateway would use it, with nothing of ours but the generated messages.
import { once } from "node:events";
import { Client, compressionAlgorithms, status } from "@grpc/grpc-js";
import { expect, onTestFinished, test } from "vitest";
import { MAX_MESSAGE_BYTES } from "../../src/platform/core-channel.ts";
import { CoreBatch, GatewayBatch } from "../../src/protocol/gen/holomush/gateway/v1/gateway.js";
import { apiClient, dial } from "../support/api-client.ts";
import { sharedGame } from "../support/game.ts";
import { Transcript } from "../support/transcript.ts";

const game = sharedGame();
const CUT_SHORT = Buffer.from("\n\x7fcut short");

/** Its messages are written as bytes. */
function openLink(compression = "identity") {
  const client = dial(Client, game, {
    "grpc.default_compression_algorithm": compressionAlgorithms[compression],
  });
  const path = "/holomush.gateway.v1.Gateway/Link";
  const call = client.makeBidiStreamRequest(path, (bytes) => bytes, CoreBatch.decode);
  onTestFinished(() => call.cancel());
  const heard = new Transcript("A Gateway");
  call.on("error", () => heard.end());
  call.on("data", ({ deliveries }) => {
    for (const { payload } of deliveries.flatMap(({ events }) => events))
      heard.write(`${payload}\n`);
  });
  const ended = new Promise((resolve) => call.on("status", resolve));
  return { call, heard, ended };
}

const encode = (fields) => {
  const empty = { attaches: [], watches: [], commands: [], progress: [], drops: [] };
  return Buffer.from(GatewayBatch.encode({ ...empty, ...fields }).finish());
};

test.each(["identity", "gzip", "deflate"])("a link in %s carries a line", async (compression) => {
  await game.players(`Al${compression}`);
  const { session_id: sessionId } = await apiClient(game).play(`Al${compression}`);
  const { call, heard, ended } = openLink(compression);
  call.write(encode({ attaches: [{ handle: 1, sessionId, afterSeq: 0, claim: 0 }] }));
  call.write(encode({ commands: [{ handle: 1, number: 1, line: "say Hello.", seenSeq: 0 }] }));
  await heard.sees('"message":"Hello."');

  call.end();
  expect(await ended).toMatchObject({ code: status.OK });
});

test.each([
  ["is not one", CUT_SHORT, status.INTERNAL, "Cannot read a batch"],
  [
    "is too long",
    Buffer.alloc(MAX_MESSAGE_BYTES + 1),
    status.RESOURCE_EXHAUSTED,
    "larger than max",
  ],
])("a batch that %s ends its own link, and says why", async (_what, bytes, code, cause) => {
  const { call, ended } = openLink();
  call.write(bytes);
  expect(await ended).toMatchObject({ code, details: expect.stringContaining(cause) });

  const [batch] = await once(openLink().call, "data");
  expect(batch.game.paused).toBe(false);
});

test("a bad batch amid output still ends its link with a status", async () => {
  await game.players("Busy");
  const { session_id: sessionId } = await apiClient(game).play("Busy");
  let number = 0;
  const say = (call) => {
    const line = `say ${"x".repeat(3000)}`;
    call.write(encode({ commands: [{ handle: 1, number: ++number, line, seenSeq: 0 }] }));
  };
  // Whether a write is under way at that moment varies.
  for (let round = 0; round < 20; round++) {
    const { call, ended } = openLink();
    call.write(encode({ attaches: [{ handle: 1, sessionId, afterSeq: 0, claim: 0 }] }));
    await once(call, "data");
    for (let line = 0; line < 30; line++) say(call);
    call.write(CUT_SHORT);
    expect(await ended).toMatchObject({ code: status.INTERNAL });
  }
});

test("a batch that the Core cannot write ends its own link alone", async () => {
  await game.players("Claimed");
  const { session_id: sessionId } = await apiClient(game).play("Claimed");
  const { call, ended } = openLink();
  // The claim after this one does not fit in its field.
  call.write(encode({ attaches: [{ handle: 1, sessionId, afterSeq: 0, claim: 2 ** 32 - 1 }] }));
  call.write(encode({ attaches: [{ handle: 2, sessionId, afterSeq: 0, claim: 0 }] }));
  expect((await ended).details).toContain("Error serializing response");

  const [batch] = await once(openLink().call, "data");
  expect(batch.game.paused).toBe(false);
});
