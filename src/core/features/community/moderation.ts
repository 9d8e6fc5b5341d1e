// The staff actions on people, for callers that are not commands. Each needs the command's own power.
import * as z from "zod";
import {
  AUDIT_SEARCH,
  BOOT,
  PERSON,
  SANCTION,
  type SanctionSummary,
} from "../../../protocol/staff/people.ts";
import type { Feature } from "../../game/feature.ts";
import { defineMutation, defineQuery, type Operation } from "../../game/operation.ts";
import { readAudit } from "./audit-log.ts";
import { boot } from "./boot.ts";
import {
  ban,
  mute,
  type SanctionKind,
  sanctions,
  summaryOfSanction,
  unban,
  unmute,
} from "./sanctions.ts";
import { findSubject } from "./staff.ts";
import { checkReason, isInForce, lasting } from "./terms.ts";

const ACTIONS = { mute: { impose: mute, lift: unmute }, ban: { impose: ban, lift: unban } };

function operationsFor(kind: SanctionKind): Operation[] {
  const guard = { role: "player", power: kind } as const;
  return [
    defineQuery({
      name: `people.${kind}s`,
      ...guard,
      input: z.object({}),
      read: ({ game }): SanctionSummary[] =>
        [...sanctions(game, kind).all()].filter(isInForce).map(summaryOfSanction),
    }),
    defineMutation({
      name: `people.${kind}`,
      ...guard,
      input: SANCTION,
      run({ game, executor }, { character, reason, time }): SanctionSummary {
        const target = findSubject(game, executor, character);
        const terms = { ...lasting(time), reason: checkReason(reason) };
        ACTIONS[kind].impose(game, executor, target, terms);
        return { name: target.name, reason: terms.reason, untilMs: terms.untilMs };
      },
    }),
    defineMutation({
      name: `people.un${kind}`,
      ...guard,
      input: PERSON,
      run({ game, executor }, { character }): { name: string } {
        const target = findSubject(game, executor, character);
        ACTIONS[kind].lift(game, executor, target);
        return { name: target.name };
      },
    }),
  ];
}

const bootPerson = defineMutation({
  name: "people.boot",
  role: "player",
  power: "boot",
  input: BOOT,
  run({ game, executor }, { character, reason }): { name: string } {
    const target = findSubject(game, executor, character);
    boot(game, executor, target, reason);
    return { name: target.name };
  },
});

const searchAudit = defineQuery({
  name: "audit.search",
  role: "player",
  power: "audit",
  input: AUDIT_SEARCH,
  read: ({ game }, { text, before }) => readAudit(game, text, before),
});

export const moderation: Feature = {
  operations: [...operationsFor("mute"), ...operationsFor("ban"), bootPerson, searchAudit],
};
