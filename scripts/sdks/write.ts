// Rewrites the generated parts of sdk/go and sdk/python. It needs protoc and its two Go plugins.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { renderGoClient } from "./go.ts";
import { renderPythonClient } from "./python.ts";

const OURS = ["holomush/plugin/v1/host", "holomush/plugin/v1/plugin"];
const PYTHON = "sdk/python/holomush_plugin/gen";

function protoc(options: string[], protos: string[]): void {
  const files = protos.map((name) => `${name}.proto`);
  execFileSync("protoc", ["--proto_path=proto", ...options, ...files], { stdio: "inherit" });
}

function writeGo(): void {
  const options = [
    "module=holomush/plugin",
    ...OURS.map((name) => `M${name}.proto=holomush/plugin/internal/gen`),
  ].join(",");
  protoc([`--go_out=${options}:sdk/go`, `--go-grpc_out=${options}:sdk/go`], OURS);
  writeFileSync("sdk/go/api.pb.go", renderGoClient());
}

/** protoc makes a package for each folder of protos. These go in one, inside the SDK's own. */
function writePython(): void {
  const scratch = mkdtempSync(join(tmpdir(), "holomush-"));
  const protos = [...OURS, "goplugin/goplugin"];
  protoc([`--python_out=${scratch}`, `--pyi_out=${scratch}`], protos);
  for (const file of protos.flatMap((name) => [`${name}_pb2.py`, `${name}_pb2.pyi`])) {
    const code = readFileSync(join(scratch, file), "utf8");
    writeFileSync(join(PYTHON, basename(file)), code.replace(/^from holomush\S+/gm, "from ."));
  }
  rmSync(scratch, { recursive: true });
  writeFileSync(join(PYTHON, "api.py"), renderPythonClient());
}

process.chdir(fileURLToPath(new URL("../..", import.meta.url)));
writeGo();
writePython();
