import { monotonicFactory } from "ulid";
import type { Logger } from "../../platform/log.ts";
import type { Outcome, Span, Tracer } from "../../platform/telemetry/span.ts";
import type { Telemetry } from "../../platform/telemetry/telemetry.ts";

/** Follows one command or call until the Core has answered. It never sees what was typed. */
export interface Watch {
  readonly span: Span | undefined;
  readonly requestId: string | undefined;
  end(outcome: Outcome): void;
}

/** Semaphore the link's work into spans, metrics and debug lines. With all three off there is none. */
export class Monitor {
  readonly #tracer: Tracer | undefined;
  readonly #log: Logger;
  readonly #timeCommand: ((startedMs: number) => void) | undefined;
  readonly #nextRequestId = monotonicFactory();

  static ifWanted(telemetry: Telemetry, log: Logger): Monitor | undefined {
    const isWanted = telemetry.tracer || telemetry.metrics || log.isLevelEnabled("debug");
    return isWanted ? new Monitor(telemetry, log) : undefined;
  }

  private constructor({ tracer, metrics }: Telemetry, log: Logger) {
    this.#tracer = tracer;
    this.#log = log;
    this.#timeCommand = metrics?.timer(
      "gateway_command_duration_seconds",
      "From sending a command to the Core until its output has been passed on.",
    );
  }

  watchCommand(): Watch {
    const needsId = this.#tracer || this.#log.isLevelEnabled("debug");
    return this.#watch(
      "gateway.command",
      needsId ? this.#nextRequestId() : undefined,
      this.#timeCommand,
    );
  }

  watchCall(method: string, requestId: string | undefined): Watch {
    return this.#watch(method, requestId);
  }

  #watch(name: string, requestId: string | undefined, time?: (startedMs: number) => void): Watch {
    const startedMs = performance.now();
    const span = this.#tracer?.start(name, "client", { requestId });
    return {
      span,
      requestId,
      end: (outcome) => {
        span?.end(outcome);
        if (outcome === "ok") time?.(startedMs);
        if (!this.#log.isLevelEnabled("debug")) return;
        const entry = { request_id: requestId, ...span?.ids, request: name, outcome };
        this.#log.debug(entry, "A request to the Core has ended.");
      },
    };
  }
}
