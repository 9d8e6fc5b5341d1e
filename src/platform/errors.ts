/** A failure that its reader can fix. The message is one line: the cause, then the fix. */
export class ExplainedError extends Error {
  readonly fix: string;

  constructor(problem: string, fix: string, cause?: unknown) {
    super(`${problem.replace(/(?<!\s)\s*\n\s*/g, " ").replace(/\.$/, "")}. ${fix}`, { cause });
    this.fix = fix;
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The `code` of a system, SQLite or gRPC error. */
export function codeOf(error: unknown): unknown {
  return error instanceof Error && "code" in error ? error.code : undefined;
}
