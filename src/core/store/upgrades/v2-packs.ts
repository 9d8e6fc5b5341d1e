import type { Upgrade } from "./old-game.ts";

/** One batch's changes to sessions' progress. It overrode their own records, and packs with lower ids. */
interface Pack {
  readonly id: string;
  readonly rows: readonly { readonly id: string }[];
  readonly deleted: readonly string[];
}

/** Gives each session's progress a record of its own again. */
export const unpackProgress: Upgrade = async (game) => {
  // Packs come in the order of their ids as text, in which "10" is before "2".
  const latestPack = new Map<string, number>();
  for await (const pack of game.records<Pack>("progress_pack")) {
    const rows = new Map(pack.rows.map((row) => [row.id, row]));
    for (const id of [...rows.keys(), ...pack.deleted]) {
      if ((latestPack.get(id) ?? 0) > Number(pack.id)) continue;
      latestPack.set(id, Number(pack.id));
      const row = rows.get(id);
      await (row ? game.put("progress", row) : game.delete("progress", id));
    }
    await game.delete("progress_pack", pack.id);
  }
};
