import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { newGame, startGame } from "../support/game.ts";
import { MockCollector, PROMPTLY } from "./support.ts";

async function startCollector(options) {
  const collector = await new MockCollector(options).start();
  onTestFinished(() => collector.stop());
  return collector;
}

test("each library is loaded only by a process that uses it", async () => {
  const collector = await startCollector();
  const game = newGame({
    files: {
      "loaded.cjs": `process.on("exit", () => {
        const has = (name) => Object.keys(require.cache).some((path) => path.includes(name));
        console.error("Loaded: [" + ["@opentelemetry/api", "sdk-node", "prom-client"].filter(has) + "]");
      });`,
    },
  });
  game.options.env = { NODE_OPTIONS: `--require ${join(game.home, "loaded.cjs")}` };
  const play = async () => {
    await game.start();
    await game.wizard();
    for (const process of [game.gateway, game.core]) await process.kill("SIGTERM");
    return [await game.core.sees("Loaded: ["), await game.gateway.sees("Loaded: [")];
  };
  expect(await play()).toEqual(["Loaded: []", "Loaded: []"]);

  game.options.core = ["--metrics-addr", "127.0.0.1:0"];
  game.options.gateway = ["--otlp-endpoint", `${collector.url}/v1/traces/`];
  // prom-client itself imports the small API package.
  expect(await play()).toEqual([
    "Loaded: [@opentelemetry/api,prom-client]",
    "Loaded: [@opentelemetry/api,sdk-node]",
  ]);
  // Batches are five seconds apart, so it is stopping that sent this.
  await collector.span({ name: "gateway.command" });
  expect(collector.requests[0].url).toBe("/v1/traces");
});

test("the standard variables turn tracing on and shape it, in a Core behind an untraced Gateway", async () => {
  const collector = await startCollector();
  const game = newGame();
  await game.choosePorts();
  const variables = { ...PROMPTLY, OTEL_EXPORTER_OTLP_ENDPOINT: `${collector.url}/otlp` };
  game.options.env = { ...variables, OTEL_SDK_DISABLED: "true" };
  await game.startGateway();
  game.options.env = {
    ...variables,
    OTEL_EXPORTER_OTLP_HEADERS: "x-team=red",
    OTEL_SERVICE_NAME: "tavern",
    OTEL_RESOURCE_ATTRIBUTES: "deployment.environment=test",
  };
  await game.startCore();
  await game.wizard();

  expect(await collector.span({ "holomush.command": "think" })).toMatchObject({
    parentId: undefined,
    "service.name": "tavern",
    "deployment.environment": "test",
  });
  expect(collector.requests[0]).toMatchObject({
    url: "/otlp/v1/traces",
    headers: { "x-team": "red" },
  });
});

test("a collector that hangs holds up neither play nor stopping", async () => {
  const collector = await startCollector({ hangs: true });
  const game = await startGame({
    // Far longer than a process may take to stop, after which it would exit with 1.
    env: {
      ...PROMPTLY,
      HOLOMUSH_OTLP_ENDPOINT: collector.url,
      OTEL_EXPORTER_OTLP_TIMEOUT: "600000",
    },
  });
  const wizard = await game.wizard();
  for (const name of ["core", "gateway"])
    await collector.span({ "service.name": `holomush-${name}` });
  for (let round = 0; round < 3; round++) await wizard.does("think hm\r\n".repeat(900));
  expect(await game.gateway.kill("SIGTERM")).toBe(0);
  expect(await game.core.kill("SIGTERM")).toBe(0);
});

test("a collector that has gone is reported once, and play goes on", async () => {
  const collector = await startCollector();
  const game = await startGame({
    env: { ...PROMPTLY, OTEL_EXPORTER_OTLP_TIMEOUT: "100" },
    core: ["--otlp-endpoint", collector.url],
  });
  collector.stop();
  const wizard = await game.wizard();
  await game.core.sees("Cannot send traces");
  expect(await wizard.does("think still here")).toBe("still here");
  expect(await game.core.kill("SIGTERM")).toBe(0);
  expect(game.core.stderr.match(/Cannot send traces/g)).toHaveLength(1);
});

test.each(["localhost:4318", "http://user:hush@127.0.0.1:1"])("%s is refused", async (endpoint) => {
  const { code, stderr } = await newGame().cli(["core", "--otlp-endpoint", endpoint]);
  expect(code).toBe(1);
  expect(stderr).toContain("--otlp-endpoint: expected a URL such as http://localhost:4318");
  expect(stderr).not.toContain("hush");
});

test("a variable that is no URL is refused, and not replaced with a default", async () => {
  const env = { OTEL_EXPORTER_OTLP_ENDPOINT: "not a url", OTEL_TRACES_EXPORTER: "console" };
  const { code, stderr } = await newGame().cli(["gateway"], { env });
  expect(code).toBe(1);
  expect(stderr).toContain("OTEL_EXPORTER_OTLP_ENDPOINT: expected a URL");
});
