import type { Labels } from "../../../platform/telemetry/metrics.ts";
import type {
  Attributes,
  Origin,
  Outcome,
  Span,
  Tracer,
} from "../../../platform/telemetry/span.ts";
import type { Telemetry } from "../../../platform/telemetry/telemetry.ts";
import type { Engine } from "../../engine/engine.ts";

/** Plugins can keep declaring new commands. Those past this many names are counted as "(other)". */
const MAX_COMMAND_NAMES = 500;

/** Follows one command, from its arrival until it is durable. It never sees what was typed. */
export interface CommandWatch {
  readonly span: Span | undefined;
  /** The command's declared name, once the line has been resolved. */
  name: string;
  /** Call it straight after the command's transaction, with the journal's `seq` from before that. */
  end(outcome: Outcome, afterSeq: number): void;
}

/** Semaphore the Core's work into spans, metrics and debug lines. With all three off there is none. */
export class Monitor {
  readonly tracer: Tracer | undefined;
  readonly #engine: Engine;
  readonly #countCommand: ((labels: Labels) => void) | undefined;
  readonly #timeCommand: ((startedMs: number) => void) | undefined;
  readonly #names = new Set<string>();
  /** An entry lasts as long as something, such as a plugin's queue, holds the event. */
  readonly #causes = new WeakMap<object, Span>();
  /** The size of the batch that has just been saved. */
  #saved: Attributes = {};

  constructor(engine: Engine, { tracer, metrics }: Telemetry) {
    this.#engine = engine;
    this.tracer = tracer;
    this.#countCommand = metrics?.counter("commands_total", "Commands run.", [
      "command",
      "outcome",
    ]);
    this.#timeCommand = metrics?.timer(
      "command_duration_seconds",
      "From a command's arrival at the Core until it is durable.",
    );
    engine.journal.on("sealing", () => this.#noteSaved(0, 0));
    engine.journal.on("saved", ({ events, records }) =>
      this.#noteSaved(events.length, records.length),
    );
  }

  watchCommand(origin: Origin, call?: Span): CommandWatch {
    const { journal, log } = this.#engine;
    const startedMs = performance.now();
    const span =
      call?.child("core.command") ?? this.tracer?.start("core.command", "server", origin);
    const watch: CommandWatch = {
      span,
      name: "(none)",
      end: (outcome, afterSeq) => {
        if (span && outcome !== "abandoned") this.traceCommit(span, afterSeq);
        journal.afterCommit(() => {
          const command = watch.name;
          span?.end(outcome, { "holomush.command": command });
          this.#countCommand?.({ command: this.#label(command), outcome });
          this.#timeCommand?.(startedMs);
          if (!log.isLevelEnabled("debug")) return;
          log.debug(
            { request_id: origin.requestId, ...span?.ids, command, outcome },
            "Ran a command.",
          );
        });
      },
    };
    return watch;
  }

  /** Spans the wait for the commit of what `parent` has just done, and so leads on to its events. */
  traceCommit(parent: Span, afterSeq: number): void {
    const { journal } = this.#engine;
    const span = parent.child("core.commit");
    for (const event of journal.pendingEvents(afterSeq)) this.#causes.set(event, span);
    journal.afterCommit(() => span.end("ok", this.#saved));
  }

  /** The commit of the traced work that made an event. One read back from the store has none. */
  causeOf(event: object): Span | undefined {
    return this.#causes.get(event);
  }

  #noteSaved(events: number, records: number): void {
    this.#saved = { "holomush.commit.events": events, "holomush.commit.records": records };
  }

  #label(name: string): string {
    if (this.#names.size < MAX_COMMAND_NAMES) this.#names.add(name);
    return this.#names.has(name) ? name : "(other)";
  }
}
