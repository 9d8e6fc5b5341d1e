import { hash } from "@node-rs/argon2";
import { pino } from "pino";
import { FEATURES } from "../../src/core/features/index.ts";
import { foundGame } from "../../src/core/game/founding.ts";
import { type OpenGame, openGame } from "../../src/core/game/open-game.ts";
import { locateStore, openStore } from "../../src/core/store/open.ts";
import { provisionCertificates } from "../../src/platform/certificates/provision.ts";
import { findHome } from "../../src/platform/home.ts";
import { CORE_SETTINGS } from "../../src/platform/settings/index.ts";
import { type Cast, PASSWORD, playerName } from "./server.ts";

export interface Seed extends Cast {
  /** Further characters, whose passwords cost what real ones do to check. */
  readonly latecomers?: number;
  readonly databaseUrl?: string;
  /** Adds whatever else the game should have. */
  furnish?(open: OpenGame): Promise<void>;
}

/**
 * Writes a game with its cast in place. The cast's password has the cheapest hash there is, because
 * their logging in is not what is measured, and ten thousand real checks take minutes.
 */
export async function seedGame(
  folder: string,
  { players, roomSize, latecomers = 0, databaseUrl, furnish }: Seed,
): Promise<void> {
  const home = findHome(folder);
  const settings = CORE_SETTINGS.parse({ database_url: databaseUrl });
  const log = pino({ level: "silent" });
  const store = await openStore(locateStore(home, settings));
  const open = openGame({ store, settings, log, features: FEATURES }, await store.load());
  const { game } = open;
  await provisionCertificates(home.certs, (await foundGame(game, PASSWORD)).gameId);

  const cheapHash = await hash(PASSWORD, { memoryCost: 8, timeCost: 1 });
  const realHash = await game.accounts.passwords.hash(PASSWORD);
  game.transact(() => {
    let room = game.world.startRoom;
    for (let index = 0; index < players + latecomers; index++) {
      if (index % roomSize === 0)
        room = game.world.create({ kind: "room", name: "Room", ownerId: room.ownerId });
      const account = game.accounts.create(index < players ? cheapHash : realHash);
      const { id } = game.accounts.addCharacter(account, playerName(index), "player");
      game.world.entities.update(id, { locationId: room.id });
    }
  });
  await furnish?.(open);
  await game.journal.durable();
  game.expiry.stop();
  await store.close();
}
