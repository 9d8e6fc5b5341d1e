import { execFile } from "node:child_process";
import { constants, setPriority } from "node:os";

/** The path that was run, and not the file behind it, so that a link can be moved to a new release. */
export const MAIN = process.argv[1] ?? "";

interface Options {
  readonly signal?: AbortSignal;
  /** It gives way to the game. */
  readonly inBackground?: boolean;
}

/** Runs another `holomush` command, on the code that is on disk now. Gives its complaint if it fails. */
export function runSelf(
  args: readonly string[],
  options: Options = {},
): Promise<string | undefined> {
  return new Promise((resolve) => {
    const command = [...process.execArgv, MAIN, ...args];
    const { pid } = execFile(
      process.execPath,
      command,
      { signal: options.signal },
      (error, _, stderr) =>
        resolve(
          error ? complaintIn(stderr) || `It ended with ${error.signal ?? error.code}.` : undefined,
        ),
    );
    try {
      if (pid && options.inBackground) setPriority(pid, constants.priority.PRIORITY_LOW);
    } catch {
      // It works at any priority.
    }
  });
}

/** All that it said, without its progress, or the line that names the error in a crash's report. */
function complaintIn(stderr: string): string {
  const crash = /^\s+at /m.test(stderr) && /^\w*Error\b.*/m.exec(stderr)?.[0];
  const said = stderr.split("\n").filter((line) => !/(%|\.\.\.)$/.test(line));
  return crash || said.join(" ").replaceAll("holomush: ", "").trim();
}
