import { once } from "node:events";
import { createServer } from "node:http2";
import { credentials, status } from "@grpc/grpc-js";
import { expect, onTestFinished, test, vi } from "vitest";
import { readDirectly } from "../../src/gateway/link/direct-link.ts";
import { MAX_MESSAGE_BYTES } from "../../src/platform/core-channel.ts";
import { CoreBatch, GatewayClient } from "../../src/protocol/gen/holomush/gateway/v1/gateway.js";
import { frameCoreBatch, withPrefix } from "../../src/protocol/link-frames.ts";

const done = (number) =>
  frameCoreBatch({ ...CoreBatch.decode(Buffer.of()), done: [{ handle: 1, number }] });

/** A link, and the stream on which a test plays its Core. */
async function openLink() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const client = new GatewayClient(
    `127.0.0.1:${server.address().port}`,
    credentials.createInsecure(),
    { "grpc.enable_http_proxy": 0 },
  );
  const link = client.link();
  const numbers = [];
  link.on("data", (batch) => numbers.push(batch.done[0].number));
  const failed = new Promise((resolve) => link.on("error", resolve));
  onTestFinished(() => {
    link.cancel();
    client.close();
    server.close();
  });
  const [core] = await once(server, "stream");
  core.respond({ "content-type": "application/grpc" }, { waitForTrailers: true });
  core.on("wantTrailers", () => core.sendTrailers({ "grpc-status": status.UNAVAILABLE }));
  return { link, core, numbers, failed };
}

test("batches pass the library by, and all come before the status that follows them", async () => {
  const { link, core, numbers, failed } = await openLink();
  const push = vi.spyOn(readDirectly(link), "push");
  const sent = Array.from({ length: 5000 }, (_, index) => index + 1);
  core.end(Buffer.concat(sent.map(done)));

  expect(await failed.then(({ code }) => [code, [...numbers]])).toEqual([status.UNAVAILABLE, sent]);
  expect(push.mock.calls.filter(([batch]) => batch !== null)).toEqual([]);
});

test("a library that has half of a batch is left to finish it", async () => {
  const { link, core, numbers } = await openLink();
  core.write(Buffer.concat([done(1), done(2).subarray(0, 7)]));
  await once(link, "data");
  readDirectly(link).emit("metadata");
  core.write(done(2).subarray(7));
  await once(link, "data");

  expect(numbers).toEqual([1, 2]);
});

const tooLong = withPrefix(Buffer.of());
tooLong.writeUInt32BE(MAX_MESSAGE_BYTES + 1, 1);

test.each([
  ["is cut short", withPrefix(Buffer.of(0x0a, 0x05, 0x0a)), /^cannot read a batch/],
  ["is too long", tooLong, /^cannot read a batch: .* over the limit/],
])("a batch that %s ends the link, after those before it", async (_what, bytes, cause) => {
  const { link, core, numbers, failed } = await openLink();
  readDirectly(link);
  // More than one HTTP/2 frame, so that bytes still arrive after the failure.
  core.write(Buffer.concat([done(1), bytes, ...Array(5000).fill(done(2))]));

  expect((await failed).message).toMatch(cause);
  await once(core.resume().end(), "close");
  expect(numbers).toEqual([1]);
});
