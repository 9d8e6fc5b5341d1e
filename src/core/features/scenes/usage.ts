// What bounds one character's share of the archive.
import type { Engine } from "../../engine/engine.ts";
import { Refusal } from "../../engine/refusal.ts";
import type { TableSpec } from "../../engine/table.ts";

export const MAX_SCENES_KEPT = 1000;
export const MAX_WRITTEN_MIB = 256;

interface Usage {
  /** The character's id. */
  readonly id: string;
  /** The scenes whose log it keeps, apart from the first release's. */
  readonly kept: number;
  /** Its lines in all the logs that anyone keeps. */
  readonly bytes: number;
}

export const USAGE: TableSpec<Usage> = { kind: "scene_usage" };

/** Refuses an increase that passes a limit. */
export function charge(
  engine: Engine,
  characterId: string,
  { kept = 0, bytes = 0 }: Partial<Usage>,
): void {
  const usages = engine.table(USAGE);
  const before = usages.get(characterId);
  // The character has been deleted.
  if (!before && kept <= 0) return;
  const after = usages.put({
    id: characterId,
    kept: (before?.kept ?? 0) + kept,
    bytes: (before?.bytes ?? 0) + bytes,
  });
  if (kept > 0 && after.kept > MAX_SCENES_KEPT) {
    throw new Refusal(`You can keep at most ${MAX_SCENES_KEPT} scenes. Try: scene/forget <number>`);
  }
  if (bytes > 0 && after.bytes > MAX_WRITTEN_MIB * 1024 * 1024) {
    throw new Refusal(
      `Scenes' logs can hold ${MAX_WRITTEN_MIB} MiB of your words. A log's share comes back once all who were in it have forgotten it.`,
    );
  }
}
