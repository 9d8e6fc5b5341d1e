import { Metadata } from "@grpc/grpc-js";
import { afterAll, beforeAll, expect, test } from "vitest";
import { folderPlugin, loaded } from "../plugins/support.ts";
import { apiClient } from "../support/api-client.ts";
import { TestGame, WIZARD_PASSWORD } from "../support/game.ts";
import { logged, MockCollector, PROMPTLY, statusOf } from "./support.ts";

const collector = new MockCollector();
const game = new TestGame({
  env: { ...PROMPTLY, HOLOMUSH_LOG_LEVEL: "debug", HOLOMUSH_LOG_FORMAT: "json" },
  files: {
    ...folderPlugin(
      "parrot",
      `holomush.on("pose", function(event)
         holomush.log("info", "Heard a pose.")
         holomush.emit(event.stream, "squawk", {})
       end)
       holomush.command("feed", function(ctx) ctx.reply("Fed.") end)
       holomush.command("poke", function() error("bitten") end)`,
      { capabilities: ["events.emit.location"] },
    ),
    ...folderPlugin("owl", `holomush.on("squawk", function() end)`),
  },
});
const cast = {};

beforeAll(async () => {
  await collector.start();
  const flags = ["--otlp-endpoint", collector.url, "--metrics-addr", "127.0.0.1:0"];
  Object.assign(game.options, { core: flags, gateway: flags });
  await game.start();
  await loaded(game, "parrot", "owl");
  Object.assign(cast, await game.players("Al"));
});
afterAll(() => game.stop().then(() => collector.stop()));

test("one trace follows a command through the commit to each plugin, and on to the next", async () => {
  cast.al.types("pose waves.");
  const owl = await collector.span({ "holomush.plugin": "owl", "holomush.event.type": "squawk" });
  expect(await collector.path(owl)).toEqual([
    "gateway.command",
    "core.command",
    "core.commit",
    "plugin.event",
    "core.commit",
    "plugin.event",
  ]);

  const { traceId } = owl;
  const sent = await collector.span({ traceId, name: "gateway.command" });
  const ran = await collector.span({ traceId, "holomush.command": "pose" });
  const heard = await collector.span({ traceId, "holomush.plugin": "parrot" });
  expect([sent["service.name"], ran["service.name"]]).toEqual([
    "holomush-gateway",
    "holomush-core",
  ]);
  const commit = await collector.span({ spanId: heard.parentId });
  expect(commit["holomush.commit.events"]).toBe(1);

  const ids = { trace_id: traceId, request_id: sent["holomush.request_id"] };
  expect(ids.request_id).toMatch(/^\w{26}$/);
  await logged(game.gateway, { ...ids, span_id: sent.spanId });
  await logged(game.core, { ...ids, span_id: ran.spanId, command: "pose" });
  await logged(game.core, { ...ids, span_id: heard.spanId, msg: "Heard a pose." });
});

test("commands that share a batch and a commit keep their own traces", async () => {
  cast.al.types("feed\r\nwho\r\npoke\r\nxyzzy");
  const spans = [
    await collector.span({ "holomush.command": "feed", name: "plugin.command" }),
    await collector.span({ "holomush.command": "who" }),
    await collector.span({ "holomush.command": "poke", name: "plugin.command" }),
    await collector.span({ "holomush.command": "(none)", "holomush.outcome": "refused" }),
  ];
  expect(new Set(spans.map(({ traceId }) => traceId)).size).toBe(4);
  expect(spans.map(({ isError }) => isError)).toEqual([false, false, true, false]);
  expect(await collector.path(spans[0])).toEqual([
    "gateway.command",
    "core.command",
    "plugin.command",
  ]);
  await logged(game.core, { level: "error", plugin: "parrot", span_id: spans[2].spanId });
});

test("a login is traced from the Gateway, and so is the command that ends the session", async () => {
  const { cy } = await game.players("Cy");
  const entry = await logged(game.core, { msg: "Logged in.", character: "Cy" });
  const method = "holomush.gateway.v1.Gateway/CreateAccount";
  expect(await collector.path(await collector.span({ spanId: entry.span_id }))).toEqual([
    method,
    method,
  ]);
  await logged(game.gateway, { trace_id: entry.trace_id, request_id: entry.request_id });

  await cy.quits();
  const quit = await collector.span({ "holomush.command": "quit" });
  expect(await collector.path(quit)).toEqual(["gateway.command", "core.command"]);
});

