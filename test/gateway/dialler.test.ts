import { once } from "node:events";
import { connect, createServer } from "node:net";
import { setImmediate as nextTurn } from "node:timers/promises";
import { pino } from "pino";
import { expect, onTestFinished, test, vi } from "vitest";
import { Dialler, QUICK_RETRY_MS } from "../../src/gateway/link/dialler.ts";
import { provisionCertificates } from "../../src/platform/certificates/provision.ts";
import { GATEWAY_SETTINGS } from "../../src/platform/settings/index.ts";
import { freePort, temporaryFolder } from "../support/process.ts";

test("an attempt that failed does not connect later, to a Core that has come back", async () => {
  const [certs, port] = [temporaryFolder(), await freePort()];
  await provisionCertificates(certs, "01MAMK011YJ0673E7F28JWCDAP");
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "Date"] });
  onTestFinished(() => void vi.useRealTimers());
  const dialler = await new Promise((onFailure) => {
    const [settings, log] = [GATEWAY_SETTINGS.parse({}), pino({ level: "silent" })];
    new Dialler({ host: "127.0.0.1", port }, { certs, settings, log, onFailure }).start();
  });
  dialler.stop();
  await vi.advanceTimersByTimeAsync(QUICK_RETRY_MS);
  await nextTurn();

  const core = createServer((socket) => socket.end()).listen(port, "127.0.0.1");
  onTestFinished(() => void core.close());
  await once(core, "listening");
  const first = once(core, "connection").then(([socket]) => socket.remotePort);
  await vi.advanceTimersByTimeAsync(60_000);
  await nextTurn();
  const ours = connect(port, "127.0.0.1").resume();
  await once(ours, "connect");
  const { localPort } = ours;
  expect(await first).toBe(localPort);
});
