import { existsSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

/** Where one game keeps its files. All paths are absolute. */
export interface Home {
  /** Holds `core.yaml` and `gateway.yaml`. */
  readonly config: string;
  readonly certs: string;
  readonly data: string;
  readonly plugins: string;
}

/** The installed package, which is never written to. */
export const PACKAGE_ROOT = fileURLToPath(new URL("../..", import.meta.url));

export function packageInfo(): { readonly version: string; readonly description: string } {
  return JSON.parse(readFileSync(join(PACKAGE_ROOT, "package.json"), "utf8"));
}

/** Takes `folder`, else `HOLOMUSH_HOME`, else the current folder if it has a `core.yaml`, else XDG. */
export function findHome(folder?: string, env: NodeJS.ProcessEnv = process.env): Home {
  const chosen = folder || env.HOLOMUSH_HOME || (existsSync("core.yaml") ? "." : undefined);
  const config = resolve(
    chosen ?? join(env.XDG_CONFIG_HOME || join(homedir(), ".config"), "holomush"),
  );
  const state = resolve(
    chosen ?? join(env.XDG_DATA_HOME || join(homedir(), ".local/share"), "holomush"),
  );
  return {
    config,
    certs: join(config, "certs"),
    data: join(state, "data"),
    plugins: join(state, "plugins"),
  };
}
