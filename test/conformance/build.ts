// Makes projects with `holomush plugin new`, and builds them with no network: from Debian's Go and
// Python packages, and this checkout's TypeScript. The benchmark of the SDKs uses this too.
import { execFile, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { parse, stringify } from "yaml";
import { PROJECTS } from "../../src/cli/plugin/projects.ts";
import { PACKAGE_ROOT } from "../../src/platform/home.ts";

const DEBIAN_GO = "/usr/share/gocode";
const run = promisify(execFile);

export type Language = keyof typeof PROJECTS;

interface Toolchain {
  readonly needs: string;
  isPresent(): boolean;
  build(folder: string): unknown;
}

export const TOOLCHAINS: Record<Language, Toolchain> = {
  lua: { needs: "Nothing", isPresent: () => true, build() {} },
  go: {
    needs: "Go with Debian's go-plugin",
    isPresent: () =>
      existsSync(join(DEBIAN_GO, "src/github.com/hashicorp/go-plugin")) &&
      spawnSync("go", ["version"]).status === 0,
    build(folder) {
      const GOPATH = `${join(folder, "sdk")}:${DEBIAN_GO}`;
      const env = { ...process.env, GO111MODULE: "off", GOPATH };
      // Paths that do not vary let Go's cache compile the SDK once for every project.
      return run("go", ["build", "-trimpath", "-o", "plugin"], { cwd: folder, env });
    },
  },
  ts: {
    needs: "Nothing",
    isPresent: () => true,
    build(folder) {
      mkdirSync(join(folder, "node_modules"));
      symlinkSync("../sdk", join(folder, "node_modules/holomush"));
      for (const name of [".bin", "@bufbuild", "@grpc", "@types"]) {
        symlinkSync(join(PACKAGE_ROOT, "node_modules", name), join(folder, "node_modules", name));
      }
      return run("npm", ["run", "build"], { cwd: folder });
    },
  },
  python: {
    needs: "Debian's Python with grpcio",
    isPresent: () =>
      spawnSync("/usr/bin/python3", ["-c", "import grpc, google.protobuf"]).status === 0,
    build() {},
  },
};

interface Options {
  /** A folder whose program replaces the one that `plugin new` wrote. */
  readonly source?: string;
  readonly manifest?: Record<string, unknown>;
}

/** Gives the project's folder. */
export async function buildProject(
  language: Language,
  name: string,
  parent: string,
  { source, manifest }: Options = {},
): Promise<string> {
  const main = join(PACKAGE_ROOT, "dist/cli/main.js");
  await run(process.execPath, [main, "plugin", "new", name, "--lang", language, "--dir", parent]);
  const folder = join(parent, name);
  const { program } = PROJECTS[language];
  if (source) writeFileSync(join(folder, program), readFileSync(join(source, program)));
  const file = join(folder, "plugin.yaml");
  if (manifest)
    writeFileSync(file, stringify({ ...parse(readFileSync(file, "utf8")), ...manifest }));
  await TOOLCHAINS[language].build(folder);
  return folder;
}
