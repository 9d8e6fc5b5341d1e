import { once } from "node:events";
import { mkdirSync, openSync, statSync } from "node:fs";
import { connect, createServer } from "node:net";
import { join } from "node:path";
import { connect as connectTls } from "node:tls";
import { expect, onTestFinished, test } from "vitest";
import { createAuthority, issueCertificate } from "../../src/platform/certificates/issue.ts";
import { ListeningSockets } from "../../src/platform/listening-sockets.ts";
import { newGame, passwordOf, startGame } from "../support/game.ts";
import { freePort, HolomushProcess } from "../support/process.ts";
import { WebSocketPlayer } from "../support/websocket-player.ts";
import { DO, enter, MCCP2, RawClient, sub } from "../telnet/support.ts";
import { complaint, json, run, startOnSettings } from "./support.ts";

const REPLACE = ["restart", "--gateway"];
const ENDED = "A Gateway that was draining has ended (exit code 0)";

/** Connects again and again until it is stopped. Gives how often it was greeted, and what else happened. */
function knock(port) {
  const result = { greeted: 0, failures: [] };
  let isKnocking = true;
  const knocking = (async () => {
    while (isKnocking) {
      const socket = connect(port, "127.0.0.1");
      const outcome = await new Promise((resolve) => {
        socket.on("data", () => resolve()).on("error", ({ code }) => resolve(code));
        socket.on("end", () => resolve("closed in silence"));
      });
      socket.destroy();
      if (outcome) result.failures.push(outcome);
      else result.greeted++;
    }
  })();
  return async () => {
    isKnocking = false;
    await knocking;
    return result;
  };
}

/** Another program, which has a port. */
async function squat(port, host) {
  const squatter = createServer().listen(port, host);
  onTestFinished(() => squatter.close());
  await once(squatter, "listening");
}

test("the new Gateway takes the ports, and the old one keeps its players until they leave", async () => {
  const authority = await createAuthority("site");
  const { cert, key } = await issueCertificate(authority, "site", "core");
  const [tlsPort, metricsPort] = [await freePort(), await freePort()];
  const game = newGame({ files: { "site.crt": cert, "site.key": key } });
  const running = await startOnSettings(game, {
    telnet_tls_addr: `127.0.0.1:${tlsPort}`,
    tls_cert: "site.crt",
    tls_key: "site.key",
  });
  const secure = (socket) =>
    new RawClient(connectTls({ socket, ca: authority.cert, servername: "localhost" }));
  const { al } = await game.players("Al");
  const zip = await enter(game, "Zip", DO + MCCP2);
  const tess = secure(connect(tlsPort, "127.0.0.1"));
  await tess.exchange(`create Tess ${passwordOf("Tess")}\r\n`);
  const bot = await new WebSocketPlayer("Bot", game.webPort).logsIn("create", passwordOf("Bot"));
  const web = new WebSocketPlayer("Web", game.webPort);
  web.sends({ type: "ack", seq: 0 });
  await web.logsIn("create", passwordOf("Web"));
  const old = (await json(game, ["status"])).gateway;

  game.configure({ metrics_addr: `127.0.0.1:${metricsPort}` });
  const stopKnocking = knock(game.telnetPort);
  const { gateway } = await json(game, REPLACE);
  expect(await web.gets("closed")).toMatchObject({ cause: "dropped" });
  const { greeted, failures } = await stopKnocking();
  expect(failures).toEqual([]);
  expect(greeted).toBeGreaterThan(10);
  expect(gateway.pid).not.toBe(old.pid);

  const { bob } = await game.players("Bob");
  bob.types("say hello from the new one");
  await Promise.all([al, bot, tess].map((player) => player.sees("hello from the new one")));
  await zip.receives("hello from the new one");
  expect(zip.raw).toContain(sub(MCCP2));
  const resumed = new WebSocketPlayer("Web", game.webPort);
  resumed.sends({ type: "resume", session: web.session });
  await resumed.sees("hello from the new one");
  expect(await run(game, ["status"])).toMatch(
    new RegExp(`^Draining 1: +process ${old.pid}, version [\\d.]+, 4 connections, replaced`, "m"),
  );

  // The old one follows the Core through a restart. A Gateway's own metrics port is passed on too.
  expect(await run(game, ["restart", "--all"])).toMatch(/^The Core is back.*\nThe new Gateway/);
  expect(await tess.exchange("say still here\r\n")).toContain('You say, "still here"');
  await Promise.all([al.sees("still here"), bob.sees("still here")]);
  expect((await fetch(`http://127.0.0.1:${metricsPort}/readyz`)).status).toBe(200);
  await secure(connect(tlsPort, "127.0.0.1")).sees("Welcome");
  expect(await bob.heard()).not.toContain("disconnected");

  al.types("quit");
  bot.types("quit");
  for (const client of [zip, tess]) client.send("quit\r\n");
  await running.sees(ENDED);
  expect((await json(game, ["status"])).draining).toMatchObject([{ pid: gateway.pid }]);

  await running.kill("SIGTERM");
  await bob.sees("The game is shutting down.");
  await running.closes();
});

