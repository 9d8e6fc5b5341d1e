import { didYouMean } from "../../../platform/suggest.ts";
import type { CommandDeclaration } from "../../../plugins/host.ts";
import type { Game } from "../../game/game.ts";
import type { PowerName } from "../../world/powers.ts";
import { PLUGIN_POWERS, type World } from "../../world/world.ts";

/** Adds a plugin's powers to the game's, and throws if a command needs one that does not exist. */
export function declarePowers(
  game: Game,
  plugin: string,
  powers: Readonly<Record<string, string>>,
  commands: readonly CommandDeclaration[],
): void {
  for (const [name, effect] of Object.entries(powers)) {
    game.table(PLUGIN_POWERS).put({ id: `${plugin}.${name}`, effect });
  }
  for (const { options } of commands) {
    if (options.power !== undefined) powerNamed(game.world, plugin, options.power);
  }
}

/** Another plugin's power is taken on trust, since that plugin may load later, or never. */
export function powerNamed(world: World, plugin: string, name: string): PowerName {
  const isAnothers = name.includes(".") && !name.startsWith(`${plugin}.`);
  if (isAnothers || world.powers.get(name)?.id === name) return name as PowerName;
  const known = world.powers.all().map(({ id }) => id);
  const own = `${plugin}.${name}`;
  const hint = known.includes(own) ? ` Did you mean "${own}"?` : didYouMean(name, known);
  throw new Error(
    `there is no power called "${name.slice(0, 80)}".${hint || ' Declare it under "powers" in plugin.yaml.'}`,
  );
}
