import { table } from "../../../protocol/blocks.ts";
import { permissionDenied, Refusal } from "../../engine/refusal.ts";
import type { TableSpec } from "../../engine/table.ts";
import { defineCommand, splitAtEquals } from "../../game/commands/command.ts";
import type { Feature } from "../../game/feature.ts";
import type { Game } from "../../game/game.ts";
import type { Entity } from "../../world/entity.ts";
import { hasStaffPower, isWizard } from "../../world/rank.ts";
import { checkSite, covers } from "./sites.ts";
import { audit, isGuest, STAFF_TOPIC, type Staff } from "./staff.ts";
import { describeTerms, isInForce, parseTerms, type Terms } from "./terms.ts";

const MAX_LOCKS = 1000;

export interface SiteLock extends Terms {
  /** An address or a range, tidied by `checkSite`. */
  readonly id: string;
  /** Newcomers are new characters and guests. Wizards are never kept out. */
  readonly against: "everyone" | "newcomers";
  /** It was not made by a wizard, so it keeps out nobody with a staff power. */
  readonly sparesStaff?: boolean;
}

export const SITE_LOCKS: TableSpec<SiteLock> = { kind: "sitelock" };

/** Replaces any lock on the same site. A lock against everyone ends the sessions that it covers. */
export function lockSite(game: Game, by: Staff, lock: SiteLock): void {
  const locks = game.table(SITE_LOCKS);
  const sparesStaff = by !== "cli" && !isWizard(game.world, by);
  const stored = locks.put(sparesStaff ? { ...lock, sparesStaff } : lock);
  // Lapsed locks go only to make room, since under a wrong clock all can look lapsed.
  if (locks.size > MAX_LOCKS) {
    for (const old of [...locks.all()]) if (!isInForce(old)) locks.delete(old.id);
  }
  if (locks.size > MAX_LOCKS) throw new Refusal(`There can be at most ${MAX_LOCKS} site locks.`);
  audit(game, by, "sitelock", lock.id, describeLock(lock));
  if (lock.against === "newcomers") return;
  for (const { id, address, characterId } of [...game.sessions.records.all()]) {
    if (covers(lock.id, address) && !spares(game, stored, game.world.entities.get(characterId))) {
      game.sessions.end(id, noticeOf(lock));
    }
  }
}

export function unlockSite(game: Game, by: Staff, site: string): void {
  if (!game.table(SITE_LOCKS).get(site)) throw new Refusal(`There is no lock on ${site}.`);
  game.table(SITE_LOCKS).delete(site);
  audit(game, by, "siteunlock", site);
}

const sitelock = defineCommand({
  name: "@sitelock",
  role: "player",
  power: "sitelock",
  switches: {
    ban: "Keep out everyone but wizards. The same as no switch.",
    register: "Keep out only new characters and guests.",
    remove: "Lift a lock.",
    check: "List the locks that cover an address.",
  },
  help: {
    topic: STAFF_TOPIC,
    usage: [
      "@sitelock",
      "@sitelock[/register] <site>=[<time>] <reason>",
      "@sitelock/remove <site>",
      "@sitelock/check <address>",
    ],
    summary: "Keep out an IPv4 or IPv6 address or range, or list the locks.",
    details: "@whois shows where someone is connected from. They are told the reason.",
    example: "@sitelock 192.0.2.0/24=2w spam",
  },
  run({ game, executor, args, switch: form, reply }) {
    if (args === "" || form === "check") {
      const locks = locksInForce(game, args ? checkSite(args).split("/")[0] : undefined);
      const rows = locks.map((lock) => [lock.id, describeLock(lock)]);
      return reply(rows.length > 0 ? table(["Site", "Locked"], rows) : "No site locks apply.");
    }
    const [typedSite, typedTerms] = splitAtEquals(args);
    const id = checkSite(typedSite);
    if (form === "remove") {
      unlockSite(game, executor, id);
      return reply(`${id} is no longer locked.`);
    }
    const against = form === "register" ? "newcomers" : "everyone";
    const lock = { id, against, ...parseTerms(typedTerms) } as const;
    lockSite(game, executor, lock);
    reply(`${id} is locked ${describeLock(lock)}`);
  },
});

export const siteLocks: Feature = {
  commands: [sitelock],
  admit(game, address, character) {
    const isNew = !character || isGuest(game, character);
    const lock = locksInForce(game, address).find(
      (one) => (isNew || one.against === "everyone") && !spares(game, one, character),
    );
    if (lock) throw permissionDenied(noticeOf(lock));
  },
};

function spares({ world }: Game, lock: SiteLock, character: Entity | undefined): boolean {
  if (!character) return false;
  return lock.sparesStaff ? hasStaffPower(world, character) : isWizard(world, character);
}

function locksInForce(game: Game, address?: string): SiteLock[] {
  return [...game.table(SITE_LOCKS).all()].filter(
    (lock) => isInForce(lock) && (address === undefined || covers(lock.id, address)),
  );
}

function describeLock(lock: SiteLock): string {
  return `against ${lock.against} ${describeTerms(lock)}`;
}

function noticeOf(lock: SiteLock): string {
  const what = lock.against === "everyone" ? "Logins" : "New characters and guests";
  return `${what} from your address are refused ${describeTerms(lock)}`;
}