test("a new Gateway that cannot start takes nobody, and the old one carries on", async () => {
  const game = newGame();
  await startOnSettings(game);
  const { al } = await game.players("Al");
  const before = await json(game, ["status"]);
  await squat(game.webPort, "127.0.0.2");

  const stopKnocking = knock(game.telnetPort);
  for (const [settings, cause] of [
    [{ telnet_adr: "typo" }, /gateway.yaml:\d+.*telnet_adr/],
    [{ web_addr: `127.0.0.2:${game.webPort}` }, /the port is in use/],
    [{ web_addr: `127.0.0.1:${game.telnetPort}` }, /the port is in use/],
    [{ web_tls_addr: "127.0.0.1:0" }, /needs a certificate/],
  ]) {
    game.configure(settings);
    expect(await complaint(game, REPLACE)).toMatch(new RegExp(`not replaced.*${cause.source}`));
  }
  expect((await stopKnocking()).failures).toEqual([]);

  game.configure({ game_id: "another" });
  const both = await Promise.all([complaint(game, REPLACE), complaint(game, REPLACE)]);
  expect(both.sort()).toEqual([
    expect.stringContaining("Another restart of the Gateway is under way."),
    expect.stringContaining("It cannot reach the Core at"),
  ]);
  expect(await al.does("think unharmed")).toBe("unharmed");
  expect(await json(game, ["status"])).toMatchObject({ gateway: before.gateway, draining: [] });
});

test("past the bound, or at a SIGTERM, a draining Gateway tells its players to reconnect", async () => {
  const game = newGame();
  await startOnSettings(game, { max_draining_gateways: 1 });
  const { al } = await game.players("Al");
  await run(game, REPLACE);
  const { bob } = await game.players("Bob");
  const { draining } = await json(game, REPLACE);
  expect(draining).toMatchObject([{ connections: 1 }]);
  await al.sees("Please reconnect");
  await al.closes();
  await bob.does("say while Al was away");
  const back = await game.connect("Al");
  await back.sees("while Al was away");

  process.kill(draining[0].pid);
  await bob.sees("Please reconnect");
  expect(await back.heard()).not.toContain("disconnected");
});

test("ports follow the settings, and stay open while a Gateway is frozen or dead", async () => {
  const game = newGame();
  // Deeper than the path of a socket may be.
  game.home = join(game.home, "a deep home ".repeat(10).trim());
  mkdirSync(game.home);
  await startOnSettings(game);
  expect(statSync(join(game.home, "start.sock")).mode & 0o777).toBe(0o600);
  const { al } = await game.players("Al");

  const { pid } = (await json(game, ["status"])).gateway;
  process.kill(pid, "SIGSTOP");
  const waiting = game.visitor();
  const { gateway } = await json(game, REPLACE).finally(() => process.kill(pid, "SIGCONT"));
  await waiting.sees("Welcome");
  process.kill(gateway.pid, "SIGKILL");
  await waiting.closes();
  await game.visitor().sees("Welcome");

  // The same socket under another name, which cannot be opened while the old one is.
  const webPort = await freePort();
  game.configure({
    telnet_addr: `"[::ffff:127.0.0.1]:${game.telnetPort}"`,
    web_addr: `127.0.0.1:${webPort}`,
  });
  expect(await run(game, REPLACE)).toContain(`telnet://[::ffff:127.0.0.1]:${game.telnetPort}`);
  await game.visitor().sees("Welcome");
  expect((await fetch(`http://127.0.0.1:${webPort}/`)).status).toBe(200);
  const [{ code }] = await once(connect(game.webPort, "127.0.0.1"), "error");
  expect(code).toBe("ECONNREFUSED");
  expect(await al.does("think unharmed")).toBe("unharmed");
});

test("a port that turns out to be taken on its new host stays on its old one", async () => {
  const address = { host: "127.0.0.1", port: await freePort() };
  await squat(address.port, "127.0.0.2");
  // Described as being on every address, where it would be what is in the way.
  const inherited = { key: "old", address, ip: "0.0.0.0", fd: openSync("/dev/null") };
  const sockets = new ListeningSockets([inherited]);
  onTestFinished(() => sockets.close());
  await sockets.listen(createServer(), { ...address, host: "127.0.0.2" }, "--telnet-addr");
  expect(await sockets.takeOver()).toEqual([
    expect.stringMatching(/^It still listens on 127.0.0.1:\d+\. .*127.0.0.2.*in use/),
  ]);
  expect(sockets.open).toMatchObject([{ port: { key: "old", ip: "127.0.0.1" } }]);
});

test("a Gateway that runs alone cannot be replaced, and one under start --gateway-only can", async () => {
  const game = await startGame();
  const { al } = await game.players("Al");
  expect(await complaint(game, REPLACE)).toMatch(/not replaced, and runs on.*first release/);

  const east = newGame();
  await complaint(east, REPLACE, { code: 3 });
  east.home = join(east.home, "east");
  await run(game, ["certs", "issue", "east", "--out", east.home]);
  await east.choosePorts();
  const running = new HolomushProcess([
    ...["start", "--gateway-only", "--home", east.home],
    ...["--core-addr", `127.0.0.1:${game.grpcPort}`],
    ...["--telnet-addr", `127.0.0.1:${east.telnetPort}`, "--web-addr", "127.0.0.1:0"],
  ]);
  onTestFinished(() => running.kill("SIGTERM"));
  await running.sees("The game is running.");
  const { bob } = await east.players("Bob");
  await run(east, ["restart", "--all"]);
  expect(await run(east, ["status"])).toMatch(/^Gateway: .*\nDraining 1: .* 1 connection,/);
  bob.types("say from the east");
  await al.sees("from the east");

  await run(game, ["stop"]);
  await bob.sees("The game is shutting down.");
  expect(await running.exited).toBe(0);
});
