import { join } from "node:path";
import { PACKAGE_ROOT } from "../../platform/home.ts";

export const BUNDLED_PLUGINS = join(PACKAGE_ROOT, "plugins");

/** A checkout is also a home, so there the same folder holds its admin's own plugins. */
const SHIPPED = [".gitignore", "_echo", "_webhook", "boards", "calendar", "dice", "jobs", "sheets"];

export const isBundledName = (name: string): boolean => SHIPPED.includes(name);

/** Whether a path in a plugins folder is part of the server, and not of the game. */
export function isBundled(path: string): boolean {
  return SHIPPED.some((name) => path === join(BUNDLED_PLUGINS, name));
}
