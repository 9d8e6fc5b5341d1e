// All that the rest of the code knows of tracing. With tracing off there is no tracer and no span.

/** Only numbers, and names that the game or a plugin declared. Never anything that a player typed. */
export type Attributes = Readonly<Record<string, string | number | undefined>>;

export interface Span {
  /** To spread into a log line. */
  readonly ids: { trace_id: string; span_id: string; request_id: string | undefined };
  /** The W3C header that continues the trace in another process. */
  readonly traceparent: string;
  child(name: string, attributes?: Attributes): Span;
  /** The outcome "failed" marks the span as an error. */
  end(outcome: Outcome, attributes?: Attributes): void;
}

export type Outcome = "ok" | "refused" | "failed" | "abandoned";

/** Where a piece of work came from. */
export interface Origin {
  /** Without a valid one, a new trace starts. */
  readonly traceparent?: string | undefined;
  readonly requestId?: string | undefined;
}

export interface Tracer {
  start(name: string, kind: "client" | "server", origin: Origin, attributes?: Attributes): Span;
}
