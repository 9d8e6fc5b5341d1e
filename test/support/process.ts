import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { createSocket } from "node:dgram";
import { once } from "node:events";
import { mkdtempSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { Transcript } from "./transcript.ts";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const MAIN = join(ROOT, "dist/cli/main.js");

interface RunOptions {
  env?: NodeJS.ProcessEnv;
  input?: string;
  cwd?: string;
  main?: string;
}

/** A real `holomush` process. Its transcript has both standard output and standard error. */
export class HolomushProcess extends Transcript {
  readonly child: ChildProcessWithoutNullStreams;
  readonly exited: Promise<number | null>;
  stdout = "";
  stderr = "";

  constructor(
    args: string[],
    { env = {}, input = "", cwd = tmpdir(), main = MAIN }: RunOptions = {},
  ) {
    super(`holomush ${args[0]}`);
    const inherited = Object.entries(process.env).filter(([key]) => !/^(HOLOMUSH|OTEL)_/.test(key));
    this.child = spawn(process.execPath, [main, ...args], {
      cwd,
      env: { ...Object.fromEntries(inherited), ...env },
    });
    this.child.stdin.on("error", () => {}).end(input);
    for (const name of ["stdout", "stderr"] as const) {
      this.child[name].setEncoding("utf8").on("data", (text) => {
        this[name] += text;
        this.write(text);
      });
    }
    this.exited = once(this.child, "exit").then(([code]) => code);
    this.child.on("close", () => this.end());
  }

  kill(signal: NodeJS.Signals = "SIGKILL") {
    this.child.kill(signal);
    return this.exited;
  }
}

/** Runs a command to its end. */
export async function holomush(args: string[], options?: RunOptions) {
  const running = new HolomushProcess(args, options);
  await running.closes();
  return { code: await running.exited, stdout: running.stdout, stderr: running.stderr };
}

export function temporaryFolder() {
  return mkdtempSync(join(process.env.TEST_SCRATCH ?? tmpdir(), "game-"));
}

/**
 * A TCP port that stays free while its server starts, restarts or is stopped. It is from below the
 * range that the system hands out, and no other test gets it while this process lives.
 */
export async function freePort() {
  for (let attempt = 0; attempt < 100; attempt++) {
    const port = 10_000 + Math.floor(Math.random() * 20_000);
    if (await reservePort(port)) return port;
  }
  throw new Error("Found no free port.");
}

/** Holding the UDP port of the same number is the reservation. Says whether the port was free. */
export async function reservePort(port: number) {
  const claim = createSocket("udp4").bind(port, "127.0.0.1").unref();
  if (await once(claim, "listening").catch(() => false)) {
    const server = createServer().listen(port, "127.0.0.1");
    if (await once(server, "listening").catch(() => false)) {
      await once(server.close(), "close");
      return true;
    }
  }
  claim.close();
  return false;
}
