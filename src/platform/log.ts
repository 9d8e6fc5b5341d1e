import { type Logger, pino } from "pino";

export type { Logger };

export interface LogSettings {
  readonly log_format: "text" | "json";
  readonly log_level: "debug" | "info" | "warn" | "error";
}

/** Logs to standard error, one line per entry. Never pass it a password, session id or speech. */
export function createLogger(name: string, settings: LogSettings): Logger {
  // A log on a full disk loses lines, and must not end the process.
  if (process.stderr.listenerCount("error") === 0) process.stderr.on("error", () => {});
  const format = settings.log_format === "text" ? asText : escapeControls;
  return pino(
    {
      level: settings.log_level,
      base: { process: name },
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (level) => ({ level }) },
    },
    { write: (json) => void process.stderr.write(`${format(json.trimEnd())}\n`) },
  );
}

function asText(json: string): string {
  const { time, level, process, msg, ...fields } = JSON.parse(json) as Record<string, unknown>;
  const details = Object.entries(fields).map(([key, value]) => ` ${key}=${JSON.stringify(value)}`);
  const label = String(level).toUpperCase().padEnd(5);
  return escapeControls(`${time} ${label} ${process}: ${msg}${details.join("")}`);
}

/** Keeps other people's text from moving a terminal's cursor or faking a line. */
export function escapeControls(text: string): string {
  return text.replace(
    /\p{Cc}/gu,
    (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}
