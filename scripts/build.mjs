// Compiles the package and its SDK into dist/, and bundles the web client and the webhook plugin.
import { execFileSync } from "node:child_process";
import { chmodSync, rmSync, writeFileSync } from "node:fs";
import { buildSync } from "esbuild";

process.chdir(new URL("..", import.meta.url).pathname);
rmSync("dist", { recursive: true, force: true });
execFileSync("node_modules/.bin/tsc", { stdio: "inherit" });
execFileSync("node_modules/.bin/tsc", ["-p", "web"], { stdio: "inherit" });
execFileSync("node_modules/.bin/tsc", ["-p", "sdk/typescript"], { stdio: "inherit" });
buildSync({
  entryPoints: ["web/index.html", "web/icon.svg", "web/main.tsx", "web/main.css"],
  loader: { ".html": "copy", ".svg": "copy" },
  outdir: "dist/web",
  bundle: true,
  minify: true,
  format: "esm",
  target: ["chrome109", "firefox115", "safari15.5"],
});
buildSync({
  entryPoints: ["plugins/_webhook/src/main.ts"],
  outdir: "plugins/_webhook/dist",
  bundle: true,
  external: ["holomush/plugin"],
  platform: "node",
  format: "esm",
});
chmodSync("dist/cli/main.js", 0o755);
writeFileSync("dist/.built", "");
