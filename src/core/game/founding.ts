import { randomBytes } from "node:crypto";
import { ulid } from "ulid";
import { ExplainedError } from "../../platform/errors.ts";
import type { TableSpec } from "../engine/table.ts";
import type { Game } from "./game.ts";

const IDENTITY: TableSpec<{ id: "game"; gameId: string }> = { kind: "game" };

export interface Founding {
  readonly gameId: string;
  /** Set only when this start made the game, and chose the wizard's password itself. */
  readonly generatedPassword?: string;
}

/** Makes the first room and the character `Wizard`, unless the game has them already. */
export async function foundGame(game: Game, adminPassword: string | undefined): Promise<Founding> {
  const identity = game.table(IDENTITY);
  const existing = identity.get("game");
  if (existing) return { gameId: existing.gameId };

  const password = adminPassword || randomBytes(12).toString("base64url");
  const passwordHash = await game.accounts.passwords.hash(password).catch((error: Error) => {
    throw new ExplainedError(`HOLOMUSH_ADMIN_PASSWORD: ${error.message}`, "Choose another.", error);
  });
  const gameId = ulid();
  game.transact(() => {
    identity.put({ id: "game", gameId });
    const wizardId = ulid();
    game.world.create({ kind: "room", name: "The Crossroads", ownerId: wizardId });
    const wizard = game.accounts.addCharacter(
      game.accounts.create(passwordHash),
      "Wizard",
      "wizard",
      wizardId,
    );
    game.hooks.run("found", wizard);
  });
  await game.journal.durable();
  return { gameId, generatedPassword: adminPassword ? undefined : password };
}
