import { EventEmitter, once } from "node:events";
import { connect, createServer } from "node:net";
import { join } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { pino } from "pino";
import { expect, onTestFinished, test, vi } from "vitest";
import { Dialler, QUICK_RETRY_MS } from "../../src/gateway/link/dialler.ts";
import { provisionCertificates } from "../../src/platform/certificates/provision.ts";
import { GATEWAY_SETTINGS } from "../../src/platform/settings/index.ts";
import { GatewayBatch } from "../../src/protocol/gen/holomush/gateway/v1/gateway.js";
import { startGame } from "../support/game.ts";
import { freePort, temporaryFolder } from "../support/process.ts";

const QUIET = { settings: GATEWAY_SETTINGS.parse({}), log: pino({ level: "silent" }) };

test("an attempt that failed does not connect later, to a Core that has come back", async () => {
  const [certs, port] = [temporaryFolder(), await freePort()];
  await provisionCertificates(certs, "01MAMK011YJ0673E7F28JWCDAP");
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "Date"] });
  onTestFinished(() => void vi.useRealTimers());
  const dialler = await new Promise((onFailure) => {
    new Dialler({ host: "127.0.0.1", port }, { certs, ...QUIET, onFailure }).start();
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

test("a batch that cannot be written costs only its link", async () => {
  const game = await startGame();
  const signals = new EventEmitter();
  const dialler = new Dialler(
    { host: "127.0.0.1", port: game.grpcPort },
    {
      certs: join(game.home, "certs"),
      ...QUIET,
      onBatch: (_, batch) => signals.emit("batch", batch),
      onFailure: () => signals.emit("failure"),
    },
  );
  onTestFinished(() => dialler.stop());
  const attach = (handle) => ({
    ...GatewayBatch.decode(Buffer.of()),
    attaches: [{ handle, sessionId: "unknown", afterSeq: 0, claim: 0 }],
  });
  dialler.start();
  await once(signals, "batch");
  dialler.send(attach(-1));
  await once(signals, "failure");

  await once(signals, "batch");
  dialler.send(attach(7));
  const [{ detached }] = await once(signals, "batch");
  expect(detached).toMatchObject([{ handle: 7 }]);
});
