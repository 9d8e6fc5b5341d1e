import { accessSync, closeSync, constants, openSync, readSync, statSync } from "node:fs";
import { ExplainedError } from "../../platform/errors.ts";

const HEAD_BYTES = 256;
const ELF = "7f454c46";
const WINDOWS = "4d5a";
const MACH_O = ["cffaedfe", "cefaedfe", "cafebabe"];
/** Node's names for the machine numbers in an ELF header. */
const PROCESSORS: Readonly<Record<number, string>> = {
  3: "ia32",
  21: "ppc64",
  22: "s390x",
  40: "arm",
  62: "x64",
  183: "arm64",
  243: "riscv64",
  258: "loong64",
};
const ALSO_RUNS: Readonly<Record<string, string>> = { x64: "ia32", arm64: "arm" };

/** The command that runs a plugin's executable. Throws if this machine cannot run it. */
export function commandFor(path: string): [file: string, ...args: string[]] {
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) {
    const fix = "Build it, or correct binary-plugin.executable in plugin.yaml.";
    throw new ExplainedError(`there is no file ${path}`, fix);
  }
  if (/\.[cm]?js$/.test(path)) return [process.execPath, path];
  if (!may(path, constants.X_OK)) {
    throw new ExplainedError(`${path} is not executable`, "Run chmod +x on it.");
  }
  if (may(path, constants.R_OK)) checkFormat(path, readHead(path));
  return [path];
}

/** The system would hand a file that it does not understand to the shell, as a script. */
function checkFormat(path: string, head: Buffer): void {
  const magic = head.toString("hex", 0, 4);
  const isMac = process.platform === "darwin";
  const foreign = (target: string): Error =>
    new ExplainedError(
      `${path} is built for ${target}, and this machine is ${process.platform} on ${process.arch}`,
      "Build it for this machine.",
    );
  if (magic === ELF) {
    const machine = head[5] === 2 ? head.readUInt16BE(18) : head.readUInt16LE(18);
    const processor = PROCESSORS[machine] ?? "another processor";
    if (isMac) throw foreign("Linux");
    if (![process.arch, ALSO_RUNS[process.arch]].includes(processor)) throw foreign(processor);
  } else if (MACH_O.includes(magic)) {
    if (!isMac) throw foreign("macOS");
  } else if (magic.startsWith(WINDOWS)) throw foreign("Windows");
  else checkScript(path, head.toString());
}

function checkScript(path: string, head: string): void {
  const interpreter = /^#![ \t]*(\S+)/.exec(head)?.[1];
  if (!interpreter) {
    const fix = "Compile it, or start it with a line such as #!/usr/bin/env python3.";
    throw new ExplainedError(`${path} is neither a program nor a script`, fix);
  }
  if (/^.*\r\n/.test(head)) {
    throw new ExplainedError(`${path} has Windows line endings`, "Save it with Unix ones.");
  }
  if (!may(interpreter, constants.X_OK)) {
    const fix = "Install that, or correct the first line.";
    throw new ExplainedError(`${path} is a script for ${interpreter}, which is missing`, fix);
  }
}

function may(path: string, mode: number): boolean {
  try {
    accessSync(path, mode);
    return true;
  } catch {
    return false;
  }
}

function readHead(path: string): Buffer {
  const head = Buffer.alloc(HEAD_BYTES);
  const descriptor = openSync(path, "r");
  try {
    readSync(descriptor, head);
    return head;
  } finally {
    closeSync(descriptor);
  }
}
