import { ExplainedError } from "../../platform/errors.ts";

export function refuseNewerVersion(database: string, version: number, known: number): void {
  if (version <= known) return;
  throw new ExplainedError(
    `The database ${database} has storage version ${version}, and this server knows up to ${known}`,
    "Upgrade the server, or restore a backup from before the upgrade.",
  );
}

/** For a reader that may not migrate the database, because a Core could be running on it. */
export function requireCurrentVersion(database: string, version: number, known: number): void {
  refuseNewerVersion(database, version, known);
  if (version === 0) throw new NoGameError(database);
  if (version === known) return;
  throw new OlderVersionError(
    `The database ${database} has storage version ${version}, and this server needs ${known}`,
    "Start or restart the game, which upgrades it.",
  );
}

export class OlderVersionError extends ExplainedError {}

export class NoGameError extends ExplainedError {
  constructor(database: string) {
    super(
      `There is no game in the database ${database}`,
      "Check its name. If the game has been lost, restore a backup. A start would begin a new one.",
    );
  }
}
