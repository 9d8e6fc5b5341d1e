import { once } from "node:events";
import { TLSSocket } from "node:tls";
import { expect, test } from "vitest";
import { directWriter, readDirectly } from "../../src/gateway/telnet/direct-io.ts";
import { Transcript } from "../support/transcript.ts";
import { socketPair } from "./support.ts";

function reading(accepted) {
  const typed = new Transcript("A socket");
  const socket = readDirectly(accepted, (bytes, length) =>
    typed.write(bytes.toString("latin1", 0, length)),
  );
  return { socket, typed };
}

test("this version of Node lets a plain socket be read and written around its stream", async () => {
  const { client, accepted } = await socketPair();
  const { socket, typed } = reading(accepted);
  socket.on("data", () => expect.unreachable());
  client.write("look\n");
  await typed.sees("look");

  expect(directWriter(socket)("caf\xe9")).toBe(4);
  expect(await once(client, "data")).toEqual(["caf\xe9"]);
  client.end();
  await once(socket, "end");
});

test("bytes that were read ahead, as behind a proxy's header, are not lost", async () => {
  const { client, accepted } = await socketPair();
  client.write("early ");
  await once(accepted, "readable");
  const { socket, typed } = reading(accepted);
  socket.resume();
  client.write("late\n");
  await typed.sees("early late");
});

test("nothing is written around TLS", async () => {
  const { accepted } = await socketPair();
  expect(directWriter(new TLSSocket(accepted, { isServer: true }))("secret")).toBe(0);
});

test("a closed socket's output does not reach the next player to get its descriptor", async () => {
  const first = await socketPair();
  const [write, descriptor] = [directWriter(first.accepted), first.accepted._handle.fd];
  await once(first.accepted.destroy(), "close");
  // The lowest free descriptor goes to one of these.
  const later = [await socketPair(), await socketPair()];
  const inUse = later.flatMap(({ client, accepted, server }) => [client, accepted, server]);
  expect(inUse.map(({ _handle }) => _handle.fd)).toContain(descriptor);
  expect(write("private")).toBe(0);
});
