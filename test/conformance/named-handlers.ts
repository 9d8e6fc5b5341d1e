import { appendFileSync, cpSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { FalseClock } from "../../src/platform/false-clock.ts";
import { PluginGame } from "../plugins/plugin-game.ts";
import { evaluator, folderPlugin } from "../plugins/support.ts";

// The worker that makes the certificate exists only in the build.
vi.mock("../../src/plugins/binary/certificate.ts", async () => {
  const { once } = await import("node:events");
  const { Worker } = await import("node:worker_threads");
  const worker = new URL("../../dist/cli/certificate-worker.js", import.meta.url);
  return { hostCertificate: async () => (await once(new Worker(worker), "message"))[0] };
});

const NEW_YEAR_MS = Date.parse("2032-01-01T00:00Z");

/** Plays a copy of the built plugin in a game with a false clock, and a web that only echoes. */
export function testNamedHandlers(folderOf) {
  test("has schedules, questions, calls both ways, and HTTP", async () => {
    const clock = new FalseClock(NEW_YEAR_MS - 60_000);
    const echo = async ({ headers, body }) => ({ status: 201, headers, body });
    const greeter = 'holomush.provide("greet", function(ctx) return #ctx.args.name end)';
    const capabilities = ["plugins.*"];
    const files = {
      ...folderPlugin("user", evaluator("lua"), { capabilities, requires: ["probe"] }),
      ...folderPlugin("base", greeter, { capabilities }),
    };
    const game = new PluginGame(files, clock, echo);
    const probe = join(game.folder, "plugins/probe");
    cpSync(folderOf(), probe, { recursive: true, verbatimSymlinks: true });
    appendFileSync(join(probe, "plugin.yaml"), "requires: [base]\nhosts: [api.test]\n");
    await game.start();
    onTestFinished(() => game.stop());
    expect(game.plugins.info("probe").loadError).toBeUndefined();
    const shown = (...step) => game.says(`call ${JSON.stringify([step])}`);
    const call = async (...step) => JSON.parse((await shown(...step)).slice(2)).value;

    while (clock.step(NEW_YEAR_MS)) await game.settled();
    expect(await call("kv_get", "new-year")).toBe(String(NEW_YEAR_MS));

    expect(await shown("ask", "Which?", "echo", { n: 7 }, ["Left", "Right"])).toContain("2. Right");
    expect(await game.says("2")).toBe("Right 7");

    const halve = (n) => game.says(`lua return holomush.call("probe.halve", { n = ${n} })`);
    expect([await halve(3), await call("kv_get", "caller")]).toEqual(["nil, Odd.", undefined]);
    expect([await halve(8), await call("kv_get", "caller")]).toEqual(['{"half":4}', "user"]);
    // Lua decodes the result, and the SDKs give its JSON text.
    expect(String(await call("call", "base.greet", { name: "Cyd" }))).toBe("3");

    const options = { body: "café", headers: { Sky: "blue" } };
    await call("http_request", "got", "https://api.test/", options, { n: 9 });
    await game.settled();
    expect(await call("kv_get", "got")).toBe("201 blue café 9");

    const [wizard] = await call("list_entities", "character");
    expect(wizard).toMatchObject({ name: "Wizard", number: 1, kind: "character", connected: true });
  });
}
