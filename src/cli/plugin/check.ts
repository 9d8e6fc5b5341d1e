import type { Manifest } from "../../plugins/files/manifest.ts";
import { print, printManifest, readOrExplain } from "./report.ts";
import { withThrowawayGame } from "./throwaway-game.ts";

export async function check(path: string, { config }: { config?: string[] }): Promise<void> {
  const { manifest, warnings } = readOrExplain(path);
  printManifest(manifest);
  for (const warning of warnings) print(`  Warning: ${warning}`);
  const unset = requiredSettings(manifest).filter(
    (key) => !config?.some((pair) => pair.startsWith(`${key}=`)),
  );
  if (unset.length > 0) {
    print(`Its files are valid. To load it too, give --config values for: ${unset.join(", ")}`);
    return;
  }
  await checkLoads(path, manifest, config);
  print("It loads.");
}

export function requiredSettings({ config }: Manifest): string[] {
  return Object.keys(config).filter(
    (key) => config[key]?.required && config[key].default === undefined,
  );
}

/** Prints the commands that it adds. */
export async function checkLoads(
  path: string,
  manifest: Manifest,
  config?: string[],
): Promise<void> {
  const builtIn = new Set<unknown>();
  await withThrowawayGame(
    {
      plugins: [{ path, manifest, config }],
      prepare(game) {
        for (const command of game.commands.all()) builtIn.add(command);
      },
    },
    ({ game }) => {
      const added = game.commands.all().filter((command) => !builtIn.has(command));
      print(`  Commands: ${added.map(({ name }) => name).join(", ") || "none"}`);
    },
  );
}
