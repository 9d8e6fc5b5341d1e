import { once } from "node:events";
import { setImmediate as nextTurn } from "node:timers/promises";
import { expect, onTestFinished, test, vi } from "vitest";
import { Wire } from "../../src/gateway/telnet/wire.ts";
import { socketPair } from "./support.ts";

const LIMITS = { max_unread_bytes: 1024, stall_seconds: 120 };

/** A wire to a real client, whose owner expects more. The clock moves only when a test moves it. */
async function waitingWire() {
  const { client, accepted: socket } = await socketPair();
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  onTestFinished(() => {
    vi.runAllTimers();
    vi.useRealTimers();
  });
  const owner = { expectsMore: true, onStall: () => expect.unreachable() };
  const received = async () => (await once(client, "data"))[0];
  return { wire: new Wire(socket, LIMITS, owner), owner, socket, received };
}

test("output that is held for an answer goes out with it, and counts as sent only then", async () => {
  const { wire, owner, socket, received } = await waitingWire();
  wire.write("heard ", 1);
  await nextTurn();
  socket.write("nothing yet");
  expect([await received(), wire.sentSeq]).toEqual(["nothing yet", 0]);

  owner.expectsMore = false;
  wire.write("answer", 2);
  expect(await received()).toBe("heard answer");
  expect(wire.sentSeq).toBe(2);
});

test("an answer that does not come holds each line back for 20 ms at most", async () => {
  const { wire, received } = await waitingWire();
  for (const line of ["first", "second"]) {
    wire.write(line);
    await nextTurn();
    vi.advanceTimersByTime(20);
    expect(await received()).toBe(line);
  }
});

test("closing sends what was held", async () => {
  const { wire, received } = await waitingWire();
  wire.write("Goodbye.");
  await nextTurn();
  wire.close();
  expect(await received()).toBe("Goodbye.");
});

test("output that the system takes only in part arrives whole and in order", async () => {
  const { client, accepted } = await socketPair();
  const wire = new Wire(accepted, LIMITS, {
    expectsMore: false,
    onRoom() {},
    onStall: expect.unreachable,
  });
  const flood = "caf\xe9 au lait".repeat(2_000_000);
  wire.write(flood, 1);
  await nextTurn();
  expect(accepted.writableLength).toSatisfy((left) => left > 0 && left < flood.length);
  expect(wire.sentSeq).toBe(0);

  wire.write("last", 2);
  let received = "";
  for await (const bytes of client) {
    received += bytes;
    if (received.length >= flood.length + 4) break;
  }
  expect(received === `${flood}last`).toBe(true);
  expect(wire.sentSeq).toBe(2);
});

test("one output may have any size, but a full wire takes only its limit again", async () => {
  const { accepted } = await socketPair();
  // The client closes with all of this unread, which resets the connection.
  accepted.on("error", () => {});
  const onStall = vi.fn();
  const wire = new Wire(accepted, LIMITS, { expectsMore: false, onRoom() {}, onStall });
  for (const size of [24_000_000, 1, 1024]) {
    wire.write("x".repeat(size));
    wire.flush(false);
  }
  expect([wire.isFull, onStall.mock.calls.length]).toEqual([true, 0]);
  wire.write("x");
  wire.flush(false);
  expect(onStall).toHaveBeenCalledOnce();
});