test("the public API continues a caller's trace, and starts its own after a bad header", async () => {
  const api = apiClient(game);
  const { session_id } = await api.play("Wizard");
  const look = (request_id, traceparent) => {
    const metadata = new Metadata();
    metadata.set("traceparent", traceparent);
    return api.handleCommand({ meta: { request_id }, session_id, command: "look" }, metadata);
  };
  const [traceId, parentId] = ["ab".repeat(16), "cd".repeat(8)];
  await look("unsampled", `00-${"ef".repeat(16)}-${parentId}-00`);
  await look("good", `00-${traceId}-${parentId}-01`);
  await look("bad", "00-nonsense");

  const call = await collector.span({ traceId, parentId });
  expect(call.name).toBe("holomush.core.v1.Core/HandleCommand");
  const ran = await collector.span({ parentId: call.spanId, "holomush.command": "look" });
  await logged(game.core, { trace_id: traceId, span_id: ran.spanId, request_id: "good" });
  expect((await collector.span({ "holomush.request_id": "bad" })).parentId).toBeUndefined();
  expect(collector.spans.map((span) => span.traceId)).not.toContain("ef".repeat(16));
});

test("a command that is sent again after a crash stays in its trace", async () => {
  await game.core.kill();
  cast.al.types("inventory");
  await cast.al.sees("The game is restarting.");
  // The SDK can export a process's arguments, so this one has a secret among them.
  game.options.core = [...game.options.core, "--game-name", "hush-argument"];
  await game.startCore();
  const ran = await collector.span({ "holomush.command": "inventory" });
  expect(await collector.path(ran)).toEqual(["gateway.command", "core.command"]);
});

test("no password, session id or private text is in any log, span or metric", async () => {
  const visitor = game.visitor();
  visitor.types("connect Al hush-wrong\r\nconnect hush-swapped Al\r\nconect Al hush-typo");
  visitor.types("connect Al\r\nhush-prompted\r\ncreate Al hush-taken\r\ncreate Bob hush-password");
  for (const line of [
    "hush-unknown hush-words",
    "say/hush-switch hush-said",
    "say hush-said",
    "pose hush-posed",
    "page Al=hush-paged",
    "page hush-nobody=hush-paged",
    "whisper Al=hush-whispered",
    "@mail Al=hush-subject/hush-body",
    "@password hush-wrong=hush-new-one",
    "@pasword hush-password=hush-new-one",
    "@password hush-password=hush-new-one",
    "feed hush-seeds",
    "poke hush-stick",
  ]) {
    visitor.types(line);
  }
  await visitor.sees("The parrot plugin failed");
  await cast.al.sees("hush-whispered");

  const api = apiClient(game);
  await api.authenticate({ username: "hush-name", password: "hush-api" });
  const wizard = await api.play("Wizard");
  await wizard.subscribe();
  expect((await wizard.does("@pcreate Di=hush-given-one")).success).toBe(true);
  await expect(
    api.handleCommand({ session_id: "hush-session", command: "hush" }),
  ).rejects.toThrow();
  await api.disconnect({ session_id: wizard.session_id });

  const processes = [game.gateway, game.core];
  const metrics = await Promise.all(
    processes.map(async (p) => (await statusOf(p)).get("/metrics")),
  );
  await collector.span({ name: "holomush.core.v1.Core/Disconnect" });
  for (const process of processes) await process.kill("SIGTERM");
  const exported = collector.requests.map(({ body }) => body.toString("latin1")).join("\n");
  const everything = [exported, ...metrics, ...processes.flatMap(({ lines }) => lines)].join("\n");

  for (const place of [exported, metrics[1], game.core.stderr])
    expect(place).toContain("@password");
  expect(everything.match(/.{0,80}hush.{0,40}/i)).toBeNull();
  for (const secret of [wizard.session_id, WIZARD_PASSWORD, "player-secret"]) {
    expect(everything.includes(secret), secret).toBe(false);
  }
  // No other session's id is there either: each ULID is the id of a request or of an event.
  const unexplained = everything.replace(/(request_id.{1,6}|event )[0-9A-Z]{26}/gs, "");
  const ulid = /.{0,80}0[0-9A-HJKMNP-TV-Z]{25}/;
  expect(wizard.session_id).toMatch(ulid);
  expect(unexplained.match(ulid)).toBeNull();
  expect(new Set(collector.requests.map(({ url }) => url))).toEqual(new Set(["/v1/traces"]));
});
