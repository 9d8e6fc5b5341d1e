import { join } from "node:path";
import Sqlite from "better-sqlite3";
import { describe, expect, onTestFinished, test } from "vitest";
import { folderPlugin, loaded } from "../plugins/support.ts";
import { ownCluster } from "../store/support.ts";
import { newGame, sharedGame, startGame } from "../support/game.ts";
import { HolomushProcess } from "../support/process.ts";
import { logged, statusOf } from "./support.ts";

const METRICS = ["--metrics-addr", "127.0.0.1:0"];
const ANY_PORTS = ["grpc", "telnet", "web"].flatMap((name) => [`--${name}-addr`, "127.0.0.1:0"]);

describe("a Core and a Gateway", () => {
  const game = sharedGame({
    store: "sqlite",
    core: METRICS,
    gateway: METRICS,
    files: folderPlugin("grump", `holomush.on("say", function() error("no") end)`),
  });

  test("count players, commands, commits and plugins, and nothing typed becomes a label", async () => {
    await loaded(game, "grump");
    const { al } = await game.players("Al", "Bob");
    await al.does('say one\r\n"two\r\nxyzzy\r\nplugh');
    const [core, gateway] = [await statusOf(game.core), await statusOf(game.gateway)];
    await core.shows("/metrics", 'holomush_plugin_handled_total{plugin="grump",process="core"} 2');

    const lines = `${await core.get("/metrics")}\n${await gateway.get("/metrics")}`.split("\n");
    expect(lines.filter((line) => line.startsWith("holomush_commands_total"))).toEqual([
      'holomush_commands_total{command="think",outcome="ok",process="core"} 3',
      'holomush_commands_total{command="say",outcome="ok",process="core"} 2',
      'holomush_commands_total{command="(none)",outcome="refused",process="core"} 2',
    ]);
    for (const line of [
      'holomush_players{process="core"} 2',
      'holomush_gateways{process="core"} 1',
      'holomush_command_duration_seconds_count{process="core"} 7',
      'holomush_plugin_up{plugin="grump",process="core"} 1',
      'holomush_plugin_failures_total{plugin="grump",process="core"} 2',
      'holomush_gateway_sessions{process="gateway"} 2',
      'holomush_gateway_command_duration_seconds_count{process="gateway"} 7',
      expect.stringMatching(/^holomush_commit_duration_seconds_count\S+ [1-9]/),
    ]) {
      expect(lines).toContainEqual(line);
    }
  });

  test("turn away other requests, and explain a port that is taken", async () => {
    const core = await statusOf(game.core);
    expect(await core.get("/")).toBe("404 Try /metrics, /healthz or /readyz.");
    expect(await core.get("/metrics", { method: "POST" })).toBe("405 Use GET.");
    const { code, stderr } = await game.cli(["gateway", "--metrics-addr", core.address]);
    expect(code).toBe(1);
    expect(stderr).toMatch(/the port is in use.*--metrics-addr/);
  });

  test("are alive and not ready while the game cannot be saved, or the Core is away", async () => {
    const [core, gateway] = [await statusOf(game.core), await statusOf(game.gateway)];
    const wizard = await game.wizard();
    const lock = new Sqlite(join(game.home, "data/holomush.db")).exec("BEGIN IMMEDIATE");
    wizard.types("say first");
    await wizard.sees("The game cannot save just now");
    wizard.types("say second");
    expect(await core.get("/readyz")).toBe("503 core: the game cannot be saved");
    expect(await gateway.get("/readyz")).toBe("503 gateway: the game cannot be saved");
    expect(await core.get("/healthz")).toBe("200 ok");
    const cy = game.visitor();
    cy.types("create Cy player-secret\r\nthink made it");
    await cy.sees("The game cannot save just now");
    await core.shows("/metrics", /^holomush_commands_queued\S+ [1-9]/m);
    await gateway.shows("/metrics", 'holomush_gateway_commands_in_flight{process="gateway"} 2');

    lock.close();
    await wizard.sees("The game is back.");
    await cy.sees("made it");
    for (const status of [core, gateway]) expect(await status.get("/readyz")).toBe("200 ready");
    await game.core.kill();
    await gateway.shows("/readyz", "503 gateway: the Core is away");
    expect(await gateway.get("/healthz")).toBe("200 ok");
  });
});

test("a call that fails is logged by both processes, under one request id", async () => {
  const game = await startGame({ store: "sqlite" });
  await game.core.kill("SIGTERM");
  new Sqlite(join(game.home, "data/holomush.db"))
    .exec("UPDATE records SET body = replace(body, '$argon2id$', '$damaged$')")
    .close();
  await game.startCore();
  const visitor = game.visitor();
  visitor.types("connect Wizard wizard-secret");
  await visitor.sees("The game cannot take logins just now");
  const failure = /A call to the Core failed: .* (request_id="\w{26}")/;
  await game.gateway.sees(failure);
  await game.core.sees(`A call failed. ${failure.exec(game.gateway.stderr)[1]}`);
});

test("holomush start serves both processes at one address, even while one is frozen", async () => {
  const flags = ["--home", newGame().home, ...ANY_PORTS, ...METRICS, "--log-format", "json"];
  const start = new HolomushProcess(["start", ...flags]);
  onTestFinished(() => start.kill("SIGTERM"));
  const status = await statusOf(start);
  // Being asked before it is ready must not pass for a child's word that it is.
  await status.shows("/readyz", "200 ready");
  await start.sees("The game is running.");

  const metrics = await status.get("/metrics");
  expect(metrics).toContain('holomush_players{process="core"} 0');
  expect(metrics).toMatch(/^process_cpu_seconds_total\S+"core".*\nprocess_cpu_\S+"gateway"/m);
  const types = metrics.match(/^# TYPE .*/gm);
  expect(new Set(types).size).toBe(types.length);

  const { pid } = await logged(start, { msg: "The Core is ready." });
  process.kill(pid, "SIGSTOP");
  const frozen = Promise.all([status.get("/readyz"), status.get("/metrics")]);
  const [readiness, partial] = await frozen.finally(() => process.kill(pid, "SIGKILL"));
  expect(readiness).toContain("503 core: it does not answer");
  expect(partial).toContain('holomush_ready{process="core"} 0');
  expect(partial).toContain('holomush_gateway_connections{process="gateway"} 0');
  await status.shows("/readyz", "200 ready");
});

describe("on PostgreSQL", () => {
  const cluster = ownCluster();

  test("a standby answers, and is ready once it leads", async () => {
    const game = newGame({ databaseUrl: cluster.createDatabase() });
    await game.choosePorts();
    await game.startCore();
    const flags = ["--database-url", game.databaseUrl, "--grpc-addr", "127.0.0.1:0", ...METRICS];
    const standby = new HolomushProcess(["core", "--home", game.home, ...flags]);
    onTestFinished(() => standby.kill());
    await standby.sees("Waiting as a standby");
    const status = await statusOf(standby);
    expect(await status.get("/healthz")).toBe("200 ok");
    expect(await status.get("/readyz")).toBe("503 core: it is a standby");
    expect(await status.get("/metrics")).toContain('holomush_ready{process="core"} 0');

    await game.core.kill();
    await status.shows("/readyz", "200 ready");
  });
});
