import "reflect-metadata";
import { KeyObject, webcrypto } from "node:crypto";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import * as x509 from "@peculiar/x509";
import { expect, test } from "vitest";
import { DAY_MS, json, run } from "../admin/support.ts";
import { FAKETIME, FalseClock } from "../support/false-clock.ts";
import { newGame } from "../support/game.ts";
import { requires } from "../support/requirements.ts";

requires(FAKETIME, "libfaketime");

const YEAR = 365;

async function gameOn(clock, options = {}) {
  // A plugin that is still loading would hold the history back.
  const files = { "plugins/_dice.lua": "", ...options.files };
  return newGame({ ...options, files, env: clock.env }).start();
}

async function restartAt(game, clock, daysAhead) {
  await game.stop();
  clock.set(daysAhead);
  await game.start();
}

test("starts with the clock years ahead and behind lock nobody out, and erase nothing", async () => {
  const clock = new FalseClock();
  const game = await gameOn(clock, { core: ["--retention-days", "location=7"] });
  const { al } = await game.players("Al");
  await al.does("say said at 0");
  await al.quits();

  const offsets = [2 * YEAR, -40 * YEAR, 0];
  for (const daysAhead of offsets) {
    await restartAt(game, clock, daysAhead);
    const back = await game.connect("Al");
    await back.does(`say said at ${daysAhead}`);
    await back.quits();
    await game.core.sees("Applied retention");
    const { stdout } = await game.cli(["doctor"], { env: clock.env });
    expect(stdout).toMatch(daysAhead === 0 ? /^ok +clock/m : /^WARNING +clock +The machine's/m);
  }
  const said = (await run(game, ["events", "--type", "say"])).match(/(?<=said at )-?\d+/g);
  expect(said.map(Number)).toEqual([0, ...offsets]);
  await (await game.wizard()).sees("If the clock is wrong, set it.");
});

test("a game founded decades ago by its clock carries on when the clock is set", async () => {
  const clock = new FalseClock(-55 * YEAR);
  const game = await gameOn(clock);
  clock.set(0);
  await game.core.sees("Renewed admin.crt.");
  await game.players("Al");
  expect(await json(game, ["status"])).toMatchObject({ players: 1 });
});

test.each([2 * YEAR, -2 * YEAR])(
  "a ban made with the clock out by %d days keeps its length, and older ones stay",
  async (daysAhead) => {
    const clock = new FalseClock();
    const game = await gameOn(clock);
    await game.players("Al", "Bob");
    const wizard = await game.wizard();
    await wizard.does("@ban Al=10d early\r\n@sitelock 192.0.2.1=10d early");
    clock.set(daysAhead);
    await game.core.sees("If the clock is wrong");
    await wizard.does("@ban Bob=10d late\r\n@sitelock 192.0.2.2=10d late");
    clock.set(0);
    await game.core.sees("has been put right");

    const listed = await wizard.does("@ban\r\n@sitelock");
    const ends = listed.match(/\d{4}-\d\d-\d\d \d\d:\d\d UTC/g);
    const daysLeft = ends.map((end) => Math.round((Date.parse(end) - Date.now()) / DAY_MS));
    expect(daysLeft).toEqual([10, 10, 10, 10]);
  },
);

test("backups go on under a clock that is behind, and misdated ones do not push out the rest", async () => {
  const clock = new FalseClock();
  const game = await gameOn(clock, { core: ["--backup-hours", "0.0003", "--backups-kept", "2"] });
  const years = () =>
    readdirSync(join(game.home, "backups")).flatMap(
      (name) => /^scheduled-(\d{4})/.exec(name)?.[1] ?? [],
    );
  const yearIn = (days) => String(new Date(Date.now() + days * DAY_MS).getUTCFullYear());
  await game.core.sees("Made a scheduled backup");
  for (const daysAhead of [2 * YEAR, -2 * YEAR]) {
    clock.set(daysAhead);
    await expect.poll(years, { timeout: 60_000 }).toEqual([yearIn(daysAhead), yearIn(daysAhead)]);
  }
});

test("certificates that the first release dated in the future are mended at a start", async () => {
  const algorithm = { name: "ECDSA", namedCurve: "P-256", hash: "SHA-256" };
  const notBefore = new Date(Date.now() + 2 * YEAR * DAY_MS);
  const notAfter = new Date(Date.now() + 6 * YEAR * DAY_MS);
  const files = {};
  let signingKey: webcrypto.CryptoKey;
  for (const name of ["root-ca", "core", "gateway", "admin"]) {
    const keys = await webcrypto.subtle.generateKey(algorithm, true, ["sign", "verify"]);
    signingKey ??= keys.privateKey;
    const certificate = await x509.X509CertificateGenerator.create({
      subject: `CN=holomush-old, OU=${name}`,
      issuer: "CN=holomush-old, OU=root-ca",
      ...{
        notBefore,
        notAfter,
        signingKey,
        publicKey: keys.publicKey,
        signingAlgorithm: algorithm,
      },
      extensions: [
        new x509.SubjectAlternativeNameExtension([{ type: "dns", value: "holomush-old" }]),
      ],
    });
    files[`certs/${name}.crt`] = certificate.toString("pem");
    files[`certs/${name}.key`] = KeyObject.from(keys.privateKey).export({
      type: "pkcs8",
      format: "pem",
    });
  }
  const game = newGame({ files });
  await game.choosePorts();
  await game.startCore();
  await game.startGateway();
  await game.players("Al");
  expect(await json(game, ["status"])).toMatchObject({ players: 1 });
});
