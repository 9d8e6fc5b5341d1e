import { deflateSync, gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { MessageReader } from "../../src/platform/message-reader.ts";
import { withPrefix } from "../../src/protocol/link-frames.ts";

const LIMIT = 100;

function readAll(chunks) {
  const messages = [];
  const reader = new MessageReader(LIMIT, (message) => messages.push(message));
  for (const chunk of chunks) reader.read(chunk);
  return messages;
}

const compressed = (bytes) => withPrefix(bytes).fill(1, 0, 1);

test("a message's prefix is a flag and its length, high byte first", () => {
  expect([...withPrefix(Buffer.alloc(258, 7)).subarray(0, 6)]).toEqual([0, 0, 0, 1, 2, 7]);
});

test("messages come out whole and in order, wherever their bytes are cut", () => {
  const message = fc.uint8Array({ maxLength: LIMIT }).map((bytes) => Buffer.from(bytes));
  fc.assert(
    fc.property(fc.array(message), fc.array(fc.nat(12), { size: "medium" }), (messages, sizes) => {
      const bytes = Buffer.concat(messages.map(withPrefix));
      let at = 0;
      const chunks = sizes.map((size) => {
        at += size;
        return bytes.subarray(at - size, at);
      });
      expect(readAll([...chunks, bytes.subarray(at)])).toEqual(messages);
    }),
    { seed: 8 },
  );
});

test("a message over the limit is refused by its prefix alone", () => {
  expect(readAll([withPrefix(Buffer.alloc(LIMIT))])).toHaveLength(1);
  expect(() => readAll([withPrefix(Buffer.alloc(LIMIT + 1)).subarray(0, 5)])).toThrow(
    "A message of 101 bytes is over the limit of 100",
  );
});

test.each([
  ["gzip", gzipSync],
  ["deflate", deflateSync],
])("a message in %s is read, unless it grows past the limit", (_name, compress) => {
  const [fits, tooLong] = [Buffer.alloc(LIMIT), Buffer.alloc(LIMIT + 1)];
  expect(readAll([compressed(compress(fits))])).toEqual([fits]);
  expect(() => readAll([compressed(compress(tooLong))])).toThrow("Cannot decompress a message");
});
