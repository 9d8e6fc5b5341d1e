import fc from "fast-check";
import { expect, test } from "vitest";
import { BoundedBuffer } from "../../src/gateway/telnet/bounded-buffer.ts";
import { LineReader } from "../../src/gateway/telnet/line-reader.ts";
import { Negotiator } from "../../src/gateway/telnet/negotiator.ts";
import { OPTIONS } from "../../src/gateway/telnet/options/index.ts";
import { TelnetParser } from "../../src/gateway/telnet/parser.ts";
import { decodeMixed } from "../../src/platform/decode-text.ts";
import { GMCP, NAWS, sub, utf8, WILL } from "./support.ts";

const FUZZ = { seed: 4201, numRuns: 500 };

/** All that the parser and the line reader make of some packets. */
function read(packets) {
  const found = [];
  const lines = new LineReader({
    decode: decodeMixed,
    onLine: (line) => found.push(line),
    onLongLine: () => found.push(["too long"]),
  });
  const parser = new TelnetParser({
    onData: (...range) => lines.read(...range),
    onCommand() {},
    onNegotiation: (verb, option) => found.push([verb, option]),
    onSubnegotiation: (option, payload) => found.push([option, payload.toString("latin1")]),
  });
  for (const packet of packets) parser.read(Buffer.from(packet, "latin1"));
  return found;
}

test.each([
  ["every line ending", "a\r\nb\nc\r\0d\re\n\rf\r\n", ["a", "b", "c", "d", "e", "f"]],
  ["blank lines", "\r\n\r\n\n\n\r\0\r\0", ["", "", "", "", ""]],
  ["backspace and delete", "\b;\blooj\x7fk\r\n", ["look"]],
  ["erasing wide characters", utf8("a한😀\b\x7fb\n"), ["ab"]],
  ["CP1252", "say it\x92s \x93caf\xe9\x94\n", ["say it’s “café”"]],
  ["CP1252 amid UTF-8", `${utf8("é한")}\x92\xe0\x80\x80\n`, ["é한’à€€"]],
  ["a doubled 255", "\xff\xffb\n", ["ÿb"]],
  ["commands inside a line", `l\xff\xf1o${WILL}${NAWS}ok\r\xff\xf1\n`, [[251, 31], "look"]],
  ["a subnegotiation", sub(NAWS, "\0\xff\xff\r\n"), [[31, "\0\xff\r\n"]]],
  ["an empty one", "\xff\xfa\xff\xf0a\n", ["a"]],
  ["one that is never closed", `\xff\xfa${GMCP}x${WILL}${NAWS}a\n`, [[251, 31], "a"]],
  ["one that is too long", `${sub(GMCP, "x".repeat(9000))}a\n`, ["a"]],
  ["a line of 64 KiB", `${"x".repeat(65_536)}\n`, ["x".repeat(65_536)]],
  ["a longer one", `${"x".repeat(65_537)}\r\na\n`, [["too long"], "a"]],
])("%s, whole or a byte at a time", (_name, bytes, expected) => {
  expect(read([bytes])).toEqual(expected);
  expect(read([...bytes])).toEqual(expected);
});

test("any bytes, split anywhere, mean the same", () => {
  const byte = fc.oneof(
    fc.constantFrom(..."\xff\xff\xff\xfa\xf0\xfb\xfd\r\n\0\b\xc3\xa9a"),
    fc.nat(255).map((code) => String.fromCharCode(code)),
  );
  const packets = fc.array(fc.string({ unit: byte, maxLength: 12 }), { size: "medium" });
  fc.assert(
    fc.property(packets, (cut) => void expect(read(cut)).toEqual(read([cut.join("")]))),
    FUZZ,
  );
});

test("input that never ends takes no more memory than the limit", () => {
  const buffer = new BoundedBuffer(65_536);
  const chunk = Buffer.alloc(4096);
  const before = process.memoryUsage().arrayBuffers;
  for (let sent = 0; sent < 20_000; sent++) buffer.append(chunk, 0, chunk.length);
  expect(process.memoryUsage().arrayBuffers - before).toBeLessThan(1024 * 1024);
  expect(buffer.take()).toBeUndefined();
});

const ourChange = fc.boolean();
const theirChange = fc.tuple(
  fc.constantFrom(251, 252, 253, 254),
  fc.constantFrom(3, ...OPTIONS.map((option) => option.code)),
);

// The second peer breaks RFC 1143, and only the limit on answers can stop it.
test.each([
  ["at once, however often we change our mind", ourChange, 20],
  ["in the end, however often it changes its own", fc.oneof(ourChange, theirChange), 1100],
])("a peer that acknowledges everything comes to rest %s", (_name, step, most) => {
  const acknowledgement = { 251: 253, 252: 254, 253: 251, 254: 252 };
  fc.assert(
    fc.property(fc.array(step, { maxLength: 30, size: "max" }), (steps) => {
      const sent = [];
      const wire = { write: (bytes) => sent.push(bytes), setEncoder() {} };
      const negotiator = new Negotiator({
        wire,
        lobby: { link: {} },
        learn() {},
        setSideband() {},
      });
      negotiator.makeOffers();
      for (const step of steps) {
        if (Array.isArray(step)) negotiator.onNegotiation(...step);
        else negotiator.want(OPTIONS[0], step);
      }
      // The loop also meets what is sent while it runs.
      for (const bytes of sent) {
        const verb = acknowledgement[bytes.charCodeAt(1)];
        if (verb) negotiator.onNegotiation(verb, bytes.charCodeAt(2));
        if (sent.length > most) break;
      }
      expect(sent.length).toBeLessThan(most);
    }),
    FUZZ,
  );
});
