import {
  type Field,
  type Group,
  LIST_PROFILES,
  NOTHING,
  ONE_CHARACTER,
  type Profile,
  type ProfileCard,
  type ProfileList,
} from "../../../../protocol/characters/profiles.ts";
import { expandCodes } from "../../../../protocol/markup.ts";
import { Refusal } from "../../../engine/refusal.ts";
import { definePublicQuery, type Visitor } from "../../../game/operation.ts";
import type { Entity } from "../../../world/entity.ts";
import { characterCalled } from "../../../world/match.ts";
import { nameKey } from "../../../world/names.ts";
import { standingOf } from "../records.ts";
import { pageByName, refOf } from "../subjects.ts";
import { mayFind, mayRead, objectionTo } from "./access.ts";
import { fieldsOf, findChoice, findField, type StoredField, shapeOf } from "./fields.ts";
import { cardOf, choiceOf, readValue } from "./values.ts";

export const listFields = definePublicQuery({
  name: "profiles.fields",
  input: NOTHING,
  read: ({ game }): Field[] => fieldsOf(game).map(shapeOf),
});

export const getProfile = definePublicQuery({
  name: "profiles.get",
  input: ONE_CHARACTER,
  read(reader, { character: typed }) {
    const character =
      nameKey(typed) === "me" ? reader.executor : characterCalled(reader.world, typed);
    if (character && mayFind(reader, character)) return profileOf(reader, character);
    throw new Refusal("There is no character with that full name.");
  },
});

export const listProfiles = definePublicQuery({
  name: "profiles.list",
  input: LIST_PROFILES,
  read(reader, { search, group, choice, after, limit }): ProfileList {
    const field = group === undefined ? undefined : findField(groupsFor(reader), group, "group");
    const chosen = field && choice ? [findChoice(field, choice)] : field?.choices;
    const part = nameKey(search);
    const found = listed(reader).filter(
      (one) =>
        (!field || chosen?.includes(choiceOf(reader.game, one, field))) &&
        (part === "" || nameKey(one.name).includes(part)),
    );
    const [page, next] = pageByName(found, after, limit);
    return { characters: page.map((character) => summaryOf(reader, character)), next };
  },
});

export const listGroups = definePublicQuery({
  name: "profiles.groups",
  input: NOTHING,
  read(reader): Group[] {
    const characters = listed(reader);
    return groupsFor(reader).map((field) => {
      const counts = new Map<string, number>();
      for (const character of characters) {
        const choice = choiceOf(reader.game, character, field);
        counts.set(choice, (counts.get(choice) ?? 0) + 1);
      }
      const { key, label, choices = [] } = field;
      return {
        key,
        label,
        choices: choices.map((name) => ({ name, members: counts.get(name) ?? 0 })),
      };
    });
  },
});

export async function profileOf(reader: Visitor, character: Entity): Promise<Profile> {
  const { game } = reader;
  const summary = summaryOf(reader, character);
  const reads = fieldsOf(game)
    .filter((field) => mayRead(reader, field, character))
    .map(async (field) => {
      const mayEdit = objectionTo(reader, field, character) === undefined;
      const value = await readValue(game, character, field);
      const text = field.choices ? value : expandCodes(value);
      return { ...shapeOf(field), text, source: mayEdit ? value : undefined };
    });
  return { ...summary, fields: await Promise.all(reads) };
}

export function summaryOf(reader: Visitor, character: Entity): ProfileCard {
  const { game } = reader;
  return {
    ...refOf(character),
    standing: standingOf(game, character),
    portraitId: cardOf(game, character.id).portraitId,
    groups: groupsFor(reader, character)
      .map((field) => ({ label: field.label, choice: choiceOf(game, character, field) }))
      .filter(({ choice }) => choice),
  };
}

function groupsFor(reader: Visitor, character?: Entity): StoredField[] {
  return fieldsOf(reader.game).filter(
    (field) => field.choices && mayRead(reader, field, character),
  );
}

/** Those who are in play, or could be. */
function listed({ game, world }: Visitor): Entity[] {
  return world.entities
    .where("kind", "character")
    .filter((one) => ["approved", "offered"].includes(standingOf(game, one)));
}
