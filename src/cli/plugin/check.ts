import type { Manifest } from "../../plugins/files/manifest.ts";
import { invalid, print, printManifest, readOrExplain } from "./report.ts";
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
  if (await checkLoads(path, manifest, config)) print("It loads.");
}

export function requiredSettings({ config }: Manifest): string[] {
  return Object.keys(config).filter(
    (key) => config[key]?.required && config[key].default === undefined,
  );
}

/** It called a required plugin while it loaded, and that was only an empty stand-in. */
class NeedsOthers extends Error {}

/** Prints the commands that it adds. Gives `false` if only a game with its requirements can tell. */
export async function checkLoads(
  path: string,
  manifest: Manifest,
  config?: string[],
): Promise<boolean> {
  const builtIn = new Set<unknown>();
  const { requires } = manifest;
  const loading = withThrowawayGame(
    {
      plugins: [{ path, manifest, config }],
      standIns: requires.filter((name) => name !== manifest.name),
      loadFailure: (mistakes) =>
        requires.some((name) => mistakes.includes(`${name} does not provide`))
          ? new NeedsOthers()
          : invalid(mistakes),
      prepare(game) {
        for (const command of game.commands.all()) builtIn.add(command);
      },
    },
    ({ game }) => {
      const added = game.commands.all(() => 0).filter((command) => !builtIn.has(command));
      const names = added.map(({ name, near }) => (near ? `${name} (near ${near})` : name));
      print(`  Commands: ${names.join(", ") || "none"}`);
      const wrapped = game.commands.all().filter((command) => game.commands.wrapped(command));
      if (wrapped.length > 0) print(`  Wraps: ${wrapped.map(({ name }) => name).join(", ")}`);
    },
  );
  try {
    await loading;
    return true;
  } catch (error) {
    if (!(error instanceof NeedsOthers)) throw error;
    print(
      `  It calls other plugins as it loads, so only a game with ${requires.join(", ")} can load it.`,
    );
    return false;
  }
}
