import { ONE_CHARACTER } from "../../../../protocol/characters/profiles.ts";
import { LIST_ROSTER, OFFER, type RosterPage } from "../../../../protocol/characters/roster.ts";
import { expandCodes } from "../../../../protocol/markup.ts";
import { permissionDenied, Refusal } from "../../../engine/refusal.ts";
import { type Asker, defineMutation, definePublicQuery } from "../../../game/operation.ts";
import type { Entity } from "../../../world/entity.ts";
import { audit, checkOutranks } from "../../community/staff.ts";
import { summaryOf } from "../profiles/reading.ts";
import { RETIREMENTS } from "../records.ts";
import { findPlayer, holds, pageByName, refOf } from "../subjects.ts";
import { closeClaims, restore, retire } from "./retirement.ts";

const PAGE_SIZE = 50;
export const ROSTER_STAFF = { role: "player", power: "roster" } as const;

export const listRoster = definePublicQuery({
  name: "roster.list",
  input: LIST_ROSTER,
  read(reader, { retired, after }): RosterPage {
    const isStaff = holds(reader, "roster");
    if (retired && !isStaff) throw permissionDenied();
    const retirements = reader.game.table(RETIREMENTS);
    const wanted = [...retirements.all()].filter(({ offer }) => (offer === undefined) === retired);
    const [page, next] = pageByName(
      wanted.map(({ id }) => reader.world.entities.require(id)),
      after,
      PAGE_SIZE,
    );
    const characters = page.map((character) => {
      const {
        by,
        sinceMs,
        offer = { pitch: "", isOpen: false },
      } = retirements.require(character.id);
      return {
        ...summaryOf(reader, character),
        ...offer,
        retired: isStaff ? { by, sinceMs } : undefined,
      };
    });
    return { characters, next };
  },
});

/** A player may retire the character that asks. */
export const retireCharacter = defineMutation({
  name: "roster.retire",
  input: ONE_CHARACTER,
  role: "player",
  run(asker, { character: typed }) {
    const { game, executor } = asker;
    const character = findPlayer(asker, typed);
    const isOwn = character.id === executor.id;
    if (!isOwn && !holds(asker, "roster")) throw permissionDenied();
    if (!isOwn) checkOutranks(game, executor, character);
    retire(game, character, isOwn ? "player" : "staff");
    audit(game, executor, "retire", character.name);
    return refOf(character);
  },
});

export const restoreCharacter = defineMutation({
  name: "roster.restore",
  input: ONE_CHARACTER,
  ...ROSTER_STAFF,
  run(asker, { character: typed }) {
    const character = findRetired(asker, typed);
    restore(asker.game, character);
    audit(asker.game, asker.executor, "restore", character.name);
    return refOf(character);
  },
});

export const offerCharacter = defineMutation({
  name: "roster.offer",
  input: OFFER,
  ...ROSTER_STAFF,
  run(asker, { character: typed, pitch, isOpen }) {
    const { game, executor } = asker;
    const character = findRetired(asker, typed);
    checkOutranks(game, executor, character);
    game.table(RETIREMENTS).update(character.id, { offer: { pitch: expandCodes(pitch), isOpen } });
    audit(game, executor, "roster/offer", character.name, isOpen ? "to the first who claims" : "");
    return { ...refOf(character), isOpen };
  },
});

export const withdrawOffer = defineMutation({
  name: "roster.remove",
  input: ONE_CHARACTER,
  ...ROSTER_STAFF,
  run(asker, { character: typed }) {
    const { game, executor } = asker;
    const character = findOffered(asker, typed);
    game.table(RETIREMENTS).update(character.id, { offer: undefined });
    closeClaims(game, character);
    audit(game, executor, "roster/remove", character.name);
    return refOf(character);
  },
});

export function findOffered(asker: Asker, typed: string): Entity {
  const character = findPlayer(asker, typed);
  if (asker.game.table(RETIREMENTS).get(character.id)?.offer) return character;
  throw new Refusal(`${character.name} is not on the roster.`);
}

function findRetired(asker: Asker, typed: string): Entity {
  const character = findPlayer(asker, typed);
  if (asker.game.table(RETIREMENTS).get(character.id)) return character;
  throw new Refusal(`${character.name} is not retired. "+roster/retired" lists those who are.`);
}
