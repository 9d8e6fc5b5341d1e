// Imported only when tracing is on, because the SDK is slow to load.
import { setTimeout as sleep } from "node:timers/promises";
import * as api from "@opentelemetry/api";
import { core, NodeSDK, resources } from "@opentelemetry/sdk-node";
import { codeOf, ExplainedError, messageOf } from "../errors.ts";
import type { Logger } from "../log.ts";
import type { Attributes, Outcome, Span, Tracer } from "./span.ts";

/** How long the last spans may hold up a process that is stopping. */
const FLUSH_MS = 1000;
/** A collector that has failed this recently is not waited for at all. */
const DISTRUST_MS = 30_000;
const WARN_EVERY_MS = 10 * 60_000;

const KINDS = { client: api.SpanKind.CLIENT, server: api.SpanKind.SERVER };

export interface Tracing {
  readonly tracer: Tracer;
  stop(): Promise<void>;
}

/** Spans leave in batches, in the background. The SDK's queue is bounded, and drops the excess. */
export function startTracing(name: string, endpoint: string | undefined, log: Logger): Tracing {
  // As a variable, the endpoint combines with all the other OTEL_* variables.
  if (endpoint) process.env.OTEL_EXPORTER_OTLP_TRACES_ENDPOINT = tracesUrl(endpoint);
  checkEndpoint();
  const sdk = new NodeSDK({
    resource: resources.defaultResource().merge(
      resources.resourceFromAttributes({
        "service.name": `holomush-${name}`,
        "process.pid": process.pid,
      }),
    ),
    // The process detector would export the command line, which can hold the database's password.
    resourceDetectors: [resources.hostDetector, resources.envDetector],
    // Left out, these two would each get an exporter to the SDK's default endpoint.
    metricReaders: [],
    logRecordProcessors: [],
    // Parents are passed by hand: batching would put an ambient context on the wrong command.
    // The SDK takes null for "none", though its type for this one does not say so.
    contextManager: null as unknown as undefined,
    textMapPropagator: null,
  });
  sdk.start();

  let warnedMs = Number.NEGATIVE_INFINITY;
  let failedMs = Number.NEGATIVE_INFINITY;
  core.setGlobalErrorHandler((error) => {
    failedMs = performance.now();
    if (failedMs - warnedMs < WARN_EVERY_MS) return;
    warnedMs = failedMs;
    const cause = messageOf(error) || codeOf(error);
    log.warn(`Cannot send traces: ${cause}. Check the collector and --otlp-endpoint.`);
  });

  const tracer = api.trace.getTracer("holomush");
  return {
    tracer: {
      start(spanName, kind, { traceparent, requestId }, attributes) {
        const remote = traceparent && core.parseTraceParent(traceparent);
        const parent = remote
          ? api.trace.setSpanContext(api.ROOT_CONTEXT, { ...remote, isRemote: true })
          : api.ROOT_CONTEXT;
        const options = {
          kind: KINDS[kind],
          attributes: { ...attributes, "holomush.request_id": requestId },
        };
        return new OtelSpan(tracer, tracer.startSpan(spanName, options, parent), requestId);
      },
    },
    async stop() {
      if (performance.now() - failedMs < DISTRUST_MS) return;
      await Promise.race([sdk.shutdown().catch(() => {}), sleep(FLUSH_MS)]);
    },
  };
}

/** The SDK would pass over a bad one in silence, and send to its default instead. */
function checkEndpoint(): void {
  const variable = ["OTEL_EXPORTER_OTLP_TRACES_ENDPOINT", "OTEL_EXPORTER_OTLP_ENDPOINT"].find(
    (name) => process.env[name]?.trim(),
  );
  if (!variable || URL.canParse(process.env[variable] ?? "")) return;
  throw new ExplainedError(
    `${variable}: expected a URL such as http://localhost:4318`,
    "Correct it, or unset it.",
  );
}

/** Takes a collector's base URL, or the full one. */
function tracesUrl(endpoint: string): string {
  const url = new URL(endpoint);
  url.pathname = url.pathname.replace(/(\/v1\/traces)?\/*$/, "/v1/traces");
  return url.href;
}

class OtelSpan implements Span {
  readonly #tracer: api.Tracer;
  readonly #span: api.Span;
  readonly #requestId: string | undefined;

  constructor(tracer: api.Tracer, span: api.Span, requestId: string | undefined) {
    this.#tracer = tracer;
    this.#span = span;
    this.#requestId = requestId;
  }

  get ids(): Span["ids"] {
    const { traceId, spanId } = this.#span.spanContext();
    return { trace_id: traceId, span_id: spanId, request_id: this.#requestId };
  }

  get traceparent(): string {
    const { traceId, spanId, traceFlags } = this.#span.spanContext();
    return `00-${traceId}-${spanId}-${traceFlags.toString(16).padStart(2, "0")}`;
  }

  child(name: string, attributes?: Attributes): Span {
    const parent = api.trace.setSpan(api.ROOT_CONTEXT, this.#span);
    const span = this.#tracer.startSpan(name, { attributes }, parent);
    return new OtelSpan(this.#tracer, span, this.#requestId);
  }

  end(outcome: Outcome, attributes?: Attributes): void {
    this.#span.setAttributes({ ...attributes, "holomush.outcome": outcome });
    if (outcome === "failed") this.#span.setStatus({ code: api.SpanStatusCode.ERROR });
    this.#span.end();
  }
}
