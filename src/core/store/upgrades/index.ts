import { type MigrationTables, OldGame, type Upgrade } from "./old-game.ts";
import { attributesIntoRows } from "./v2-attributes.ts";
import { moveMail } from "./v2-mail.ts";
import { unpackProgress } from "./v2-packs.ts";
import { movePluginStores } from "./v2-plugin-stores.ts";

/** By the version that they lead to. They run in order, after that version's SQL. */
export type Upgrades = Readonly<Record<number, readonly Upgrade[]>>;

/** Never change a released version's. */
export const UPGRADES: Upgrades = {
  2: [moveMail, movePluginStores, attributesIntoRows, unpackProgress],
};

export async function runUpgrades(
  tables: MigrationTables,
  upgrades: readonly Upgrade[] = [],
): Promise<void> {
  const game = new OldGame(tables);
  for (const upgrade of upgrades) await upgrade(game);
  await game.flush();
}
