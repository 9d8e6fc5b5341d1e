import { type Block, heading, table } from "../../../protocol/blocks.ts";
import {
  type AccountDetails,
  type Logins,
  WHOIS,
  type Whois,
} from "../../../protocol/staff/people.ts";
import { Refusal } from "../../engine/refusal.ts";
import { defineCommand } from "../../game/commands/command.ts";
import { replyWith, type Wording } from "../../game/commands/wording.ts";
import type { Feature } from "../../game/feature.ts";
import type { Game } from "../../game/game.ts";
import { type Asker, defineMutation } from "../../game/operation.ts";
import type { Entity } from "../../world/entity.ts";
import { characterCalled } from "../../world/match.ts";
import { nameKey } from "../../world/names.ts";
import { type Dates, datesFor } from "../time/dates.ts";
import { recordVisit, type Visit, visitsBy } from "./addresses.ts";
import { SANCTIONED, sanctionOnAccount, summaryOfSanction } from "./sanctions.ts";
import { householdOf } from "./sites.ts";
import { audit, checkOutranks, findSubject, outranksAccount, STAFF_TOPIC } from "./staff.ts";
import { describeTerms } from "./terms.ts";

const MAX_LISTED = 50;

/** A mutation, because each look is audited. */
const lookUp = defineMutation({
  name: "people.whois",
  role: "player",
  power: "whois",
  input: WHOIS,
  run(asker, { subject }): Whois {
    const { game, world, executor } = asker;
    const site = householdOf(subject.replace(/\/64$/, ""));
    const traces = site ? visitsBy(game, "site", site) : visitsBy(game, "name", nameKey(subject));
    if (!characterCalled(world, subject) && (site || traces.length > 0)) {
      const own = visible(asker, traces).slice(0, MAX_LISTED);
      if (site && own.length === 0) throw new Refusal("Nobody is known to have come from there.");
      if (own.length > 0) {
        audit(game, executor, "whois", site ? "(an address)" : own[0]?.name);
        return loginsAround(asker, own);
      }
    }
    const target = findSubject(game, executor, subject);
    checkOutranks(game, executor, target);
    audit(game, executor, "whois", target.name);
    const own = visitsBy(game, "account", game.accounts.accountOf(target.id).id);
    return { account: detailsOf(game, target), ...loginsAround(asker, own) };
  },
});

const command = defineCommand({
  name: "@whois",
  role: "player",
  power: "whois",
  help: {
    topic: STAFF_TOPIC,
    usage: ["@whois <character>", "@whois <address>"],
    summary: "Show an account's characters, addresses, mute or ban, and who else came from there.",
    details:
      "It also finds a guest who has left. This is private, so each look goes into the audit log.",
    example: "@whois Bob",
  },
  async prepare(call): Promise<Wording> {
    const look = await lookUp.prepare(call, { subject: call.args });
    return () => {
      const { account, logins, neighbours, moreNeighbours } = look();
      return [
        ...(account ? describeAccount(account, datesFor(call)) : []),
        ...describeLogins("Logins", logins, datesFor(call)),
        ...describeLogins("Other accounts from the same places", neighbours, datesFor(call)),
        ...(moreNeighbours > 0 ? [`...and ${moreNeighbours} more.`] : []),
        ...(account ? describeStanding(account) : []),
      ];
    };
  },
  run: replyWith,
});

export const whois: Feature = { commands: [command], operations: [lookUp], onLogin: recordVisit };

/** Where equals and superiors log in from is not the asker's business. */
function visible({ game, executor }: Asker, visits: readonly Visit[]): Visit[] {
  return visits.filter(({ accountId }) => outranksAccount(game, executor, accountId));
}

function loginsAround(asker: Asker, own: readonly Visit[]): Omit<Whois, "account"> {
  const { game } = asker;
  const sites = [...new Set(own.map(({ site }) => site))];
  const nearby = sites
    .flatMap((site) => visitsBy(game, "site", site))
    .filter((one) => !own.includes(one));
  const others = visible(asker, nearby).sort((a, b) => b.lastMs - a.lastMs);
  const loginsOf = ({ accountId, site, name, firstMs, lastMs }: Visit): Logins => ({
    site,
    name,
    firstMs,
    lastMs,
    accountCreatedMs: game.accounts.records.get(accountId)?.createdMs,
    sanction: (["ban", "mute"] as const).find((kind) => sanctionOnAccount(game, kind, accountId)),
  });
  return {
    logins: own.map(loginsOf),
    neighbours: others.slice(0, MAX_LISTED).map(loginsOf),
    moreNeighbours: Math.max(0, others.length - MAX_LISTED),
  };
}

function detailsOf(game: Game, character: Entity): AccountDetails {
  const { accounts, world } = game;
  const { id, createdMs } = accounts.accountOf(character.id);
  const [mute, ban] = [sanctionOnAccount(game, "mute", id), sanctionOnAccount(game, "ban", id)];
  return {
    createdMs,
    characters: accounts.charactersOf(id).map((one) => ({
      name: one.name,
      role: [accounts.roleOf(one.id), ...(one.customRoles ?? [])].join(", "),
      isConnected: world.isConnected(one.id),
    })),
    connectedFrom: [...new Set(accounts.sessionsOf(id).map(({ address }) => address))],
    mute: mute && summaryOfSanction(mute),
    ban: ban && summaryOfSanction(ban),
  };
}

function describeAccount(
  { characters, createdMs }: AccountDetails,
  dates: Dates,
): (string | Block)[] {
  const rows = characters.map(({ name, role, isConnected }) => [
    name,
    role,
    isConnected ? "yes" : "no",
  ]);
  return [
    table(["Character", "Role", "Connected"], rows),
    `Account made ${dates.moment(createdMs)}.`,
  ];
}

function describeStanding({ connectedFrom, mute, ban }: AccountDetails): string[] {
  return [
    ...(connectedFrom.length > 0 ? [`Connected from ${connectedFrom.join(", ")}`] : []),
    ...(mute ? [`Muted ${describeTerms(mute)}`] : []),
    ...(ban ? [`Banned ${describeTerms(ban)}`] : []),
  ];
}

function describeLogins(title: string, logins: readonly Logins[], dates: Dates): Block[] {
  const rows = logins.map(({ site, name, lastMs, accountCreatedMs, sanction }) => [
    site,
    sanction ? `${name} (${SANCTIONED[sanction]})` : name,
    dates.moment(lastMs),
    accountCreatedMs === undefined ? "deleted" : dates.moment(accountCreatedMs),
  ]);
  return rows.length > 0
    ? [heading(title), table(["From", "As", "Last login", "Account made"], rows)]
    : [];
}
