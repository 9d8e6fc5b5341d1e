// Lists of scenes, such as those with a tag. They change in the same transaction as the scene.
import type { CollectionSpec } from "../../../engine/collection.ts";
import type { Engine } from "../../../engine/engine.ts";
import { isPublished, padded, type Scene } from "../scene.ts";

/** Keys are a facet and a padded number. */
export const FACETS: CollectionSpec<1> = { name: "scene_facet" };

export const PUBLISHED = "published/";
export const keptBy = (characterId: string): string => `kept/${characterId}/`;
export const writtenBy = (characterId: string): string => `writer/${characterId}/`;
export const tagged = (tag: string): string => `tag/${encodeURIComponent(tag)}/`;

export function updateFacets(engine: Engine, before?: Scene, after?: Scene): void {
  const facets = engine.collection(FACETS);
  const [old, current] = [keysOf(before), keysOf(after)];
  for (const key of old) if (!current.has(key)) facets.delete(key);
  for (const key of current) if (!old.has(key)) facets.put(key, 1);
}

function keysOf(scene: Scene | undefined): Set<string> {
  if (!scene) return new Set();
  const facets = scene.tags.map(tagged);
  for (const { characterId, isForgotten, written } of scene.parts) {
    if (!isForgotten) facets.push(keptBy(characterId));
    if (written > 0) facets.push(writtenBy(characterId));
  }
  if (isPublished(scene)) facets.push(PUBLISHED);
  const number = padded(scene.id);
  return new Set(facets.map((facet) => facet + number));
}
