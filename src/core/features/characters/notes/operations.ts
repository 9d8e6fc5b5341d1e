// Staff's notes on a character. They are no attribute, so no lock, plugin or `examine` reaches them.
import {
  ADD_NOTE,
  DELETE_NOTE,
  type Note,
  type Notes,
} from "../../../../protocol/characters/approval.ts";
import { ONE_CHARACTER } from "../../../../protocol/characters/profiles.ts";
import { expandCodes } from "../../../../protocol/markup.ts";
import type { CollectionSpec } from "../../../engine/collection.ts";
import { permissionDenied, Refusal } from "../../../engine/refusal.ts";
import type { TableSpec } from "../../../engine/table.ts";
import type { Game } from "../../../game/game.ts";
import { type Asker, defineMutation, defineQuery } from "../../../game/operation.ts";
import type { Entity } from "../../../world/entity.ts";
import { audit } from "../../community/staff.ts";
import { findPlayer, refOf, shareAccount } from "../subjects.ts";

const MAX_KIB = 128;
const STAFF = { role: "player", power: "notes" } as const;

/** By the character's id. `item` is the key of its notes, which stays the same through the roster. */
const NOTEBOOKS: TableSpec<{ id: string; item: string; lastNumber: number }> = { kind: "notebook" };
const NOTES: CollectionSpec<readonly Note[]> = { name: "staff_notes" };

export const readNotes = defineQuery({
  name: "notes.list",
  input: ONE_CHARACTER,
  ...STAFF,
  async read(asker, input): Promise<Notes> {
    const { character, held } = await open(asker, input);
    return { ...refOf(character), notes: held.value ?? [] };
  },
});

export const addNote = defineMutation({
  name: "notes.add",
  input: ADD_NOTE,
  ...STAFF,
  prepare: open,
  run(asker, { text }, { character, held }) {
    const { game, executor } = asker;
    const { id, name } = findOther(asker, `#${character.id}`);
    if (text === "") throw new Refusal("Write the note after an = sign.");
    const number = (game.table(NOTEBOOKS).get(id)?.lastNumber ?? 0) + 1;
    const notes = [
      ...(held.value ?? []),
      { number, by: executor.name, writtenMs: Date.now(), text: expandCodes(text) },
    ];
    if (Buffer.byteLength(JSON.stringify(notes)) > MAX_KIB * 1024) {
      throw new Refusal(`The notes on one character can hold ${MAX_KIB} KiB. Delete some first.`);
    }
    game.table(NOTEBOOKS).put({ id, item: held.key, lastNumber: number });
    game.collection(NOTES).put(held.key, notes);
    return { id, name, number };
  },
});

export const deleteNote = defineMutation({
  name: "notes.delete",
  input: DELETE_NOTE,
  ...STAFF,
  prepare: open,
  run({ game, executor }, { number }, { character, held }) {
    const note = held.value?.find((one) => one.number === number);
    if (!held.value || !note) throw new Refusal("There is no note with that number.");
    game.collection(NOTES).put(
      held.key,
      held.value.filter((other) => other !== note),
    );
    // The subject may be able to read the audit log, so the entry does not say whom it was about.
    audit(game, executor, "note/delete", "", `written by ${note.by}`);
    return { ...refOf(character), number };
  },
});

export function handOverNotes(game: Game, { id }: Entity, successor: Entity): void {
  const notebooks = game.table(NOTEBOOKS);
  const notebook = notebooks.get(id);
  if (notebook) notebooks.put({ ...notebook, id: successor.id });
  notebooks.delete(id);
}

export function deleteNotes(game: Game, { id }: Entity): void {
  const notebook = game.table(NOTEBOOKS).get(id);
  if (notebook) game.collection(NOTES).delete(notebook.item);
  game.table(NOTEBOOKS).delete(id);
}

async function open(asker: Asker, { character: typed }: { character: string }) {
  const character = findOther(asker, typed);
  const item = asker.game.table(NOTEBOOKS).get(character.id)?.item ?? character.id;
  return { character, held: await asker.game.collection(NOTES).hold(item) };
}

/** Not even a wizard reads the notes on a character of the same account. */
function findOther(asker: Asker, typed: string): Entity {
  const character = findPlayer(asker, typed);
  if (shareAccount(asker.game, asker.executor, character)) {
    throw permissionDenied("Notes on your own characters are for the other staff.");
  }
  return character;
}
