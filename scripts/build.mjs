// Bundles the server, the TypeScript SDK, the web client and the webhook plugin.
import { execFileSync } from "node:child_process";
import { chmodSync, cpSync, rmSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { licencesOf } from "./licences.mjs";

/**
 * What a start loads is bundled, because finding and reading hundreds of files would be half of the
 * pause in a restart. These stay outside: they are native, or are loaded only when they are used.
 */
const EXTERNAL = [
  ...["@node-rs/argon2", "better-sqlite3", "@opentelemetry/*", "@peculiar/x509"],
  ...["nodemailer", "pg", "prom-client", "reflect-metadata", "tar", "yauzl"],
];

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
// esbuild notes the current folder as it loads.
const { buildSync } = await import("esbuild");
rmSync("dist", { recursive: true, force: true });
execFileSync("node_modules/.bin/tsc", ["-p", "sdk/typescript"], { stdio: "inherit" });
// The SDK shares code with the server, so it ships as one file, with only its public types.
for (const name of ["index", "serve", "types", "gen/host-api"]) {
  cpSync(`dist/declarations/sdk/typescript/${name}.d.ts`, `dist/sdk/${name}.d.ts`);
}
rmSync("dist/declarations", { recursive: true });
buildSync({
  entryPoints: ["sdk/typescript/index.ts"],
  outdir: "dist/sdk",
  bundle: true,
  packages: "external",
  platform: "node",
  format: "esm",
});
const server = buildSync({
  entryPoints: {
    "cli/main": "src/cli/main.ts",
    "cli/certificate-worker": "src/plugins/binary/certificate-worker.ts",
    "cli/lua-plugin": "src/plugins/lua/child/main.ts",
  },
  // PACKAGE_ROOT counts on being two folders down, here as in src/.
  chunkNames: "cli/[name]-[hash]",
  outdir: "dist",
  bundle: true,
  splitting: true,
  external: EXTERNAL,
  platform: "node",
  format: "esm",
  target: "node20",
  banner: {
    js: 'const require = process.getBuiltinModule("module").createRequire(import.meta.url);',
  },
  metafile: true,
});
const client = buildSync({
  entryPoints: ["web/index.html", "web/icon.svg", "web/main.tsx", "web/main.css"],
  loader: { ".html": "copy", ".svg": "copy" },
  outdir: "dist/web",
  bundle: true,
  minify: true,
  format: "esm",
  target: ["chrome109", "firefox115", "safari15.5"],
  metafile: true,
});
buildSync({
  entryPoints: ["plugins/_webhook/src/main.ts"],
  outdir: "plugins/_webhook/dist",
  bundle: true,
  external: ["holomush/plugin"],
  platform: "node",
  format: "esm",
});
writeFileSync("dist/LICENSES.txt", licencesOf([server.metafile, client.metafile]));
chmodSync("dist/cli/main.js", 0o755);
writeFileSync("dist/.built", "");
