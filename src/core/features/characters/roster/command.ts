import { splitAtEquals } from "../../../../protocol/arguments.ts";
import { type Block, heading, table } from "../../../../protocol/blocks.ts";
import type { Claim, RosterEntry } from "../../../../protocol/characters/roster.ts";
import { Refusal } from "../../../engine/refusal.ts";
import { type Call, defineCommand } from "../../../game/commands/command.ts";
import { type Action, asking, bySwitch, doing } from "../../../game/commands/wording.ts";
import { datesFor } from "../../time/dates.ts";
import { CHARACTER_TOPIC } from "../topic.ts";
import { claim, denyClaim, grantClaim, listClaims, unclaim } from "./claims.ts";
import {
  listRoster,
  offerCharacter,
  restoreCharacter,
  retireCharacter,
  withdrawOffer,
} from "./offers.ts";

const RETIRED_BY = { player: "its player", staff: "staff", sweep: "the idle sweep" };

const named = ({ args }: Call) => ({ character: args });

function answerIn({ args }: Call): { character: string; claimant: string } {
  const [character, claimant] = splitAtEquals(args);
  if (!claimant)
    throw new Refusal('Name the claimant, after an = sign. "+roster/claims" lists them.');
  return { character, claimant };
}

const offers = (after: (call: Call) => string): Action =>
  asking(
    listRoster,
    (call) => ({ after: after(call) }),
    ({ characters, next }) => {
      if (characters.length === 0) return "Nobody is on the roster.";
      const more = next ? `Type "+roster/after ${next}" for more. ` : "";
      return [
        heading("The roster"),
        ...characters.map(describeOffer),
        `${more}Read a "+profile <name>", then "+roster/claim <name>=<why>".`,
      ];
    },
  );

function describeOffer({ name, groups, isOpen, pitch }: RosterEntry): string {
  const facts = [...groups.map(({ choice }) => choice), ...(isOpen ? ["free to take"] : [])];
  return `${name}${facts.length > 0 ? ` (${facts.join(", ")})` : ""}${pitch && `: ${pitch}`}`;
}

const retired = asking(
  listRoster,
  ({ args }) => ({ retired: true, after: args }),
  ({ characters, next }, call) => {
    if (characters.length === 0) return "Nobody is retired, other than those on the roster.";
    const rows = characters.map(({ name, retired }) =>
      retired ? [name, datesFor(call).day(retired.sinceMs), RETIRED_BY[retired.by]] : [name],
    );
    return [
      table(["Name", "Retired", "By"], rows),
      ...(next ? [`Type "+roster/retired ${next}" for more.`] : []),
    ];
  },
);

function showClaims(claims: Claim[], call: Call): (string | Block)[] {
  if (claims.length === 0) return ["No claims are waiting."];
  return claims.map(
    ({ character, claimant, reason, madeMs }) =>
      `${datesFor(call).day(madeMs)}, ${claimant.name} for ${character.name}: ${reason || "(no reason given)"}`,
  );
}

const offer = (isOpen: boolean): Action =>
  doing(
    offerCharacter,
    ({ args }) => {
      const [character, pitch] = splitAtEquals(args);
      return { character, pitch, isOpen };
    },
    ({ name }) => `${name} is on the roster${isOpen ? ", for the first who claims" : ""}.`,
  );

export const rosterCommand = defineCommand({
  name: "+roster",
  searches: true,
  role: "guest",
  switches: {
    after: "List on from a name.",
    claim: "Ask to play a character. It joins your account.",
    unclaim: "Take your claim back.",
    claims: "List your claims. Staff see everyone's.",
    retire: 'Retire "me". Staff may retire others.',
    retired: "Staff: list the retired who are not on offer.",
    restore: "Staff: give a retired character back to its player.",
    offer: "Staff: put a retired character on the roster.",
    open: "Staff: the same, for the first who claims it.",
    remove: "Staff: take a character off the roster. It stays retired.",
    grant: "Staff: hand a character to a claimant. This cannot be undone.",
    deny: "Staff: decline a claim.",
  },
  help: {
    topic: CHARACTER_TOPIC,
    usage: [
      "+roster",
      "+roster/claim <character>[=<reason>]",
      "+roster/retire <character>",
      "+roster/offer <character>[=<pitch>]",
      "+roster/grant <character>=<claimant>",
    ],
    summary: "List the characters who need a player, claim one, or retire your own.",
    details:
      "A new player gets the profile, attributes and belongings, and none of the last player's mail, pages, scenes or history.",
    example: "+roster/claim Morgan=I would love to play a smuggler.",
  },
  ...bySwitch({
    "": offers(() => ""),
    after: offers(({ args }) => args),
    claim: doing(
      claim,
      ({ args }) => {
        const [character, reason] = splitAtEquals(args);
        return { character, reason };
      },
      ({ name, isGranted }) =>
        isGranted ? `You have claimed ${name}.` : `Your claim on ${name} is with the staff.`,
    ),
    unclaim: doing(unclaim, named, ({ name }) => `Your claim on ${name} is withdrawn.`),
    claims: asking(listClaims, () => ({}), showClaims),
    retire: doing(retireCharacter, named, ({ name }) => `${name} is retired.`),
    retired,
    restore: doing(restoreCharacter, named, ({ name }) => `${name} is back with its player.`),
    offer: offer(false),
    open: offer(true),
    remove: doing(
      withdrawOffer,
      named,
      ({ name }) => `${name} is off the roster, and still retired.`,
    ),
    grant: doing(grantClaim, answerIn, ({ name }) => `${name} is handed over.`),
    deny: doing(denyClaim, answerIn, ({ name }) => `That claim on ${name} is declined.`),
  }),
});
