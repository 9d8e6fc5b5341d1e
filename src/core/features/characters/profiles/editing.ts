import { EDIT_PROFILE, SET_PORTRAIT } from "../../../../protocol/characters/profiles.ts";
import { permissionDenied, Refusal } from "../../../engine/refusal.ts";
import { type Asker, defineMutation } from "../../../game/operation.ts";
import { mayChangeAttribute } from "../../../world/authority.ts";
import type { Entity } from "../../../world/entity.ts";
import { audit, checkOutranks } from "../../community/staff.ts";
import { findPlayer, holds, refOf } from "../subjects.ts";
import { objectionTo } from "./access.ts";
import { fieldsOf, findField, type StoredField } from "./fields.ts";
import { CARDS, cardOf, itemOf, TEXTS, valueAtHand, writeValue } from "./values.ts";

export const editProfile = defineMutation({
  name: "profiles.edit",
  input: EDIT_PROFILE,
  role: "player",
  speech: true,
  async prepare(editor, { character: typed, values, append }) {
    const { game } = editor;
    const character = findEditable(editor, typed);
    const fields = values.map(({ field }) => findField(fieldsOf(game), field));
    const items = append ? fields.map((field) => itemOf(game, character, field)) : [];
    return { id: character.id, fields, texts: await game.collection(TEXTS).holdAll(items) };
  },
  run(editor, { values, append }, { id, fields, texts }) {
    const { game, executor } = editor;
    const character = findEditable(editor, `#${id}`);
    const labels = fields.map(({ key }, at) => {
      const field = findField(fieldsOf(game), key);
      checkEditable(editor, field, character);
      const before =
        append && !field.choices && (valueAtHand(game, character, field) ?? texts[at]?.value);
      const paragraphs = [before, values[at]?.value.trim()].filter(Boolean);
      writeValue(game, character, field, paragraphs.join("%r%r"), executor);
      return field.label;
    });
    if (id !== executor.id) audit(game, executor, "profile", character.name, labels.join(", "));
    return { ...refOf(character), labels };
  },
});

export const setPortrait = defineMutation({
  name: "profiles.setPortrait",
  input: SET_PORTRAIT,
  role: "player",
  speech: true,
  run(editor, { character: typed, imageId }) {
    const { game, executor } = editor;
    const character = findEditable(editor, typed);
    game.table(CARDS).put({ ...cardOf(game, character.id), portraitId: imageId });
    if (character.id !== executor.id) audit(game, executor, "profile", character.name, "portrait");
    return refOf(character);
  },
});

function findEditable(editor: Asker, typed: string): Entity {
  const character = findPlayer(editor, typed);
  if (character.id === editor.executor.id) return character;
  if (!holds(editor, "approve")) throw permissionDenied();
  checkOutranks(editor.game, editor.executor, character);
  return character;
}

function checkEditable(editor: Asker, field: StoredField, holder: Entity): void {
  const objection = objectionTo(editor, field, holder);
  if (objection) throw new Refusal(objection);
  const { world, executor } = editor;
  const { attribute: name = "" } = field;
  const row = world.attributes.rows.of(holder.id).get(name);
  if (row && !mayChangeAttribute(world, executor, { ...row, name, holder })) {
    throw permissionDenied(`${holder.name}/${name} is not yours to change.`);
  }
}
