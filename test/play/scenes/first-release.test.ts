import { readFileSync } from "node:fs";
import Sqlite from "better-sqlite3";
import { expect, onTestFinished, test } from "vitest";
import { fixture } from "../../store/fixtures/fixture.ts";
import { Engine } from "../../world/engine.ts";

const AL = "01MAMK011XPB1KGVQA8735W9WB";
const POSE = "Al bars the door against the 嵐.";

/** Version 1's game, in which Bob has also joined Al's scene, but came only after its pose. */
async function upgraded({ isRunning }) {
  const engine = new Engine();
  const db = new Sqlite(engine.path);
  db.exec(`BEGIN; ${readFileSync(fixture("sqlite", 1), "utf8")} COMMIT;`);
  const bob = db
    .prepare("SELECT id FROM records WHERE kind = 'entity' AND body ->> 'name' = 'Bob'")
    .pluck()
    .get();
  const part = { id: `1 ${bob}`, sceneId: "1", characterId: bob, active: false, turnSeq: 78 };
  db.prepare("INSERT INTO records VALUES ('scene_part', ?, ?)").run(part.id, JSON.stringify(part));
  db.prepare("DELETE FROM presence WHERE character_id = ? AND audience LIKE 'location:%'").run(bob);
  if (isRunning) {
    db.exec(`UPDATE records SET body = json_remove(body, '$.throughSeq') WHERE kind = 'scene';
      UPDATE records SET body = json_set(body, '$.active', json('true')) WHERE kind = 'scene_part'`);
  }
  db.close();
  await engine.start();
  onTestFinished(() => engine.stop());
  expect(engine.character("Al").id).toBe(AL);
  for (const name of ["Al", "Bob", "Wizard"]) await engine.connect(name);
  return async (name, line) => (await engine.does(name, line)).text;
}

test("a first-release log still has only what its reader heard, and cannot be opened wider", async () => {
  const does = await upgraded({ isRunning: false });
  for (const line of ["scene/log 1", "scene/read 1"])
    expect(await does("Al", line)).toContain(POSE);
  for (const line of ["publish 1", "restart 1", "invite 1=Wizard", "open 1"]) {
    expect(await does("Al", `scene/${line}`)).toContain("older than shared logs");
  }
  expect(await does("Bob", "scene/list")).toMatch(/1 +A storm .* ended/);
  expect(await does("Bob", "scene/log 1")).toBe("That log has no lines that you heard.");
  expect(await does("Bob", "scene/read 1")).not.toContain("door");
  expect(await does("Bob", "scene/search door")).toBe("No log that you can read matches.");
  expect(await does("Wizard", "scene/log 1")).toBe("You were not in that scene.");
  await does("Bob", "scene/forget 1");
  expect(await does("Al", "scene/log 1")).toContain("with Al and Bob");
});

test("a scene that was running goes on as a shared one, without its earlier lines", async () => {
  const does = await upgraded({ isRunning: true });
  expect(await does("Bob", "recall")).toContain("Scene 1 (A storm) goes on as scene 2");
  expect(await does("Al", "scene/order 2")).toContain("Next to pose: Bob.");
  await does("Al", "scene/pose 2=waits.");
  expect(await does("Bob", "scene/log 2")).toMatch(/Al and Bob\n\nAl waits\.\n--- End/);
  expect(await does("Bob", "scene/log 1")).toBe("That log has no lines that you heard.");
  expect(await does("Al", "scene/log 1")).toContain(POSE);
});
