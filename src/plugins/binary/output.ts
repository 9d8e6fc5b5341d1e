import { StringDecoder } from "node:string_decoder";
import { Allowance } from "../allowance.ts";
import { isTable } from "../api/arguments.ts";
import { KIB, MIB } from "../limits.ts";
import type { LogLine } from "../supervisor/plugin-log.ts";

/** A plugin that prints faster than this is made to wait. */
const BYTES_PER_SECOND = 16 * MIB;
/** What a read counts for at least, since many small ones cost as much as a large one. */
const MIN_READ_BYTES = 4 * KIB;
const PAUSE_MS = 10;
/** More than the log takes, so that it is the log which says that lines were left out. */
const LINES_PER_SECOND = 400;
const MAX_LINE_LENGTH = 16 * KIB;
const LAST_LINES = 20;
const MAX_LAST_LINES_LENGTH = 1500;

type Level = LogLine["level"];
type Pipe = "stdout" | "stderr";

const LEVELS: ReadonlyMap<unknown, Level> = new Map([
  ["trace", "debug"],
  ["debug", "debug"],
  ["info", "info"],
  ["warn", "warn"],
  ["error", "error"],
]);

/** Semaphore what a plugin prints into log lines, at a bounded cost however much that is. */
export class Output {
  readonly #log: (level: Level, message: string) => void;
  readonly #bytes = new Allowance(BYTES_PER_SECOND / 4, BYTES_PER_SECOND);
  readonly #lines = new Allowance(LINES_PER_SECOND, LINES_PER_SECOND);
  readonly #pipes = {
    stdout: { decoder: new StringDecoder(), partial: "" },
    stderr: { decoder: new StringDecoder(), partial: "" },
  };
  #stderrTail = "";
  #takeFirstLine: ((line: string) => void) | undefined;
  /** The first line of stdout, which is not logged. */
  readonly firstLine = new Promise<string>((resolve) => {
    this.#takeFirstLine = resolve;
  });

  constructor(log: (level: Level, message: string) => void) {
    this.#log = log;
  }

  take(pipe: Pipe, chunk: Buffer, source: { pause(): void; resume(): void }): void {
    const state = this.#pipes[pipe];
    const fresh = state.decoder.write(chunk);
    if (pipe === "stderr") this.#stderrTail = (this.#stderrTail + fresh).slice(-MAX_LINE_LENGTH);
    const text = state.partial + fresh;
    const last = text.lastIndexOf("\n");
    state.partial = text.slice(last + 1, last + 1 + MAX_LINE_LENGTH);
    for (let start = 0; start <= last; ) {
      const end = text.indexOf("\n", start);
      if (!this.#line(pipe, text.slice(start, Math.min(end, start + MAX_LINE_LENGTH)))) break;
      start = end + 1;
    }
    if (this.#bytes.spend(Math.max(chunk.length, MIN_READ_BYTES))) return;
    source.pause();
    setTimeout(() => source.resume(), PAUSE_MS);
  }

  /** Logs any last line that had no end. */
  flush(): void {
    for (const state of Object.values(this.#pipes)) {
      if (state.partial) this.#log(...readLogLine(state.partial));
      state.partial = "";
    }
  }

  /** The last lines of stderr, to follow a sentence about a failure. */
  get lastWords(): string {
    const lines = this.#stderrTail
      .split("\n")
      .slice(this.#stderrTail.length < MAX_LINE_LENGTH ? 0 : 1)
      .map(readLogLine)
      .flatMap(([level, message]) => (level === "debug" || !message ? [] : message))
      .slice(-LAST_LINES);
    while (lines.length > 1 && lines.join("\n").length > MAX_LAST_LINES_LENGTH) lines.shift();
    return lines.length > 0 ? `\nThe last lines of its stderr:\n${lines.join("\n")}` : "";
  }

  #line(pipe: Pipe, line: string): boolean {
    if (pipe === "stdout" && this.#takeFirstLine) {
      this.#takeFirstLine(line);
      this.#takeFirstLine = undefined;
      return true;
    }
    if (!this.#lines.spend(1)) return false;
    if (line.trim()) this.#log(...readLogLine(line));
    return true;
  }
}

/** Understands hclog's JSON, and a level in brackets as Go's own logger is given one. */
export function readLogLine(line: string): [Level, string] {
  const record = line.startsWith("{") ? parseJson(line) : undefined;
  if (!isTable(record) || typeof record["@message"] !== "string") {
    const level = /^(?:[\d/:. ]+ )?\[([A-Z]+)\]/.exec(line)?.[1]?.toLowerCase();
    return [LEVELS.get(level) ?? "info", line.trimEnd()];
  }
  // Text is not escaped, or the log could not find a secret in it.
  const fields = Object.entries(record)
    .filter(([key]) => !key.startsWith("@"))
    .map(([key, value]) => `${key}=${typeof value === "string" ? value : stringify(value)}`);
  return [LEVELS.get(record["@level"]) ?? "info", [record["@message"], ...fields].join(" ")];
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** JSON can be read to a greater depth than it can be written. */
function stringify(value: unknown): string {
  try {
    return JSON.stringify(value);
  } catch {
    return "…";
  }
}
