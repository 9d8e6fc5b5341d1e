// A Core notes in its home where it listens, so that admin commands need none of its flags. One
// that is killed leaves its notes behind, so a reader must check them.
import { mkdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { type Address, formatAddress } from "./address.ts";
import { codeOf, ExplainedError, messageOf } from "./errors.ts";
import type { Home } from "./home.ts";
import type { Logger } from "./log.ts";
import { writeFileAtomically } from "./write-file.ts";

const ADDRESS = "core.address";
const STANDBY = "standby.pid";
const RESTARTER = "restarter.pid";

/** A server on every address is reached on this machine as localhost. */
export function reachable(addressOrUrl: string): string {
  return addressOrUrl.replace(/(?<=^|\/\/)(0\.0\.0\.0|\[::\]):/, "localhost:");
}

export function noteCoreAddress(home: Home, address: Address, log: Logger): void {
  note(home, ADDRESS, reachable(formatAddress(address)), log);
  if (read(home, STANDBY) === String(process.pid)) rmSync(join(home.data, STANDBY));
}

export function noteStandby(home: Home, log: Logger): void {
  note(home, STANDBY, String(process.pid), log);
}

/** `holomush start` has lost its Core, and is trying to start another. */
export function noteRestarter(home: Home, log: Logger): void {
  note(home, RESTARTER, String(process.pid), log);
}

/** Also clears the note of a `start` that was killed, whose number another process may have by now. */
export function forgetRestarter(home: Home): void {
  try {
    rmSync(join(home.data, RESTARTER), { force: true });
  } catch {
    // A data folder that cannot be used is the Core's to report, and must not end `start`.
  }
}

export function forgetCoreAddress(home: Home, address: Address): void {
  const isOwn = readCoreAddress(home) === reachable(formatAddress(address));
  if (isOwn) rmSync(join(home.data, ADDRESS), { force: true });
}

export function readCoreAddress(home: Home): string | undefined {
  return read(home, ADDRESS);
}

export function hasStandby(home: Home): boolean {
  return livePid(home, STANDBY) !== undefined;
}

export function restarterPid(home: Home): number | undefined {
  return livePid(home, RESTARTER);
}

function livePid(home: Home, name: string): number | undefined {
  const pid = Number(read(home, name));
  try {
    return pid > 0 && process.kill(pid, 0) ? pid : undefined;
  } catch {
    return undefined;
  }
}

/** A full disk must not keep a Core from starting. */
function note(home: Home, name: string, text: string, log: Logger): void {
  try {
    mkdirSync(home.data, { recursive: true, mode: 0o700 });
    writeFileAtomically(join(home.data, name), `${text}\n`);
  } catch (error) {
    log.warn(`Admin commands will need --core-addr. ${messageOf(error)}`);
  }
}

function read(home: Home, name: string): string | undefined {
  const path = join(home.data, name);
  try {
    return readFileSync(path, "utf8").trim();
  } catch (error) {
    if (codeOf(error) === "ENOENT") return undefined;
    const problem = `Cannot read ${path}: ${messageOf(error)}`;
    throw new ExplainedError(problem, "Run this as the user that runs the game.", error);
  }
}
