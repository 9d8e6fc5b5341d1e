// The idle sweep: list who is away, warn them, and later retire those who have not come back.
import { NOTHING, ONE_CHARACTER } from "../../../../protocol/characters/profiles.ts";
import {
  IDLE_FOR,
  type IdleCharacter,
  type IdleList,
  type Swept,
} from "../../../../protocol/characters/roster.ts";
import { notify } from "../../../engine/events/notify.ts";
import { Refusal } from "../../../engine/refusal.ts";
import type { TableSpec } from "../../../engine/table.ts";
import type { Game } from "../../../game/game.ts";
import { defineMutation, defineQuery } from "../../../game/operation.ts";
import type { Entity } from "../../../world/entity.ts";
import { hasStaffPower } from "../../../world/rank.ts";
import { policyOf } from "../../community/policy.ts";
import { audit, isGuest } from "../../community/staff.ts";
import { emailCharacter } from "../../email/notices.ts";
import { counted, dateOf } from "../../talk/format.ts";
import { lastSeenOf } from "../../talk/last-seen.ts";
import { RETIREMENTS } from "../records.ts";
import { findPlayer, refOf } from "../subjects.ts";
import { ROSTER_STAFF } from "./offers.ts";
import { restore, retire } from "./retirement.ts";

const DAY_MS = 86_400_000;
/** How many one command lists, warns or retires. */
const MAX_AT_ONCE = 500;

/** A login deletes it. `dueMs` is when the sweep may retire the character. */
export const IDLE_WARNINGS: TableSpec<{ id: string; dueMs: number }> = { kind: "idle_warning" };

export const listIdle = defineQuery({
  name: "idle.list",
  input: IDLE_FOR,
  ...ROSTER_STAFF,
  read({ game }, { days }): IdleList {
    const idle = idleFor(game, days);
    return { characters: idle.slice(0, MAX_AT_ONCE), total: idle.length };
  },
});

export const warnIdle = defineMutation({
  name: "idle.warn",
  input: IDLE_FOR,
  ...ROSTER_STAFF,
  run({ game, world, executor }, { days }): Swept {
    const { idle_warning_days, game_name } = policyOf(game);
    const dueMs = Date.now() + idle_warning_days * DAY_MS;
    const unwarned = idleFor(game, days).filter((one) => one.dueMs === undefined);
    const warned = unwarned.slice(0, MAX_AT_ONCE).map(({ id }) => world.entities.require(id));
    for (const character of warned) {
      const { id, name } = character;
      game.table(IDLE_WARNINGS).put({ id, dueMs });
      notify(
        game,
        id,
        `${name} was listed as idle on ${dateOf(Date.now())}. Your login has cancelled that.`,
      );
      emailCharacter(game, character, "idle", {
        subject: `${name} may be retired`,
        text: `${name} has not logged in to ${game_name} for ${counted(days, "day")} or more. Log in before ${dateOf(dueMs)} to keep the character.`,
      });
    }
    if (warned.length > 0) audit(game, executor, "idle/warn", "", namesOf(warned));
    return { characters: warned.map(refOf), more: unwarned.length - warned.length };
  },
});

export const spareIdle = defineMutation({
  name: "idle.spare",
  input: ONE_CHARACTER,
  ...ROSTER_STAFF,
  run(asker, { character: typed }) {
    const character = findPlayer(asker, typed);
    const warnings = asker.game.table(IDLE_WARNINGS);
    if (!warnings.get(character.id)) throw new Refusal(`${character.name} has not been warned.`);
    warnings.delete(character.id);
    audit(asker.game, asker.executor, "idle/spare", character.name);
    return refOf(character);
  },
});

export const sweepIdle = defineMutation({
  name: "idle.sweep",
  input: NOTHING,
  ...ROSTER_STAFF,
  run({ game, world, executor }): Swept {
    const nowMs = Date.now();
    const warnings = game.table(IDLE_WARNINGS);
    const due = [...warnings.all()]
      .filter(({ dueMs }) => dueMs <= nowMs)
      .map(({ id }) => world.entities.require(id))
      .filter((character) => maySweep(game, character));
    const swept = due.slice(0, MAX_AT_ONCE);
    for (const character of swept) {
      warnings.delete(character.id);
      retire(game, character, "sweep", nowMs);
    }
    if (swept.length > 0) audit(game, executor, "idle/retire", "", namesOf(swept));
    return { characters: swept.map(refOf), more: due.length - swept.length };
  },
});

/** Brings back those of the latest sweep who are still retired. Asked again, it undoes the one before. */
export const undoSweep = defineMutation({
  name: "idle.undo",
  input: NOTHING,
  ...ROSTER_STAFF,
  run({ game, world, executor }): Swept {
    const swept = [...game.table(RETIREMENTS).all()].filter(({ by }) => by === "sweep");
    const latestMs = swept.reduce((latest, { sinceMs }) => Math.max(latest, sinceMs), 0);
    const restored = swept
      .filter(({ sinceMs }) => sinceMs === latestMs)
      .map(({ id }) => world.entities.require(id));
    for (const character of restored) restore(game, character);
    if (restored.length > 0) audit(game, executor, "idle/undo", "", namesOf(restored));
    return { characters: restored.map(refOf), more: swept.length - restored.length };
  },
});

/** Longest away first. One who has never connected is counted from when it was made. */
function idleFor(game: Game, days: number): IdleCharacter[] {
  const today = Math.floor(Date.now() / DAY_MS);
  return game.world.entities
    .where("kind", "character")
    .filter((character) => maySweep(game, character))
    .map((character) => {
      const lastSeen = lastSeenOf(game, character.id);
      const idleDays =
        today - Math.floor((lastSeen ? Date.parse(lastSeen) : character.createdMs) / DAY_MS);
      return {
        ...refOf(character),
        lastSeen,
        idleDays,
        dueMs: game.table(IDLE_WARNINGS).get(character.id)?.dueMs,
      };
    })
    .filter(({ idleDays }) => idleDays >= days)
    .sort((a, b) => b.idleDays - a.idleDays);
}

function maySweep(game: Game, character: Entity): boolean {
  const isAway =
    !game.world.isConnected(character.id) && !game.table(RETIREMENTS).get(character.id);
  return isAway && !isGuest(game, character) && !hasStaffPower(game.world, character);
}

const namesOf = (characters: readonly Entity[]): string =>
  characters.map(({ name }) => name).join(", ");
