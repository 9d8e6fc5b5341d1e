import { beforeAll, expect, test } from "vitest";
import { createSelfSigned } from "../../src/platform/certificates/issue.ts";
import { parseHandshake } from "../../src/plugins/binary/handshake.ts";
import { sharedGame } from "../support/game.ts";
import { logged, manifest, plainPlugin, writeExecutable } from "./support.ts";

const script = (body) => `#!/bin/sh\n${body}\n`;
const prints = (line) => script(`echo '${line}'; exec sleep 600`);

function elfFor(machine) {
  const header = Buffer.alloc(64, "\x7fELF\x02\x01", "latin1").fill(0, 6);
  header.writeUInt16LE(machine, 18);
  return header;
}

const CASES = {
  "other-processor": [elfFor(243), /is built for riscv64, and this machine is .*Build it for/],
  windows: ["MZ\x90\x00", /is built for Windows, and this machine is/],
  "source-code": ["package main\n", /is neither a program nor a script\. Compile it/],
  "no-interpreter": ["#!/nowhere/python\n", /a script for \/nowhere\/python, which is missing/],
  crlf: ["#!/bin/sh\r\nexit\r\n", /has Windows line endings\. Save it with Unix ones/],
  exits: [
    script("echo 'no licence key' >&2; exit 7"),
    /exited with code 7 before its handshake\. It must serve .*stderr.*no licence key/,
  ],
  chatty: [
    prints("Starting up"),
    /printed .+Starting up.+ before its handshake\. Send other output/,
  ],
  "app-version": [prints("1|2|unix|s|grpc"), /version 2 of the plugin protocol.*ProtocolVersion 1/],
  "core-version": [prints("2|1|unix|s|grpc"), /version 2 of go-plugin's own protocol/],
  "net-rpc": [prints("1|1|unix|s|netrpc|"), /speaks net\/rpc.*set GRPCServer/],
  "old-net-rpc": [prints("1|1|unix|s"), /speaks net\/rpc/],
  // An address set aside for documentation. It is refused as it is read.
  elsewhere: [
    prints("1|1|tcp|192.0.2.1:1234|grpc"),
    /not this machine's loopback\. Have it listen/,
  ],
  "bad-certificate": [
    prints("1|1|unix|s|grpc|AAAA"),
    /certificate in its handshake cannot be read/,
  ],
  "not-listening": [prints("1|1|unix|s|grpc"), /health check at .* failed .*It must serve gRPC/],
  silent: [script("exec sleep 600"), /no handshake within 20 seconds\. It must print .*flush/],
};

const [served, claimed] = [
  await createSelfSigned(["localhost"]),
  await createSelfSigned(["localhost"]),
];
const game = sharedGame({
  files: {
    ...manifest("missing", { executable: "run" }),
    ...manifest("no-run-bit", { executable: "run" }),
    "plugins/no-run-bit/run": script("exit"),
    ...plainPlugin("impostor", {
      env: { TLS_PAIR: JSON.stringify({ ...served, claimed: claimed.cert }) },
    }),
  },
});

beforeAll(() => {
  for (const [name, [content]] of Object.entries(CASES)) {
    writeExecutable(game, `plugins/${name}/run`, content);
    game.write(...Object.entries(manifest(name, { executable: "run" }))[0]);
  }
});

test.each([
  ["missing", /there is no file .*missing\/run\. Build it, or correct binary-plugin\.executable/],
  ["no-run-bit", /run is not executable\. Run chmod \+x/],
  ["impostor", /health check at .* failed .*certificate/],
  ...Object.entries(CASES).map(([name, [, error]]) => [name, error]),
])("%s is told the cause and the fix", async (name, error) => {
  expect(await logged(game, `The plugin ${name} did not load`)).toMatch(error);
});

test.each([
  ["127.0.0.1:1234", "ipv4:127.0.0.1:1234"],
  ["127.8.8.8:1234", "ipv4:127.8.8.8:1234"],
  ["localhost:1234", "ipv4:127.0.0.1:1234"],
  [":1234", "ipv4:127.0.0.1:1234"],
  ["0.0.0.0:1234", "ipv4:127.0.0.1:1234"],
  ["[::1]:1234", "ipv6:[::1]:1234"],
  ["[::]:1234", "ipv6:[::1]:1234"],
])("the address %s is read as %s", (address, target) => {
  expect(parseHandshake(`1|1|tcp|${address}|grpc\r`, "/").target).toBe(target);
});

test.each([
  "192.0.2.1:1",
  "[2001:db8::1]:1",
  "[::ffff:192.0.2.1]:1",
  "127.0.0.1.example.com:1",
  "127.0.0.1:1,192.0.2.1:1",
  "127.0.0.1",
  "127.0.0.1:0",
])("the address %s is refused", (address) => {
  expect(() => parseHandshake(`1|1|tcp|${address}|grpc`, "/")).toThrow(address);
});
