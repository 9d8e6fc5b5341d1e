import { once } from "node:events";
import { createServer } from "node:net";
import { expect, test } from "vitest";
import { freePort, reservePort } from "./process.ts";

test("a port is handed out once, even while nothing listens on it", async () => {
  const port = await freePort();
  expect(await reservePort(port)).toBe(false);
  const server = createServer().listen(port, "127.0.0.1");
  await once(server, "listening");
  await once(server.close(), "close");
  expect(await reservePort(port)).toBe(false);
});
