// The fields that the game has chosen for its profiles.
import type { Field, FieldOption } from "../../../../protocol/characters/profiles.ts";
import { Refusal } from "../../../engine/refusal.ts";
import type { TableSpec } from "../../../engine/table.ts";
import type { Game } from "../../../game/game.ts";
import { nameKey } from "../../../world/names.ts";

export interface StoredField extends Field {
  /** The attribute that holds it, which its owner can also set with `&`. */
  readonly attribute?: string | undefined;
}

export const DEFAULT_FIELDS: readonly StoredField[] = [
  { key: "fullname", label: "Full name", options: [], attribute: "FULLNAME" },
  { key: "pronouns", label: "Pronouns", options: [], attribute: "PRONOUNS" },
  { key: "timezone", label: "Time zone", options: ["personal"], attribute: "TIMEZONE" },
  { key: "info", label: "Info", options: [], attribute: "INFO" },
  { key: "background", label: "Background", options: ["required", "private", "fixed"] },
];

export const FIELDS: TableSpec<{ id: "fields"; fields: readonly StoredField[] }> = {
  kind: "profile_fields",
};

export function fieldsOf(game: Game): readonly StoredField[] {
  return game.table(FIELDS).get("fields")?.fields ?? DEFAULT_FIELDS;
}

export const is = (field: Field, option: FieldOption): boolean => field.options.includes(option);

export const shapeOf = ({ attribute: _attribute, ...field }: StoredField): Field => field;

export function fieldCalled<T extends Field>(fields: readonly T[], typed: string): T | undefined {
  const wanted = nameKey(typed);
  return (
    fields.find(({ label }) => nameKey(label) === wanted) ?? fields.find(({ key }) => key === typed)
  );
}

/** By its key, its label or the start of that. */
export function findField<T extends Field>(fields: readonly T[], typed: string, noun = "field"): T {
  const labels = fields.map(({ label }) => label);
  const found = fieldCalled(fields, typed) ?? fieldCalled(fields, completed(labels, typed) ?? "");
  if (found) return found;
  throw new Refusal(
    labels.length > 0 ? `The ${noun}s are: ${labels.join(", ")}.` : `This game has no ${noun}s.`,
  );
}

export function findChoice({ label, choices = [] }: Field, typed: string): string {
  const found = completed(choices, typed);
  if (!found) throw new Refusal(`${label} can be: ${choices.join(", ")}.`);
  return found;
}

/** The name that this is, or else the only one that it starts. */
function completed(names: readonly string[], typed: string): string | undefined {
  const wanted = nameKey(typed);
  const started = wanted ? names.filter((name) => nameKey(name).startsWith(wanted)) : [];
  return started.length === 1 ? started[0] : started.find((name) => nameKey(name) === wanted);
}
