// What `plugin new` makes in each language. The programs themselves are in sdk/templates.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { PACKAGE_ROOT } from "../../platform/home.ts";

export const SCHEMAS = join(PACKAGE_ROOT, "schemas");
const GO_SDK = "sdk/src/holomush/plugin";
const OURS = JSON.parse(readPackaged("package.json")) as {
  version: string;
  dependencies: Record<string, string>;
  devDependencies: Record<string, string>;
};

type Files = Record<string, string>;

export interface Project {
  /** Its file name, in both the templates and the project. */
  readonly program: string;
  /** The part of the manifest that says how to run it. */
  readonly manifest: { readonly type: "lua" | "binary" } & Record<string, unknown>;
  /** The commands that get it ready to run, in its folder. */
  readonly build: readonly string[];
  otherFiles(name: string): Files;
}

// A project gets a copy of its SDK, so that it builds wherever it is taken.
export const PROJECTS = {
  lua: {
    program: "main.lua",
    manifest: { type: "lua", "lua-plugin": { entry: "main.lua" } },
    build: [],
    otherFiles: () => ({
      ".luarc.json": json({ "runtime.version": "Lua 5.1", "workspace.library": [SCHEMAS] }),
    }),
  },

  go: {
    program: "main.go",
    manifest: { type: "binary", "binary-plugin": { executable: "plugin" } },
    build: ["go mod tidy", "go build -o plugin"],
    otherFiles: (name) => ({
      ...copyOf("sdk/go", GO_SDK),
      ".gitignore": "/plugin\n",
      "go.mod": `module example.com/${name}

go 1.19

require holomush/plugin v0.0.0

replace holomush/plugin => ./${GO_SDK}
`,
    }),
  },

  ts: {
    program: "main.ts",
    manifest: { type: "binary", "binary-plugin": { executable: "dist/main.js" } },
    build: ["npm install", "npm run build"],
    otherFiles: (name) => ({
      ...copyOf("dist/sdk", "sdk"),
      "sdk/package.json": json({
        name: "holomush",
        version: OURS.version,
        type: "module",
        exports: { "./plugin": { types: "./index.d.ts", default: "./index.js" } },
        dependencies: ourVersionsOf("@bufbuild/protobuf", "@grpc/grpc-js"),
      }),
      ".gitignore": "/dist/\n/node_modules/\n",
      "package.json": json({
        name: `holomush-plugin-${name}`,
        private: true,
        type: "module",
        scripts: { build: "tsc" },
        dependencies: { holomush: "file:sdk" },
        devDependencies: ourVersionsOf("@types/node", "typescript"),
      }),
      "tsconfig.json": json({
        compilerOptions: {
          target: "es2023",
          module: "nodenext",
          types: ["node"],
          strict: true,
          skipLibCheck: true,
          noEmitOnError: true,
          rootDir: ".",
          outDir: "dist",
        },
        exclude: ["dist", "sdk"],
      }),
    }),
  },

  python: {
    program: "main.py",
    manifest: {
      type: "binary",
      "binary-plugin": { executable: "main.py", env: { PATH: ".venv/bin:/usr/bin:/bin" } },
    },
    build: ["python3 -m venv .venv", ".venv/bin/pip install -r requirements.txt"],
    otherFiles: () => ({
      ...copyOf("sdk/python/holomush_plugin", "holomush_plugin"),
      ".gitignore": "/.venv/\n__pycache__/\n",
      "requirements.txt": "grpcio>=1.51\nprotobuf>=3.20\n",
    }),
  },
} satisfies Record<string, Project>;

export function readPackaged(path: string): string {
  return readFileSync(join(PACKAGE_ROOT, path), "utf8");
}

function copyOf(from: string, to: string): Files {
  const entries = readdirSync(join(PACKAGE_ROOT, from), { withFileTypes: true })
    .filter(({ name }) => !/^\.|^__pycache__$/.test(name))
    .map((entry) => {
      const [source, target] = [join(from, entry.name), join(to, entry.name)];
      return entry.isDirectory() ? copyOf(source, target) : { [target]: readPackaged(source) };
    });
  return Object.assign({}, ...entries);
}

function ourVersionsOf(...names: string[]): Record<string, unknown> {
  const versions = { ...OURS.dependencies, ...OURS.devDependencies };
  return Object.fromEntries(names.map((name) => [name, versions[name]]));
}

function json(value: unknown): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}
