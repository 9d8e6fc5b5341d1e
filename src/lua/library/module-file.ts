import { readFileSync, realpathSync, statSync } from "node:fs";
import { join, sep } from "node:path";
import { decodeTextFile } from "../../platform/decode-text.ts";
import { codeOf } from "../../platform/errors.ts";

const MAX_FILE_MIB = 4;

/** The text of a `.lua` file inside `folder`. Any other path, however it leads out, is not there. */
export function readModuleFile(folder: string, path: string): string | undefined {
  const file = locate(folder, path);
  if (!file) return undefined;
  if (file.size > MAX_FILE_MIB * 2 ** 20) throw new Error(`${path} is over ${MAX_FILE_MIB} MiB`);
  try {
    return decodeTextFile(readFileSync(file.realPath));
  } catch (error) {
    // Node's own message would show the plugin where the server keeps its files.
    throw new Error(`cannot read ${path} (${codeOf(error)})`, { cause: error });
  }
}

function locate(folder: string, path: string): { realPath: string; size: number } | undefined {
  if (path.split("/").includes("..")) return undefined;
  try {
    const realPath = realpathSync(join(folder, path));
    const stats = statSync(realPath);
    const isInside = realPath.startsWith(realpathSync(folder) + sep);
    if (!isInside || !realPath.endsWith(".lua") || !stats.isFile()) return undefined;
    return { realPath, size: stats.size };
  } catch {
    return undefined;
  }
}
