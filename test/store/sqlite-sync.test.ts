import Sqlite from "better-sqlite3";
import { expect, test, vi } from "vitest";
import { archiveAt, newFile, storeAt } from "./support.ts";

test("every connection that writes flushes the drive's own cache, which macOS needs asking for", async () => {
  const pragma = vi.spyOn(Sqlite.prototype, "pragma");
  const location = newFile();
  await storeAt(location);
  await archiveAt(location);
  const connections = [...new Set(pragma.mock.contexts)].filter((db) => db.name === location.file);
  pragma.mockRestore();
  const settings = connections.map((db) =>
    ["synchronous", "fullfsync", "checkpoint_fullfsync"].map((name) =>
      db.pragma(name, { simple: true }),
    ),
  );
  expect(settings).toEqual([
    [2, 1, 1],
    [2, 1, 1],
  ]);
});
