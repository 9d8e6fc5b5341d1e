import { connect } from "node:net";
import { connect as connectTls } from "node:tls";
import fc from "fast-check";
import { expect, test } from "vitest";
import { createAuthority, issueCertificate } from "../../src/platform/certificates/issue.ts";
import { sharedGame, startGame } from "../support/game.ts";
import { freePort } from "../support/process.ts";
import { DO, dial, enter, GMCP, MCCP2, MSSP, OFFERS, RawClient, sub, WILL } from "./support.ts";

const game = sharedGame({ gateway: ["--max-unread-bytes", "200000", "--stall-seconds", "0.5"] });

test("a line over 64 KiB is refused before it ends, and the next one runs", async () => {
  const client = await enter(game, "Long");
  client.send(`say ${"x".repeat(200_000)}`);
  await client.sees("That line is too long, and was dropped: the limit is 64 KiB.");
  expect(await client.exchange("xxx\r\nthink next\r\n")).toBe("next\r\n");
});

test("telnet's own erase commands work", async () => {
  const client = await enter(game, "Typo");
  expect(await client.exchange("oops\xff\xf8think ax\xff\xf7b\r\n")).toBe("ab\r\n");
});

test("control characters never reach another player", async () => {
  const [from, to] = [await enter(game, "From"), await enter(game, "To")];
  await from.exchange("say a\x1b[A\x07\xc2\x9bb\r\n");
  expect(await to.sees("From says")).toMatch(/^From says, "a[ -~]*b"$/);
});

test("a paste of 5,000 lines runs in order up to a bound, and the rest is reported", async () => {
  const { paster, other } = await game.players("Paster", "Other");
  paster.types(Array.from({ length: 5000 }, (_, at) => `think n${at}`).join("\n"));
  expect(await other.does("think served")).toBe("served");
  const [, dropped, first] = /(\d+) lines.*"think n(\d+)"/.exec(await paster.sees("Dropped"));
  const ran = (await paster.heard()).match(/^n\d+$/gm);
  expect(ran).toEqual(Array.from({ length: Number(first) }, (_, at) => `n${at}`));
  expect(ran.length + Number(dropped)).toBe(5000);
});

test("a client that stops reading is dropped and told why, and then catches up", async () => {
  const { stalled, talker } = await game.players("Stalled", "Talker");
  stalled.socket.pause();
  let said = 0;
  while (!game.gateway.stderr.includes("was not reading")) {
    expect(await talker.does(`say ${said++} ${"x".repeat(30_000)}`)).toContain("You say");
  }
  stalled.socket.resume();
  await stalled.closes();
  expect(stalled.lines.at(-1)).toMatch(/^Disconnected: your client fell more than 195 KiB behind/);

  const back = await game.connect("Stalled");
  const numbers = [...stalled.lines, ...back.lines].flatMap(
    (line) => /^Talker says, "(\d+) x{30000}"$/.exec(line)?.[1] ?? [],
  );
  expect([...new Set(numbers)]).toEqual(Array.from({ length: said }, (_, at) => String(at)));
});

test("noise on every option leaves the Gateway serving", async () => {
  const noise = fc.string({ unit: fc.nat(255).map((code) => String.fromCharCode(code)) });
  const option = fc.constantFrom(..."\x01\x18\x19\x1f\x2a\x46\x56\xc9");
  const json = fc.json().map((value) => sub(GMCP, `Core.Supports.Set ${value}`));
  const piece = fc.oneof(
    noise,
    json,
    fc
      .tuple(fc.constantFrom(WILL, DO, DO, "\xff\xfc", "\xff\xfe"), option)
      .map((parts) => parts.join("")),
    fc
      .tuple(option, fc.constantFrom(..."\0\x01\x02\x03"), noise)
      .map(([code, kind, rest]) => sub(code, kind + rest)),
  );
  for (const pieces of fc.sample(fc.array(piece, { minLength: 300, maxLength: 400 }), {
    seed: 4201,
    numRuns: 20,
  })) {
    const client = dial(game);
    client.socket.end(pieces.join(""), "latin1");
    await client.closes();
  }
  expect(await (await enter(game, "After")).exchange("think alive\r\n")).toBe("alive\r\n");
});

test("players come in over TLS and through a proxy, and are limited by their own address", async () => {
  const authority = await createAuthority("test");
  const { cert, key } = await issueCertificate(authority, "test", "core");
  const tlsPort = await freePort();
  const settings = `telnet_tls_addr: 127.0.0.1:${tlsPort}\ntls_cert: site.crt\ntls_key: site.key
trusted_proxies: [127.0.0.1]\nconnections_per_address: 1\n`;
  const files = { "site.crt": cert, "site.key": key, "gateway.yaml": settings };
  const proxied = await startGame({ files, rateLimits: true });
  const header = (last) => `PROXY TCP4 203.0.113.${last} 192.0.2.1 5000 4201\r\n`;

  const socket = connect(tlsPort, "127.0.0.1");
  await new Promise((resolve) => socket.write(header(1), resolve));
  const secure = new RawClient(connectTls({ socket, ca: authority.cert, servername: "localhost" }));
  expect(await secure.exchange(`${DO + MCCP2}create Al player-secret\r\n`)).toContain(OFFERS);

  const bob = await enter(proxied, "Bob", header(2) + DO + MSSP);
  expect(bob.bytes).toContain(`\x01TLS\x02${tlsPort}\x01`);
  await secure.receives("Bob has connected.");
  const second = dial(proxied);
  second.send(header(1));
  await second.sees("Too many connections from your address");
  secure.send("quit\r\n");
  await secure.closes();
});
