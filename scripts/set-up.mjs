// Installs and builds whatever is missing or stale. It runs before any dependency is installed,
// which is why it is plain JavaScript.
import "./refuse-windows.mjs";
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const SOURCES = ["src", "web", "sdk", "plugins/_webhook/src"];
const INSTALLED = "node_modules/.installed";
const BUILT = "dist/.built";

/** @param {string} notice @param {string[]} args */
function npm(notice, args) {
  console.error(notice);
  const { status, error } = spawnSync("npm", args, { stdio: ["ignore", 2, 2] });
  if (error) console.error(`Cannot run npm: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}

/** @param {string} folder @returns {number} */
function lastChangeMs(folder) {
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" });
  return Math.max(...["", ...paths].map((path) => statSync(join(folder, path)).mtimeMs));
}

// Native modules are built for one version of Node, so that is part of what was installed.
const wanted = createHash("sha256")
  .update(readFileSync("package-lock.json"))
  .update(process.versions.modules)
  .digest("hex");
if (!existsSync(INSTALLED) || readFileSync(INSTALLED, "utf8") !== wanted) {
  npm("Installing dependencies. Compiling SQLite can take two minutes.", ["ci", "--include=dev"]);
  writeFileSync(INSTALLED, wanted);
}

const changedMs = Math.max(...SOURCES.filter(existsSync).map(lastChangeMs));
if (!existsSync(BUILT) || statSync(BUILT).mtimeMs < changedMs) {
  npm("Building.", ["run", "--silent", "build"]);
}
