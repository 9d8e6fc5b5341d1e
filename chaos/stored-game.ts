import { openArchive, type StoreLocation } from "../src/core/store/open.ts";
import { LINE, type StoredGame } from "./check.ts";
import { PLUGIN } from "./stage/stage.ts";

export async function readStoredGame(location: StoreLocation): Promise<StoredGame> {
  const archive = await openArchive(location);
  try {
    const faults = await archive.check();
    const stored = { lines: [] as string[], pluginCount: 0, disconnected: [] as string[], faults };
    if (faults.length > 0) return stored;
    for await (const { type, payload } of archive.findEvents({})) {
      const { message = "", character_name = "" } = JSON.parse(payload) as Record<string, string>;
      if (LINE.test(message)) stored.lines.push(message);
      if (type === "disconnect") stored.disconnected.push(character_name);
    }
    for await (const { items } of archive.readAll()) {
      const value = items.find(({ key }) => key === `${PLUGIN}/count`)?.value;
      if (value) stored.pluginCount = Number(JSON.parse(value));
    }
    return stored;
  } finally {
    await archive.close();
  }
}
