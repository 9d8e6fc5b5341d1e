// What characters have filled in. Text stays on disk, and a card in memory says where.
import { withoutControls } from "../../../../protocol/markup.ts";
import type { CollectionSpec } from "../../../engine/collection.ts";
import { Refusal } from "../../../engine/refusal.ts";
import type { TableSpec } from "../../../engine/table.ts";
import type { Game } from "../../../game/game.ts";
import { putAttribute, setAttribute } from "../../../world/attributes/editing.ts";
import type { Entity } from "../../../world/entity.ts";
import { fieldsOf, findChoice, is, type StoredField } from "./fields.ts";

const MAX_FIELD_KIB = 32;
const MAX_PROFILE_KIB = 128;

/** A group's choice, or the key of a text and its size. */
interface Entry {
  readonly choice?: string;
  readonly item?: string;
  readonly bytes?: number;
}

interface Card {
  /** The character's. */
  readonly id: string;
  /** By the field's key. */
  readonly entries: Readonly<Record<string, Entry>>;
  readonly portraitId?: string | undefined;
}

export const CARDS: TableSpec<Card> = { kind: "profile" };
/** As typed. */
export const TEXTS: CollectionSpec<string> = { name: "profile_text" };

export function cardOf(game: Game, id: string): Card {
  return game.table(CARDS).get(id) ?? { id, entries: {} };
}

/** Where a field's text is, or would be put. */
export function itemOf(game: Game, { id }: Entity, { key }: StoredField): string {
  return cardOf(game, id).entries[key]?.item ?? `${id} ${key}`;
}

/** A choice that the game has since removed counts as none. */
export function choiceOf(game: Game, { id }: Entity, { key, choices }: StoredField): string {
  const { choice = "" } = cardOf(game, id).entries[key] ?? {};
  return choices?.includes(choice) ? choice : "";
}

/** The value of a field that needs no read from disk. */
export function valueAtHand(game: Game, character: Entity, field: StoredField): string | undefined {
  if (field.choices) return choiceOf(game, character, field);
  if (field.attribute) return game.world.attributes.text(character, field.attribute);
  return cardOf(game, character.id).entries[field.key] ? undefined : "";
}

export async function readValue(
  game: Game,
  character: Entity,
  field: StoredField,
): Promise<string> {
  return (
    valueAtHand(game, character, field) ??
    (await game.collection(TEXTS).get(itemOf(game, character, field))) ??
    ""
  );
}

export function missingFields(game: Game, character: Entity): string[] {
  return fieldsOf(game)
    .filter((field) => is(field, "required") && valueAtHand(game, character, field) === "")
    .map(({ label }) => label);
}

/** An empty value clears the field. */
export function writeValue(
  game: Game,
  character: Entity,
  field: StoredField,
  typed: string,
  author: Entity,
): void {
  const value = withoutControls(typed).trim();
  const bytes = Buffer.byteLength(value);
  if (bytes > MAX_FIELD_KIB * 1024) throw new Refusal(`A field can hold ${MAX_FIELD_KIB} KiB.`);
  if (field.attribute) setAttribute(game.world, character, field.attribute, value, author);
  else if (value === "") clearValue(game, character.id, field.key);
  else if (field.choices) putEntry(game, character, field, { choice: findChoice(field, value) });
  else {
    const item = itemOf(game, character, field);
    game.collection(TEXTS).put(item, value);
    putEntry(game, character, field, { item, bytes });
  }
}

export function clearValue(game: Game, characterId: string, fieldKey: string): void {
  const card = cardOf(game, characterId);
  const { [fieldKey]: entry, ...entries } = card.entries;
  if (entry?.item) game.collection(TEXTS).delete(entry.item);
  if (entry) game.table(CARDS).put({ ...card, entries });
}

export function deleteProfile(game: Game, { id }: Entity): void {
  for (const key of Object.keys(cardOf(game, id).entries)) clearValue(game, id, key);
  game.table(CARDS).delete(id);
}

/** All but the personal fields. */
export function handOverProfile(game: Game, { id }: Entity, successor: Entity): void {
  for (const { key, attribute } of fieldsOf(game).filter((field) => is(field, "personal"))) {
    if (attribute) putAttribute(game.world, successor, attribute, undefined);
    else clearValue(game, id, key);
  }
  game.table(CARDS).put({ ...cardOf(game, id), id: successor.id });
  game.table(CARDS).delete(id);
}

function putEntry(game: Game, { id }: Entity, { key }: StoredField, entry: Entry): void {
  const card = cardOf(game, id);
  const entries = { ...card.entries, [key]: entry };
  const total = Object.values(entries).reduce((sum, { bytes = 0 }) => sum + bytes, 0);
  if (total > MAX_PROFILE_KIB * 1024)
    throw new Refusal(`A profile can hold ${MAX_PROFILE_KIB} KiB in all.`);
  game.table(CARDS).put({ ...card, entries });
}
