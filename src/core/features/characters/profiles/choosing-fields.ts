import { ulid } from "ulid";
import {
  FIELD_OPTIONS,
  type Field,
  ONE_FIELD,
  SAVE_FIELD,
} from "../../../../protocol/characters/profiles.ts";
import { withoutControls } from "../../../../protocol/markup.ts";
import { Refusal } from "../../../engine/refusal.ts";
import { defineMutation } from "../../../game/operation.ts";
import { nameKey } from "../../../world/names.ts";
import { audit } from "../../community/staff.ts";
import {
  DEFAULT_FIELDS,
  FIELDS,
  fieldCalled,
  fieldsOf,
  is,
  type StoredField,
  shapeOf,
} from "./fields.ts";
import { CARDS, clearValue } from "./values.ts";

const MAX_FIELDS = 40;
const MAX_LABEL_LENGTH = 40;

export const saveField = defineMutation({
  name: "profiles.saveField",
  input: SAVE_FIELD,
  role: "wizard",
  run({ game, executor }, { field: typed, label, options, choices, position }): Field {
    const fields = fieldsOf(game);
    const before = fieldCalled(fields, typed);
    if (!before && (label ?? position) !== undefined) throw noSuchField();
    const others = fields.filter((other) => other !== before);
    const wanted: StoredField = {
      ...before,
      key: before?.key ?? ulid(),
      label: checkLabel(label ?? before?.label ?? typed),
      options: FIELD_OPTIONS.filter((option) => options[option] ?? (before && is(before, option))),
      choices: choices ? checkChoices(choices) : before?.choices,
    };
    if (fieldCalled(others, wanted.label))
      throw new Refusal("There is already a field with that label.");
    if (others.length >= MAX_FIELDS) throw new Refusal(`A profile can have ${MAX_FIELDS} fields.`);
    if (before) checkChange(before, wanted);
    const field = before ? wanted : withOriginalAttribute(wanted, others);
    const at = position ? position - 1 : before ? fields.indexOf(before) : fields.length;
    game.table(FIELDS).put({ id: "fields", fields: others.toSpliced(at, 0, field) });
    audit(
      game,
      executor,
      "field",
      field.label,
      [...field.options, ...(field.choices ?? [])].join(", "),
    );
    return shapeOf(field);
  },
});

export const deleteField = defineMutation({
  name: "profiles.deleteField",
  input: ONE_FIELD,
  role: "wizard",
  run({ game, executor }, { field: typed }): Field {
    const field = fieldCalled(fieldsOf(game), typed);
    if (!field) throw noSuchField();
    game
      .table(FIELDS)
      .put({ id: "fields", fields: fieldsOf(game).filter((other) => other !== field) });
    for (const { id } of [...game.table(CARDS).all()]) clearValue(game, id, field.key);
    audit(game, executor, "field/delete", field.label);
    return shapeOf(field);
  },
});

const noSuchField = (): Refusal =>
  new Refusal('There is no field with that label. "@field" lists them.');

/** An attribute is neither secret nor out of its owner's reach. */
const fitsAttribute = (field: Field): boolean =>
  !field.choices && !is(field, "private") && !is(field, "fixed");

/** A default field that is added again shows its attribute again. */
function withOriginalAttribute(field: StoredField, others: readonly StoredField[]): StoredField {
  const attribute = fieldCalled(DEFAULT_FIELDS, field.label)?.attribute;
  const isFree = others.every((other) => other.attribute !== attribute);
  return isFree && fitsAttribute(field) ? { ...field, attribute } : field;
}

function checkChange(before: StoredField, after: Field): void {
  const refuse = (why: string): never => {
    throw new Refusal(`${before.label} ${why}. Delete it, and add it again as you want it.`);
  };
  if (is(before, "private") && !is(after, "private"))
    refuse("was filled in as private, so it cannot be made public");
  if (!before.choices && after.choices) refuse("holds text, so it cannot become a group");
  if (before.attribute && !fitsAttribute(after))
    refuse(`is the attribute ${before.attribute}, so it cannot be private or fixed`);
}

function checkChoices(typed: readonly string[]): string[] {
  const choices = typed.map(checkLabel);
  if (new Set(choices.map(nameKey)).size < choices.length)
    throw new Refusal("Give each choice once.");
  return choices;
}

function checkLabel(typed: string): string {
  const label = withoutControls(typed).trim().replace(/\s+/g, " ");
  if (label === "" || [...label].length > MAX_LABEL_LENGTH || /[=/,]/.test(label)) {
    throw new Refusal(
      `A label or a choice has 1 to ${MAX_LABEL_LENGTH} characters, and no = / or comma.`,
    );
  }
  return label;
}
