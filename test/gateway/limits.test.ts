import { expect, test } from "vitest";
import { TokenBucket } from "../../src/gateway/token-bucket.ts";
import { subscriberOf } from "../../src/platform/address.ts";
import { sharedGame, startGame } from "../support/game.ts";

const game = sharedGame({
  rateLimits: true,
  gateway: [
    "--connections-per-address",
    "3",
    "--logins-per-minute",
    "3",
    "--accounts-per-hour",
    "1",
  ],
});

/** Each test has a loopback address of its own. */
const from = (host) => game.visitor("A visitor", { localAddress: `127.0.0.${host}` });

test("a bucket gives its burst, then one token per interval", () => {
  const bucket = new TokenBucket(100, 100);
  for (let token = 0; token < 100; token++) expect(bucket.take(5000)).toBe(0);
  expect(bucket.take(5000)).toBe(100);
  expect(bucket.take(5100)).toBe(0);
  expect(bucket.take(5150)).toBe(50);
});

test("one IPv6 subscriber counts as one address", () => {
  expect(subscriberOf("2001:db8:0:1::5")).toBe(subscriberOf("2001:0db8::1:ffff:0:0:9"));
  expect(subscriberOf("2001:db8:0:1::5")).not.toBe(subscriberOf("2001:db8:0:2::5"));
  expect(subscriberOf("::ffff:192.0.2.1")).toBe("192.0.2.1");
});

test("commands past the burst are slowed and not lost", async () => {
  const al = from(2);
  const lines = Array.from({ length: 125 }, (_, number) => `think ${number}`);
  al.types(["create Al secret", ...lines].join("\r\n"));
  await al.sees(/^124$/);
  expect(al.lines).toContain(
    "You are sending commands too fast. The rest will run at 10 a second.",
  );
  expect(al.lines.filter((line) => /^\d+$/.test(line))).toHaveLength(125);
});

test("connections from one address are limited, and others are not", async () => {
  for (let open = 0; open < 3; open++) await from(3).sees("To play");
  const extra = from(3);
  await extra.sees("Too many connections from your address: the limit is 3.");
  await extra.closes();
  await from(4).sees("To play");
});

test("logins from one address are limited", async () => {
  const guesser = from(5);
  guesser.types(Array(4).fill("connect Wizard wrong").join("\r\n"));
  for (let guess = 0; guess < 3; guess++) await guesser.sees("has a different password");
  await guesser.sees("Too many login attempts from your address.");
});

test("new accounts from one address are limited, and a refused one does not count", async () => {
  const first = from(6);
  first.types("create Wizard secret\r\ncreate Bob secret\r\nthink made it");
  await first.sees(/^made it$/);
  const second = from(6);
  second.types("create Cy secret");
  await second.sees("Too many new characters from your address: the limit is 1 an hour.");
});

test("time at the login screen is limited, and time in the game is not", async () => {
  const hasty = await startGame({ gateway: ["--login-seconds", "1.5"] });
  const { al } = await hasty.players("Al");
  const lurker = hasty.visitor();
  await lurker.sees("You have been at the login screen too long.");
  await lurker.closes();
  expect(await al.does("think still here")).toBe("still here");
});
