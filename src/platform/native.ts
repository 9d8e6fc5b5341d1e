// The two dependencies that have compiled code. An install can leave that out, and a new Node can
// make it useless, so a failure here must never be taken for a fault in the game's files.
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { ExplainedError, messageOf } from "./errors.ts";
import { PACKAGE_ROOT } from "./home.ts";
import { quoted } from "./shell.ts";

const load = createRequire(import.meta.url);

export function loadArgon2(): typeof import("@node-rs/argon2") {
  try {
    return load("@node-rs/argon2");
  } catch (error) {
    const fix = "Install HoloMUSH again on this machine, without --omit=optional.";
    throw unloadable("@node-rs/argon2", fix, error);
  }
}

/** SQLite's compiled part loads only when a database is opened. Gives the error if it cannot. */
export function sqliteFailure(): ExplainedError | undefined {
  try {
    const Sqlite: typeof import("better-sqlite3") = load("better-sqlite3");
    new Sqlite(":memory:").close();
    return undefined;
  } catch (error) {
    // The package's own `allowScripts` lets this run where a global install's script was blocked.
    const folder = quoted(resolve(PACKAGE_ROOT));
    const fix = `Build it, with sudo if you installed with sudo: npm rebuild better-sqlite3 --ignore-scripts=false --prefix ${folder}`;
    return unloadable("better-sqlite3", fix, error);
  }
}

function unloadable(name: string, fix: string, error: unknown): ExplainedError {
  const message = messageOf(error);
  // These libraries go on to list every path that they tried, or to give advice of their own.
  let cause = message.split("\n")[0];
  if (/locate the bindings|find native binding/.test(message))
    cause = "npm did not install its compiled part";
  if (message.includes("NODE_MODULE_VERSION")) cause = "it was built for another version of Node";
  return new ExplainedError(
    `Cannot load the native module ${name} on Node ${process.versions.node}: ${cause}`,
    `The game's data is not at fault. ${fix}`,
    error,
  );
}
