/** As for a service's init script. */
export const NOT_RUNNING = 3;

/** Ends a command with one line, which someone else has worded, and an exit code. */
export class CommandError extends Error {
  readonly exitCode: number;

  constructor(message: string, exitCode = 1) {
    super(message);
    this.exitCode = exitCode;
  }
}

export function isNotRunning(error: unknown): boolean {
  return error instanceof CommandError && error.exitCode === NOT_RUNNING;
}
