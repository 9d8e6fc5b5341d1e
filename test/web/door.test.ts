import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { request } from "node:http";
import { connect } from "node:net";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { describe, expect, onTestFinished, test } from "vitest";
import { forwardedAddress } from "../../src/gateway/websocket/upgrade.ts";
import { newGame, sharedGame, startGame } from "../support/game.ts";
import { freePort } from "../support/process.ts";
import { findProgram, requires } from "../support/requirements.ts";
import { webPlayer, webVisitor } from "./support.ts";

const game = sharedGame({
  rateLimits: true,
  gateway: [
    ...["--web-origins", "https://friend.example/"],
    ...["--trusted-proxies", "127.0.0.2"],
    ...["--connections-per-address", "6"],
    ...["--max-unread-bytes", "65536", "--stall-seconds", "0.5"],
  ],
});

async function fetchRaw(path, options) {
  const sent = request({ host: "127.0.0.1", port: game.webPort, path, ...options }).end();
  const [response] = await once(sent, "response");
  return { status: response.statusCode, headers: response.headers, body: await buffer(response) };
}

describe("the client's files", () => {
  test("come with a strict policy, and total under 100 KB gzipped", async () => {
    let total = 0;
    for (const path of ["/?from=link", "/main.js", "/main.css", "/icon.svg"]) {
      const file = await fetchRaw(path, { headers: { "accept-encoding": "gzip" } });
      expect(file.status).toBe(200);
      expect(file.headers["content-security-policy"]).toMatch(/^default-src 'none'(?!.*unsafe)/);
      const again = await fetchRaw(path, { headers: { "if-none-match": file.headers.etag } });
      expect(again.status).toBe(304);
      total += file.body.length;
    }
    expect(total).toBeLessThan(100_000);
  });

  test.each(["/../cli/main.js", "/%2e%2e/cli/main.js", "/..\\.built", "/main.js%00", "//", "/%"])(
    "do not include %s",
    async (path) => expect((await fetchRaw(path)).status).toBe(404),
  );

  test("are only read", async () => {
    expect((await fetchRaw("/", { method: "POST" })).status).toBe(405);
  });
});

test("only the game's own pages and listed sites may open a websocket", async () => {
  for (const origin of [`http://127.0.0.1:${game.webPort}`, "https://friend.example"]) {
    await webVisitor(game, origin, { origin }).gets("hello");
  }
  for (const origin of ["https://other.example", "http://127.0.0.1:1", "null"]) {
    await webVisitor(game, origin, { origin }).sees("Unexpected server response: 403");
  }
});

test("a client that asks for another version is refused", async () => {
  await webVisitor(game, "New", { protocols: ["holomush.v2"] }).sees("response: 400");
  const either = webVisitor(game, "Either", { protocols: ["holomush.v2", "holomush.v1"] });
  await either.gets("hello");
  expect(either.socket.protocol).toBe("holomush.v1");
});

describe("X-Forwarded-For", () => {
  const via = (localAddress, claimed) =>
    webVisitor(game, claimed, { localAddress, headers: { "x-forwarded-for": claimed } });
  const ADMITTED = "To play, type";
  const REFUSED = "Too many connections from your address: the limit is 6.";

  test("is believed from a trusted proxy", async () => {
    for (let n = 0; n < 6; n++) await via("127.0.0.2", `10.0.0.${n}, 192.0.2.1`).sees(ADMITTED);
    await via("127.0.0.2", "192.0.2.1").sees(REFUSED);
    await via("127.0.0.2", "192.0.2.2").sees(ADMITTED);
  });

  test("is ignored from anyone else", async () => {
    for (let n = 0; n < 6; n++) await via("127.0.0.3", `192.0.2.${n}`).sees(ADMITTED);
    await via("127.0.0.3", "192.0.2.9").sees(REFUSED);
  });

  test.each([
    ["1.1.1.1, 192.0.2.1, 10.0.0.2", "192.0.2.1"],
    ["192.0.2.1:5000", "192.0.2.1"],
    ["[2001:DB8:0::1]:443", "2001:db8::1"],
    ["::ffff:192.0.2.1", "192.0.2.1"],
    ["192.0.2.1, unknown", "10.0.0.1"],
    ["", "10.0.0.1"],
  ])("%j means %s", (header, address) => {
    const isProxy = (ip) => ip.startsWith("10.");
    expect(forwardedAddress({ "x-forwarded-for": header }, "10.0.0.1", isProxy)).toBe(address);
  });
});

