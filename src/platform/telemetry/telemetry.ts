import type { Listen } from "../address.ts";
import type { Logger } from "../log.ts";
import type { TelemetrySettings } from "../settings/telemetry.ts";
import type { Metrics } from "./metrics.ts";
import { answerRelay, isRelayed } from "./relay.ts";
import type { Tracer } from "./span.ts";
import type { StatusSource } from "./status-server.ts";

const STARTING = "it is starting";

/** A process's traces, metrics and readiness. A part that is off is not even loaded. */
export interface Telemetry {
  readonly tracer: Tracer | undefined;
  readonly metrics: Metrics | undefined;
  /** Why the process cannot serve players, if it cannot. The process replaces this as it starts. */
  unready: () => string | undefined;
  /** Sends the last spans, if the collector takes them promptly. */
  stop(): Promise<void>;
}

export async function startTelemetry(
  name: "core" | "gateway",
  { otlp_endpoint, metrics_addr }: TelemetrySettings,
  log: Logger,
  listen?: Listen,
): Promise<Telemetry> {
  let telemetry: Telemetry | undefined;
  const status: StatusSource = async (withMetrics) => ({
    process: name,
    unready: telemetry ? telemetry.unready() : STARTING,
    metrics: withMetrics ? await telemetry?.metrics?.text() : undefined,
  });
  // Before anything is awaited: once the process listens for any message, a question could be lost.
  if (isRelayed()) answerRelay(status);

  const tracing = wantsTracing(otlp_endpoint, process.env)
    ? (await import("./otlp.ts")).startTracing(name, otlp_endpoint, log)
    : undefined;
  const metrics =
    metrics_addr || isRelayed() ? new (await import("./metrics.ts")).Metrics(name) : undefined;
  telemetry = {
    tracer: tracing?.tracer,
    metrics,
    unready: () => STARTING,
    stop: async () => tracing?.stop(),
  };

  if (metrics_addr && !isRelayed()) {
    const { serveStatus } = await import("./status-server.ts");
    await serveStatus(metrics_addr, [status], log, listen);
  }
  return telemetry;
}

/** Nothing is ever sent unless an admin has named an endpoint or an exporter. */
function wantsTracing(endpoint: string | undefined, env: NodeJS.ProcessEnv): boolean {
  const variable = (name: string): string => env[`OTEL_${name}`]?.trim().toLowerCase() ?? "";
  if (variable("SDK_DISABLED") === "true" || variable("TRACES_EXPORTER") === "none") return false;
  const switches = ["EXPORTER_OTLP_ENDPOINT", "EXPORTER_OTLP_TRACES_ENDPOINT", "TRACES_EXPORTER"];
  return endpoint !== undefined || switches.some(variable);
}
