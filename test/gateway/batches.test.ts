import { EventEmitter } from "node:events";
import { expect, test } from "vitest";
import { Link } from "../../src/gateway/link/link.ts";

test("a crowd's commands cross the link in order, a thousand at most in each batch", async () => {
  const batches = [];
  const send = (batch) => batches.push(batch);
  const link = new Link(Object.assign(new EventEmitter(), { send, close() {} }));
  const lines = Array.from({ length: 2500 }, (_, number) => `say ${number}`);
  for (const text of lines)
    link.command(link.attach(text, 0, [], { seenSeq: 0 }), { number: 1, text });
  await link.close();

  expect(batches.map(({ commands }) => commands.length)).toEqual([1000, 1000, 500]);
  expect(batches.flatMap(({ commands }) => commands.map(({ line }) => line))).toEqual(lines);
});
