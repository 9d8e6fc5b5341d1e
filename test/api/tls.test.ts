import { X509Certificate } from "node:crypto";
import { cpSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { connect } from "node:tls";
import { expect, test } from "vitest";
import { loadAuthority, loadIdentity } from "../../src/platform/certificates/identity.ts";
import { createAuthority, issueCertificate } from "../../src/platform/certificates/issue.ts";
import { newGame, sharedGame } from "../support/game.ts";

const game = sharedGame();
const certs = join(game.home, "certs");

/** Whether the Core starts to speak HTTP/2. TLS 1.3 refuses a client only after the handshake. */
function isServed(options) {
  const core = { host: "127.0.0.1", port: game.grpcPort, ca: loadAuthority(certs).cert };
  const socket = connect({ ...core, ALPNProtocols: ["h2"], ...options }).on("error", () => {});
  return new Promise((resolve) => {
    socket.on("data", () => resolve(true)).on("close", () => resolve(false));
  }).finally(() => socket.destroy());
}

test("the first start makes private keys, and a Core certificate that names the game", () => {
  for (const name of ["root-ca", "core", "gateway", "admin"]) {
    expect(statSync(join(certs, `${name}.key`)).mode & 0o777).toBe(0o600);
  }
  const [, gameId] = /game_id: "(\w{26})"/.exec(
    readFileSync(join(game.home, "gateway.yaml"), "utf8"),
  );
  expect(new X509Certificate(readFileSync(join(certs, "core.crt"))).subjectAltName).toContain(
    `DNS:holomush-${gameId}`,
  );
});

test("the Core serves its Gateway's certificate over TLS 1.3, and not over 1.2", async () => {
  const { cert, key } = loadIdentity(certs, "gateway");
  expect(await isServed({ cert, key })).toBe(true);
  expect(await isServed({ cert, key, maxVersion: "TLSv1.2" })).toBe(false);
});

test("the Core refuses a client with no certificate", async () => {
  expect(await isServed({})).toBe(false);
});

test("the Core refuses another authority's certificate, even for the same game", async () => {
  const { gameId } = loadAuthority(certs);
  expect(
    await isServed(await issueCertificate(await createAuthority(gameId), gameId, "gateway")),
  ).toBe(false);
});

test("the Core refuses an expired certificate", async () => {
  const authority = loadAuthority(certs);
  const expiring = (days) =>
    issueCertificate(
      authority,
      authority.gameId,
      "gateway",
      new Date(Date.now() + days * 86_400_000),
    );
  expect(await isServed(await expiring(1))).toBe(true);
  expect(await isServed(await expiring(-1))).toBe(false);
});

async function gatewayOf(other) {
  await other.choosePorts();
  other.grpcPort = game.grpcPort;
  await other.startGateway();
  return other.gateway;
}

test("a Gateway refuses a Core with another game_id, and says so", async () => {
  const other = newGame({ files: { "gateway.yaml": "game_id: ANOTHER" } });
  cpSync(certs, join(other.home, "certs"), { recursive: true });
  const gateway = await gatewayOf(other);
  const complaint = await gateway.sees("Refusing the Core");
  expect(complaint).toContain(
    `game_id is ${loadAuthority(certs).gameId}, and ANOTHER was expected`,
  );
  expect(gateway.stderr).not.toContain("Connected to the Core");
});

test("a Gateway refuses the Core of another game, and says so", async () => {
  const other = await newGame().start();
  await other.stop();
  const gateway = await gatewayOf(other);
  expect(await gateway.sees("Refusing the Core")).toContain("game_id");
});