test("silent sockets give way to newer ones, and players are still let in", async () => {
  const sockets = [];
  onTestFinished(() => sockets.map((socket) => socket.destroy()));
  const localAddress = "127.0.0.4";
  for (let count = 0; count < 64; count++) {
    sockets.push(connect({ host: "127.0.0.1", port: game.webPort, localAddress }).resume());
    await once(sockets.at(-1), "connect");
  }
  const oldestCloses = once(sockets[0], "close");
  await webVisitor(game, "Late", { localAddress }).gets("hello");
  await oldestCloses;
  expect(sockets.filter((socket) => socket.destroyed)).toHaveLength(1);
});

test("too many frames close the connection, and too many requests are refused", async () => {
  const visitor = webVisitor(game, "Hasty", { localAddress: "127.0.0.5" });
  for (let count = 0; count < 100; count++) visitor.sends({ type: "watch", views: [] });
  await visitor.sees("Too many requests: the limit is 2 a second.");
  for (let count = 0; count < 9000; count++) visitor.sends({ type: "ack", seq: 0 });
  await visitor.sees("your client sent more than 100 frames a second");
  await visitor.closes();
});

test("a client that stops reading is dropped, and told why", async () => {
  const slow = await webPlayer(game, "Slow", { localAddress: "127.0.0.6" });
  const talkers = Object.values(await game.players("Al", "Bob", "Cy"));
  slow.socket.pause();
  // It has only ten seconds to read on once it is dropped.
  while (!game.gateway.stderr.includes("was not reading")) {
    await Promise.all(talkers.map((talker) => talker.does(`:%xr${"x".repeat(60_000)}`)));
  }
  slow.socket.resume();
  await slow.sees("your client left more than 65536 bytes of output unread");
  expect((await slow.gets("closed")).cause).toBe("dropped");
});

test("a peer that answers no pings is closed, and one that does stays", async () => {
  const pinging = await startGame({ gateway: ["--web-ping-seconds", "0.5"] });
  const alive = webVisitor(pinging);
  await alive.gets("hello");
  await webVisitor(pinging, "Dead", { autoPong: false }).closes();
  await once(alive.socket, "ping");
  expect(alive.ended).toBe(false);
});

describe("HTTPS", () => {
  requires(findProgram("openssl"), "OpenSSL");

  test("carries a websocket with the admin's certificate", async () => {
    const port = await freePort();
    const secure = newGame({
      files: {
        "gateway.yaml": `web_tls_addr: 127.0.0.1:${port}\ntls_cert: web.crt\ntls_key: web.key\n`,
      },
    });
    const make = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=game
      -addext subjectAltName=IP:127.0.0.1 -keyout web.key -out web.crt`;
    execFileSync("openssl", make.split(/\s+/), { cwd: secure.home, stdio: "ignore" });
    await secure.start();
    const ca = readFileSync(join(secure.home, "web.crt"));
    const origin = `https://127.0.0.1:${port}`;
    const al = await webPlayer(secure, "Al", { port, scheme: "wss", ca, origin });
    al.types("say safely");
    await al.sees('You say, "safely"');
  });
});

test("the client has none of the syntax that older phones lack", async () => {
  const read = async (name) => (await fetch(`http://127.0.0.1:${game.webPort}/${name}`)).text();
  expect((await read("main.js")).match(/\(\?<[=!]/g)).toBeNull();
  expect((await read("main.css")).match(/&|:has\(|light-dark\(|color-mix\(|\(from /g)).toBeNull();
});
