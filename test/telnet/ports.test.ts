import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { createServer as createHttpServer } from "node:http";
import { connect } from "node:net";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { connect as connectTls } from "node:tls";
import { expect, onTestFinished, test, vi } from "vitest";
import { Ports } from "../../src/gateway/ports/ports.ts";
import { parseProxyHeader } from "../../src/gateway/ports/proxy-header.ts";
import { createAuthority, issueCertificate } from "../../src/platform/certificates/issue.ts";
import { GATEWAY_SETTINGS } from "../../src/platform/settings/index.ts";
import { temporaryFolder } from "../support/process.ts";
import { Transcript } from "../support/transcript.ts";

const authority = await createAuthority("test");
const issue = (expires) => issueCertificate(authority, "test", "core", expires);
const PROXIED = { trusted_proxies: "127.0.0.0/8" };
const V1 = "PROXY TCP4 203.0.113.7 192.0.2.1 5000 4201\r\n";
const v2 = (hex) => Buffer.from(`0d0a0d0a000d0a515549540a${hex.replaceAll(" ", "")}`, "hex");
const V2 = v2("21 11 000c cb007107 c0000201 1388 1069");

/** A port that answers the first bytes with the sender's address and those bytes. */
async function openPort(settings, spec = {}, { pair, accept } = {}) {
  const folder = temporaryFolder();
  const install = ({ cert, key }) => {
    writeFileSync(join(folder, "site.key"), key);
    writeFileSync(join(folder, "site.crt"), cert);
  };
  install(pair ?? (await issue()));
  const log = new Transcript("The log");
  const write = (...entry) => log.write(`${entry.at(-1)}\n`);
  const ports = new Ports(
    folder,
    GATEWAY_SETTINGS.parse({ tls_cert: "site.crt", tls_key: "site.key", ...settings }),
    { info: write, warn: write },
  );
  const address = { host: "127.0.0.1", port: 0 };
  const listener = await ports.open(
    { scheme: "test", address, flag: "--test-addr", tls: false, proxyHeader: "required", ...spec },
    accept ?? ((socket, from) => socket.once("data", (bytes) => socket.end(`${from} ${bytes}`))),
  );
  onTestFinished(() => listener.close());
  const dial = () => connect(Number(new URL(listener.url).port), "127.0.0.1").on("error", () => {});
  return { ports, log, install, dial };
}

const ask = (socket, bytes) => text(socket.end(bytes));
const secure = (socket) => connectTls({ socket, ca: authority.cert, servername: "localhost" });

test.each([
  [Buffer.from(V1), "203.0.113.7"],
  [Buffer.from("PROXY TCP6 2001:DB8:0::7 ::1 1 2\r\n"), "2001:db8::7"],
  [Buffer.from("PROXY UNKNOWN\r\n"), undefined],
  [V2, "203.0.113.7"],
  [v2("21 11 0010 cb007107 c0000201 1388 1069 04000100"), "203.0.113.7"],
  [v2(`21 21 0024 20010db8${"0".repeat(23)}7 ${"0".repeat(32)} 1388 1069`), "2001:db8::7"],
  [v2("20 00 0000"), undefined],
])("PROXY header %# is read once it is whole", (header, address) => {
  for (let cut = 1; cut < header.length; cut++) {
    expect(parseProxyHeader(header.subarray(0, cut))).toBe("incomplete");
  }
  expect(parseProxyHeader(Buffer.concat([header, V2]))).toEqual({ length: header.length, address });
});

test.each([
  Buffer.from("PROXY TCP4 example.org 192.0.2.1 1 2\r\n"),
  Buffer.from("PROXY TCP4 ::1 ::1 1 2\r\n"),
  Buffer.from(`PROXY ${"x".repeat(200)}`),
  v2("31 11 000c"),
  v2("21 11 ffff"),
  v2("21 11 0004 cb007107"),
])("bad PROXY header %# is refused", (header) => {
  expect(parseProxyHeader(header)).toBe("malformed");
});

test("a PROXY header is believed only from a trusted proxy, which must send one", async () => {
  const direct = await openPort({ trusted_proxies: "10.0.0.0/8, ::1" });
  expect(await ask(direct.dial(), V1)).toBe(`127.0.0.1 ${V1}`);
  expect(
    ["10.1.2.3", "::ffff:10.1.2.3", "::1", "11.0.0.1", "junk"].map((address) =>
      direct.ports.isTrustedProxy(address),
    ),
  ).toEqual([true, true, true, false, false]);

  const { dial } = await openPort(PROXIED);
  expect(await ask(dial(), `${V1}hello`)).toBe("203.0.113.7 hello");
  expect(await ask(dial(), "hello")).toContain("it sent no PROXY header");
  expect(await ask(dial(), "PROXY nonsense\r\n")).toContain("malformed");
});

test("an HTTP server gets requests from a proxy with or without a header", async () => {
  const http = createHttpServer((request, response) => response.end(request.socket.from));
  const accept = (socket, from) => http.emit("connection", Object.assign(socket, { from }));
  const { dial } = await openPort(PROXIED, { proxyHeader: "optional" }, { accept });
  expect(await ask(dial(), "GET / HTTP/1.0\r\n\r\n")).toMatch(/\n127\.0\.0\.1$/);
  expect(await ask(dial(), `${V1}GET / HTTP/1.0\r\n\r\n`)).toMatch(/\n203\.0\.113\.7$/);
});

test("TLS starts after the PROXY header, or with none where that is allowed", async () => {
  const { dial } = await openPort(PROXIED, { tls: true, proxyHeader: "optional" });
  const socket = dial();
  await new Promise((resolve) => socket.write(V2, resolve));
  expect(await ask(secure(socket), "hello")).toBe("203.0.113.7 hello");
  expect(await ask(secure(dial()), "hello")).toBe("127.0.0.1 hello");
});

test("a renewed certificate is used, and a bad one is not", async () => {
  const { dial, install, log } = await openPort({}, { tls: true });
  const served = async () => {
    const socket = secure(dial());
    await once(socket, "secureConnect");
    onTestFinished(() => void socket.destroy());
    return socket.getPeerX509Certificate().toString();
  };
  const first = await served();
  const renewed = await issue();
  install({ cert: renewed.cert, key: authority.key });
  await log.sees(/Keeping the old TLS certificate.*is not the key of/);
  expect(await served()).toBe(first);
  install(renewed);
  await log.sees("Loaded the renewed");
  expect(await served()).toBe(renewed.cert);
});

test("a certificate that cannot be used is explained", async () => {
  const opening = (settings, pair) => openPort(settings, { tls: true }, { pair });
  await expect(opening({ tls_key: undefined })).rejects.toThrow("--test-addr needs a certificate");
  await expect(opening({ tls_cert: "absent.crt" })).rejects.toThrow(/ENOENT.*Set tls_cert/);
  await expect(opening({ tls_key: "site.crt" })).rejects.toThrow("Set tls_key");
  await expect(opening({}, await issue(new Date(1e12)))).rejects.toThrow(/expired on .* 2001/);
});

test("silent connections give way to new ones, and then time out", async () => {
  const { dial } = await openPort({ connections_per_address: 2 }, { tls: true });
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  onTestFinished(() => void vi.useRealTimers());
  const [oldest, newer] = [dial(), dial()].map((socket) => once(socket.resume(), "close"));
  expect(await ask(secure(dial()), "hello")).toBe("127.0.0.1 hello");
  await oldest;
  vi.advanceTimersByTime(10_000);
  await newer;
});
