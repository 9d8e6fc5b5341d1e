// `holomush start` serves one address for both of its children, and asks them how they are over
// their IPC channels. So they never compete for the port, and it answers while either restarts.
import type { ChildProcess } from "node:child_process";
import { setTimeout as sleep } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import type { Logger } from "../log.ts";
import type { TelemetrySettings } from "../settings/telemetry.ts";
import type { Status, StatusSource } from "./status-server.ts";

const RELAYED = "HOLOMUSH_STATUS_RELAYED";
const PATIENCE_MS = 3000;

type Topic = "readiness" | "metrics";

interface Supervised {
  readonly env: NodeJS.ProcessEnv;
  readonly child: ChildProcess | undefined;
}

/** Serves the address that the settings give. If they give two, each process serves its own. */
export async function relayStatus(
  processes: Readonly<Record<string, Supervised>>,
  settings: readonly TelemetrySettings[],
  log: Logger,
): Promise<void> {
  const [address, ...others] = settings.flatMap(({ metrics_addr }) => metrics_addr ?? []);
  if (!address || others.some((other) => !isDeepStrictEqual(other, address))) return;
  for (const { env } of Object.values(processes)) env[RELAYED] = "1";
  const sources = Object.entries(processes).map(([name, supervised]): StatusSource => {
    const [readiness, metrics] = [asker(supervised, "readiness"), asker(supervised, "metrics")];
    return async (withMetrics) => ({
      process: name,
      ...(await (withMetrics ? metrics : readiness)()),
    });
  });
  const { serveStatus } = await import("./status-server.ts");
  await serveStatus(address, sources, log);
}

/** At most one question is ever unanswered, so that none pile up for a child that is frozen. */
function asker(supervised: Supervised, topic: Topic): () => Promise<Partial<Status>> {
  const absent = { unready: "it is not running" };
  let pending: Promise<Partial<Status>> | undefined;
  const ask = (child: ChildProcess): Promise<Partial<Status>> =>
    new Promise((resolve) => {
      const settle = (status: Partial<Status>): void => {
        child.off("message", onMessage).off("disconnect", onGone);
        resolve(status);
      };
      const onGone = (): void => settle(absent);
      const onMessage = (message: { statusOf?: Topic; status: Status }): void => {
        if (message.statusOf === topic) settle(message.status);
      };
      child.on("message", onMessage).on("disconnect", onGone);
      child.send({ askStatus: topic }, (error) => error && onGone());
    });
  return async () => {
    const { child } = supervised;
    if (!child?.connected) return absent;
    pending ??= ask(child).finally(() => {
      pending = undefined;
    });
    return Promise.race([pending, sleep(PATIENCE_MS, { unready: "it does not answer" })]);
  };
}

export function isRelayed(): boolean {
  return process.send !== undefined && process.env[RELAYED] === "1";
}

/** The child's side. */
export function answerRelay(source: StatusSource): void {
  process.on("message", async ({ askStatus }: { askStatus?: Topic }) => {
    if (!askStatus) return;
    const status = await source(askStatus === "metrics").catch(() => source(false));
    process.send?.({ statusOf: askStatus, status }, () => {});
  });
}
