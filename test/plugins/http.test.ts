// Every request here goes to a server of the test's own, and every name resolves to loopback.
import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { afterAll, beforeAll, beforeEach, expect, test } from "vitest";
import { SYSTEM_CLOCK } from "../../src/platform/clock.ts";
import { httpClient } from "../../src/plugins/http/client.ts";
import { isHostEntry, isPublicAddress } from "../../src/plugins/http/hosts.ts";
import { PluginGame } from "./plugin-game.ts";
import { evaluator, folderPlugin } from "./support.ts";

let received = [];

async function mock() {
  const server = createServer(async (request, response) => {
    const { method, url, headers } = request;
    received.push({ method, url, headers, body: await text(request) });
    const [, action, rest] = /^\/(\w*)\??(.*)/.exec(url);
    if (action === "to") response.writeHead(302, { location: rest || "/to" }).end();
    else if (action === "big") response.end("x".repeat(300_000));
    else if (action === "drip") response.write("x");
    else response.writeHead(201, { "X-Sky": "blue" }).end("café");
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return Object.assign(server, { port: server.address().port });
}

const [open, closed] = [await mock(), await mock()];
const API = `http://api.test:${open.port}`;
const code = `${evaluator("lua")}
  holomush.on_http_response("got", function(response) print(json.encode(response)) end)`;
const hosts = [
  ...[`api.test:${open.port}`, `*.cdn.test:${open.port}`, `127.0.0.1:${open.port}`],
  `inside.test:${closed.port}`,
];
const game = new PluginGame(
  folderPlugin("web", code, { capabilities: ["http.request"], hosts }),
  SYSTEM_CLOCK,
  httpClient(async () => [{ address: "127.0.0.1", family: 4 }]),
);

const request = (url, options = "nil", state = "nil") =>
  `holomush.http_request("got", "${url}", ${options}, ${state})`;
const responses = () =>
  game.logOf("web").flatMap((line) => (line.startsWith("{") ? JSON.parse(line) : []));
let lastId = 0;

async function fetched(url, options) {
  const id = ++lastId;
  expect(await game.says(`lua return ${request(url, options, `{ id = ${id} }`)}`)).toBe("true");
  const find = () => responses().find(({ state }) => state.id === id);
  await expect.poll(find, { timeout: 15_000 }).toBeDefined();
  return find();
}

beforeAll(() => game.start());
beforeEach(() => {
  received = [];
});
afterAll(async () => {
  await game.stop();
  for (const server of [open, closed]) server.close().closeAllConnections();
});

test("the admin is told of a plugin's new hosts", () => {
  expect(game.logOf("web")).toContain(`It may now send requests to ${hosts.join(", ")}.`);
});

test("a request's answer comes to its handler, with its state", async () => {
  const options = '{ body = json.encode({ a = 1 }), headers = { Authorization = "key" } }';
  expect(await fetched(`${API}/post`, options)).toMatchObject({
    status: 201,
    body: "café",
    headers: { "x-sky": "blue" },
  });
  const headers = { authorization: "key", "content-type": "application/json" };
  expect(received).toMatchObject([{ method: "POST", body: '{"a":1}', headers }]);
});

test("a handler that fails sends nothing, and the rest go in order", async () => {
  await game.says(`lua ${request(`${API}/lost`)} error("no")`);
  await game.says(`lua ${[1, 2, 3].map((n) => request(`${API}/${n}`)).join(" ")}`);
  await fetched(`${API}/4`);
  expect(received.map(({ url }) => url)).toEqual(["/1", "/2", "/3", "/4"]);
});

test("a redirect to another listed host is followed, without credentials", async () => {
  const url = `${API}/to?http://a.cdn.test:${open.port}/end`;
  expect((await fetched(url, '{ headers = { ["X-Key"] = "k" } }')).status).toBe(201);
  expect(received.map(({ headers }) => headers["x-key"])).toEqual(["k", undefined]);
});

test.each([
  [
    "a redirect off the list",
    `${API}/to?http://127.0.0.1:${closed.port}/`,
    "not one of the hosts",
    1,
  ],
  [
    "a name at a private address",
    `http://inside.test:${closed.port}/`,
    "private address 127.0.0.1",
    0,
  ],
  [
    "a redirect to such a name",
    `${API}/to?http://inside.test:${closed.port}/`,
    "private address",
    1,
  ],
  ["endless redirects", `${API}/to`, "more than 5 times", 6],
  ["a large answer", `${API}/big`, "over 256 KiB", 1],
])("%s is an error", async (_, url, error, arrivals) => {
  expect(await fetched(url)).toMatchObject({ status: 0, error: expect.stringContaining(error) });
  expect(received).toHaveLength(arrivals);
});

test("an answer that never ends times out", async () => {
  expect((await fetched(`${API}/drip`, "{ timeout = 0.2 }")).error).toBe("timed out after 0.2 s");
});

test.each([
  ["an unlisted port", request(`http://api.test:${closed.port}/`), "not one of the hosts"],
  ["a lookalike name", request(`http://evilcdn.test:${open.port}/`), "not one of the hosts"],
  ["another scheme", request(`ftp://api.test:${open.port}/`), "must start with https://"],
  ["a Host header", request(API, '{ headers = { Host = "x" } }'), "only the server sets Host"],
  ["a line break", request(API, '{ headers = { A = "x\\r\\nB: y" } }'), "Invalid character"],
  ["a large body", request(API, '{ body = ("x"):rep(300000) }'), "at most 256 KiB"],
  ["an unknown handler", request(API).replace("got", "gone"), 'give "gone" a handler first'],
])("%s fails the handler", async (_, code, error) => {
  expect(await game.says(`lua ${code}`)).toContain(error);
});

test("unanswered requests are bounded, and each gets one error after a restart", async () => {
  const stuck = request(`${API}/drip`, "{ timeout = 60 }", "{ stuck = true }");
  await game.says(`lua for i = 1, 100 do ${stuck} end`);
  expect(await game.says(`lua return ${stuck}`)).toContain("nil, The plugin has 100 unanswered");
  await expect.poll(() => received).toHaveLength(1);

  await game.stop();
  await game.start();
  await game.settled();
  expect(game.plugins.info("web")).toMatchObject({ handled: 100, failed: 0 });
  expect(responses().at(-1)).toMatchObject({
    state: { stuck: true },
    error: expect.stringContaining("restarted"),
  });
  await fetched(`${API}/after`);
  expect(received.map(({ url }) => url)).toEqual(["/drip", "/after"]);
});

test("addresses and the manifest's entries are classified, with no connection", () => {
  const inside = [
    "10.1.2.3",
    "172.31.0.1",
    "169.254.0.1",
    "0.0.0.0",
    "::1",
    "fd00::1",
    "::ffff:10.0.0.1",
  ];
  expect(inside.filter(isPublicAddress)).toEqual([]);
  expect(["203.0.113.1", "2001:db8::1"].every(isPublicAddress)).toBe(true);
  expect(["a.test", "*.a.test:8443", "[::1]:80", "localhost"].every(isHostEntry)).toBe(true);
  const unfit = ["*", "*.test", "https://a.test", "A.test", "a.test:99999", "0x7f.1", "*.0.0.1"];
  expect(unfit.filter(isHostEntry)).toEqual([]);
});
