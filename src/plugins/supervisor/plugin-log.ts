import { SYSTEM_CLOCK } from "../../platform/clock.ts";
import type { Logger } from "../../platform/log.ts";
import type { Span } from "../../platform/telemetry/span.ts";
import { withoutControls } from "../../protocol/markup.ts";
import { Allowance } from "../allowance.ts";

const LINES_KEPT = 200;
const LINES_PER_SECOND = 20;
const CALLS_PER_SECOND = 1000;
const MAX_LINE_LENGTH = 2000;

export interface LogLine {
  readonly timeMs: number;
  readonly level: "debug" | "info" | "warn" | "error";
  readonly message: string;
}

interface Request {
  readonly requestId: string;
  readonly span: Span | undefined;
}

/** One plugin's lines in the server's log, at a bounded rate. It keeps the latest, at every level. */
export class PluginLog {
  readonly recent: LogLine[] = [];
  lastError: LogLine | undefined;
  readonly #log: Logger;
  readonly #secrets = new Set<string>();
  readonly #allowance: Allowance;
  readonly #denials: Allowance;
  readonly #failures: Allowance;
  readonly #calls = new Allowance(CALLS_PER_SECOND, CALLS_PER_SECOND);
  #dropped = 0;

  constructor(log: Logger, plugin: string, clock = SYSTEM_CLOCK) {
    this.#allowance = new Allowance(LINES_KEPT, LINES_PER_SECOND, clock);
    this.#denials = new Allowance(LINES_KEPT, LINES_PER_SECOND, clock);
    this.#failures = new Allowance(LINES_KEPT, LINES_PER_SECOND, clock);
    this.#log = log.child({ plugin });
  }

  hide(secrets: readonly string[]): void {
    for (const secret of secrets) this.#secrets.add(secret);
  }

  /** Makes a plugin's text fit to show. */
  clean(text: string): string {
    const hidden = [...this.#secrets].reduce(
      (rest, secret) => rest.replaceAll(secret, "[secret]"),
      text,
    );
    return withoutControls(hidden.slice(0, MAX_LINE_LENGTH));
  }

  /** For lines that a plugin can cause at will. */
  write(level: LogLine["level"], message: string, span?: Span): void {
    if (this.#allowance.spend(1)) this.announce(level, message, span);
    else this.#drop();
  }

  /** Denials have an allowance of their own, so that a flood of other lines cannot hide one. */
  denial(message: string, { requestId, span }: Request): void {
    if (this.#denials.spend(1)) this.#add("warn", message, { ...span?.ids, request_id: requestId });
    else this.#drop();
  }

  /** So do the failures of its handlers. */
  failure(message: string, span?: Span): void {
    if (this.#failures.spend(1)) this.#add("error", message, span?.ids);
    else this.#drop();
  }

  /** Only for the server's debug log. It has no arguments, which may be private. */
  hostCall(name: string, request: Request): void {
    if (!this.#log.isLevelEnabled("debug") || !this.#calls.spend(1)) return;
    this.#log.debug(
      { ...request.span?.ids, request_id: request.requestId, call: name },
      "Host call.",
    );
  }

  /** For what becomes of the plugin, which is never left out. */
  announce(level: LogLine["level"], message: string, span?: Span): void {
    if (this.#dropped > 0 && this.#allowance.spend(LINES_PER_SECOND)) {
      this.#add("warn", `${this.#dropped} lines were left out.`);
      this.#dropped = 0;
    }
    this.#add(level, message, span?.ids);
  }

  #drop(): void {
    if (this.#dropped++ === 0) this.#add("warn", "It logs too fast. Some lines are left out.");
  }

  #add(level: LogLine["level"], text: string, fields = {}): void {
    const line = { timeMs: Date.now(), level, message: this.clean(text) };
    if (this.recent.push(line) > LINES_KEPT) this.recent.shift();
    if (level === "error") this.lastError = line;
    this.#log[level](fields, line.message);
  }
}
