// Pages that are waiting for a scene to change. They need no session.
import type { Engine } from "../../engine/engine.ts";
import { Refusal } from "../../engine/refusal.ts";

const MAX_WAITS_PER_CHARACTER = 16;
const MAX_WAIT_MS = 25_000;

interface Waits {
  readonly byScene: Map<string, Set<() => void>>;
  readonly countByCharacter: Map<string, number>;
}

const WAITS = new WeakMap<Engine, Waits>();

/** Resolves once a change to the scene is durable, or after 25 seconds. With no scene, only then. */
export function nextChange(engine: Engine, characterId: string, sceneId = ""): Promise<void> {
  const waits: Waits = WAITS.get(engine) ?? { byScene: new Map(), countByCharacter: new Map() };
  WAITS.set(engine, waits);
  const { byScene, countByCharacter } = waits;
  const count = (): number => countByCharacter.get(characterId) ?? 0;
  if (count() >= MAX_WAITS_PER_CHARACTER) {
    throw new Refusal(`You can follow scenes on at most ${MAX_WAITS_PER_CHARACTER} pages at once.`);
  }
  countByCharacter.set(characterId, count() + 1);
  const waiting = byScene.get(sceneId) ?? new Set();
  byScene.set(sceneId, waiting);
  return new Promise((resolve) => {
    const timer = setTimeout(wake, MAX_WAIT_MS).unref();
    waiting.add(wake);
    function wake(): void {
      clearTimeout(timer);
      waiting.delete(wake);
      if (waiting.size === 0) byScene.delete(sceneId);
      if (count() > 1) countByCharacter.set(characterId, count() - 1);
      else countByCharacter.delete(characterId);
      resolve();
    }
  });
}

export function wakeFollowers(engine: Engine, sceneId: string): void {
  const byScene = WAITS.get(engine)?.byScene;
  if (!byScene?.has(sceneId)) return;
  engine.journal.afterCommit(() => {
    for (const wake of byScene.get(sceneId) ?? []) wake();
  });
}
