import { once } from "node:events";
import { cpSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { connect } from "node:tls";
import { describe, expect, test } from "vitest";
import { expiryOf, loadIdentity } from "../../src/platform/certificates/identity.ts";
import { ownCluster } from "../store/support.ts";
import { apiClient } from "../support/api-client.ts";
import { newGame, sharedGame, startGame } from "../support/game.ts";
import { age, complaint, DAY_MS, json, run, start } from "./support.ts";

const game = sharedGame();
const pem = ({ home }, name) => readFileSync(join(home, "certs", name), "utf8");
const daysLeft = (owner, name) => (expiryOf(pem(owner, name)) - Date.now()) / DAY_MS;

/** A home as another machine would have it. */
async function issue(name, issuer = game) {
  const other = newGame({ store: "sqlite" });
  other.home = join(other.home, name);
  await run(issuer, ["certs", "issue", name, "--out", other.home]);
  await other.choosePorts();
  other.grpcPort = issuer.grpcPort;
  return other;
}

test("a Gateway's certificate cannot administer", async () => {
  const impostor = newGame({
    files: {
      "certs/root-ca.crt": pem(game, "root-ca.crt"),
      "certs/admin.crt": pem(game, "gateway.crt"),
      "certs/admin.key": pem(game, "gateway.key"),
    },
  });
  const core = ["--core-addr", `127.0.0.1:${game.grpcPort}`];
  for (const args of [["status"], ["user", "role", "Wizard", "player"]]) {
    expect(await complaint(impostor, [...args, ...core])).toContain("needs the admin certificate");
  }
});

test("an issued bundle runs a Gateway until it is revoked, which also ends its calls", async () => {
  const east = await issue("east");
  expect(readdirSync(join(east.home, "certs")).sort()).toEqual([
    "gateway.crt",
    "gateway.key",
    "root-ca.crt",
  ]);
  expect(statSync(join(east.home, "certs/gateway.key")).mode & 0o777).toBe(0o600);
  await east.startGateway();
  await east.players("Al");
  const client = await apiClient(east).play("Al");
  const feed = await client.subscribe();
  const { bob } = await game.players("Bob");

  await run(game, ["certs", "revoke", "east", "--yes"]);
  await feed.closes();
  await east.gateway.sees("This certificate has been revoked");
  await expect(client.does("say still here")).rejects.toThrow("UNAUTHENTICATED");
  expect(await json(game, ["status"])).toMatchObject({ gateways: 1 });
  expect(await bob.does("say unharmed")).toBe('You say, "unharmed"');
  expect(await run(game, ["certs"])).toMatch(/^east +\S+ +revoked/m);

  await game.restartCore();
  await expect(apiClient(east).play("Al")).rejects.toThrow("revoked");
});

test("revoking the home's own Gateway certificate replaces it, and drops nobody", async () => {
  const { cy } = await game.players("Cy");
  const leaked = apiClient(game);
  await run(game, ["certs", "revoke", "gateway", "--yes"]);
  expect(await cy.does("say still here")).toContain('You say, "still here"');
  await expect(leaked.play("Cy")).rejects.toThrow("revoked");
});

test("a Gateway with no authority's key renews its certificate over the link", async () => {
  const west = await issue("west");
  await age(west, "gateway", 10, game);
  await west.startGateway();
  await west.gateway.sees("Renewed gateway.crt.");
  expect(daysLeft(west, "gateway.crt")).toBeGreaterThan(1400);
  expect(await apiClient(west).play("Wizard")).toMatchObject({ success: true });
});

test("certs renew changes what the Core presents, and leaves the link alone", async () => {
  const [before, logged] = [pem(game, "core.crt"), game.gateway.stderr];
  await run(game, ["certs", "renew"]);
  expect(pem(game, "core.crt")).not.toBe(before);
  const { ca, cert, key } = loadIdentity(join(game.home, "certs"), "gateway");
  const socket = connect({
    host: "127.0.0.1",
    port: game.grpcPort,
    ca,
    cert,
    key,
    ALPNProtocols: ["h2"],
  });
  await once(socket, "secureConnect");
  expect(socket.getPeerX509Certificate().toString()).toBe(pem(game, "core.crt"));
  socket.destroy();
  expect(game.gateway.stderr).toBe(logged);
});

test("a game whose certificates expired while it was off starts", async () => {
  const old = newGame({
    files: Object.fromEntries(
      ["root-ca.crt", "root-ca.key"].map((name) => [`certs/${name}`, pem(game, name)]),
    ),
  });
  for (const role of ["core", "gateway", "admin"]) await age(old, role, -730);
  await start(old);
  await old.players("Rip");
  expect(await json(old, ["status"])).toMatchObject({ players: 1 });
});

describe("on PostgreSQL", () => {
  const cluster = ownCluster();

  test("a standby that takes over knows what the leader revoked", async () => {
    const leader = await startGame({ databaseUrl: cluster.createDatabase() });
    const north = await issue("north", leader);
    const standby = newGame({ databaseUrl: leader.databaseUrl });
    cpSync(join(leader.home, "certs"), join(standby.home, "certs"), { recursive: true });
    await start(standby);
    await run(leader, ["certs", "revoke", "north", "--yes"]);
    await leader.core.kill();
    await standby.players("Al");
    north.grpcPort = standby.grpcPort;
    await expect(apiClient(north).play("Al")).rejects.toThrow("revoked");
  });
});
