// Where people have logged in from. A record outlasts its account, so that a deleted one can be traced.
import type { TableSpec } from "../../engine/table.ts";
import type { Game } from "../../game/game.ts";
import type { Entity } from "../../world/entity.ts";
import { nameKey } from "../../world/names.ts";
import { policyOf } from "./policy.ts";
import { householdOf } from "./sites.ts";
import { isGuest } from "./staff.ts";

const DAY_MS = 86_400_000;
const MAX_PER_ACCOUNT = 20;
/** A guest has a new account at each visit, so all guests share one allowance. */
const MAX_FOR_GUESTS = 500;
const GUESTS = "guests";

/** One account's logins from one household. */
export interface Visit {
  readonly id: string;
  readonly accountId: string;
  readonly chargedTo: string;
  readonly site: string;
  /** The character of the latest login, as it was called then. */
  readonly name: string;
  readonly firstMs: number;
  readonly lastMs: number;
}

type Index = "account" | "chargedTo" | "site" | "name";

const VISITS: TableSpec<Visit, Index> = {
  kind: "address",
  indexes: {
    account: (visit) => visit.accountId,
    chargedTo: (visit) => visit.chargedTo,
    site: (visit) => visit.site,
    name: (visit) => nameKey(visit.name),
  },
};

export function recordVisit(game: Game, character: Entity, address: string): void {
  const site = householdOf(address);
  if (!site) return;
  const visits = game.table(VISITS);
  const accountId = game.accounts.accountOf(character.id).id;
  const [chargedTo, limit] = isGuest(game, character)
    ? [GUESTS, MAX_FOR_GUESTS]
    : [accountId, MAX_PER_ACCOUNT];
  const id = `${accountId} ${site}`;
  const lastMs = Date.now();
  const firstMs = visits.get(id)?.firstMs ?? lastMs;
  visits.put({ id, accountId, chargedTo, site, name: character.name, firstMs, lastMs });
  if (visits.count("chargedTo", chargedTo) <= limit) return;
  const others = visits.where("chargedTo", chargedTo).filter((other) => other.id !== id);
  visits.delete(others.reduce((a, b) => (b.lastMs < a.lastMs ? b : a)).id);
}

/** Those that have not expired, latest first. */
export function visitsBy(game: Game, index: Index, key: string): Visit[] {
  const oldestMs = oldestKeptMs(game);
  return game
    .table(VISITS)
    .where(index, key)
    .filter(({ lastMs }) => lastMs >= oldestMs)
    .sort((a, b) => b.lastMs - a.lastMs);
}

export function forgetOldVisits(game: Game): void {
  const visits = game.table(VISITS);
  const oldestMs = oldestKeptMs(game);
  const expired = [...visits.all()].filter(({ lastMs }) => lastMs < oldestMs);
  if (expired.length === 0) return;
  game.transact(() => {
    for (const { id } of expired) visits.delete(id);
  });
}

function oldestKeptMs(game: Game): number {
  return Date.now() - policyOf(game).address_days * DAY_MS;
}
