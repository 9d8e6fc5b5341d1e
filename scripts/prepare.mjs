// Builds the package when npm packs it, or installs it from a folder or a git URL.
import "./refuse-windows.mjs";
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";

const { _PACOTE_NO_PREPARE_: fromGit, npm_config_global: global } = process.env;

// Otherwise npm links the command to its temporary clone, and then deletes the clone.
if (fromGit && global === "true" && process.env.npm_config_install_links !== "true") {
  console.error("To install HoloMUSH globally from a git URL, add --install-links.");
  process.exit(1);
}

// A global install does not fetch the build's tools.
if (!existsSync("node_modules/esbuild")) {
  const args = ["ci", "--global=false", "--prefix=.", "--include=dev", "--ignore-scripts"];
  // npm 11 passes the outer command's --allow-scripts down, and then refuses it in a project.
  const { npm_config_allow_scripts: _, ...env } = process.env;
  execFileSync("npm", args, { env, stdio: ["ignore", 2, 2] });
}
await import("./build.mjs");
