import { once } from "node:events";
import { connect, createServer } from "node:net";
import { setImmediate as nextTurn } from "node:timers/promises";
import { expect, onTestFinished, test, vi } from "vitest";
import { Wire } from "../../src/gateway/telnet/wire.ts";

/** A wire to a real client, whose owner expects more. The clock moves only when a test moves it. */
async function waitingWire() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const client = connect(server.address().port, "127.0.0.1").setEncoding("latin1");
  const [socket] = await once(server, "connection");
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  onTestFinished(() => {
    vi.runAllTimers();
    vi.useRealTimers();
    client.destroy();
    server.close();
  });
  const owner = { expectsMore: true, onOverflow: () => expect.unreachable() };
  const received = async () => (await once(client, "data"))[0];
  return { wire: new Wire(socket, 1024, owner), owner, socket, received };
}

test("output that is held for an answer goes out with it, and counts as sent only then", async () => {
  const { wire, owner, socket, received } = await waitingWire();
  wire.write("heard ", 1);
  await nextTurn();
  expect([socket.bytesWritten, wire.sentSeq]).toEqual([0, 0]);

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
