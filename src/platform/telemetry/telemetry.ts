import type { Logger } from "../log.ts";
import type { TelemetrySettings } from "../settings/telemetry.ts";
import type { Metrics } from "./metrics.ts";
import { answerRelay, isRelayed } from "./relay.ts";
import type { Tracer } from "./span.ts";
import type { StatusSource } from "./status-server.ts";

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
): Promise<Telemetry> {
  const tracing = wantsTracing(otlp_endpoint, process.env)
    ? (await import("./otlp.ts")).startTracing(name, otlp_endpoint, log)
    : undefined;
  const metrics =
    metrics_addr || isRelayed() ? new (await import("./metrics.ts")).Metrics(name) : undefined;
  const telemetry: Telemetry = {
    tracer: tracing?.tracer,
    metrics,
    unready: () => "it is starting",
    stop: async () => tracing?.stop(),
  };

  const status: StatusSource = async (withMetrics) => ({
    process: name,
    unready: telemetry.unready(),
    metrics: withMetrics ? await metrics?.text() : undefined,
  });
  if (isRelayed()) answerRelay(status);
  else if (metrics_addr) {
    const { serveStatus } = await import("./status-server.ts");
    await serveStatus(metrics_addr, [status], log);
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
