// What the `roster.*` and `idle.*` operations take and give.
import * as z from "zod";
import { REMARK } from "./approval.ts";
import { CHARACTER, type CharacterRef, type ProfileCard } from "./profiles.ts";

export type RetiredBy = "player" | "staff" | "sweep";

export interface RosterEntry extends ProfileCard {
  /** Why someone might play it, as styled text. */
  readonly pitch: string;
  /** The first claim gets it, without staff. */
  readonly isOpen: boolean;
  /** Only staff get this. */
  readonly retired?: { readonly by: RetiredBy; readonly sinceMs: number } | undefined;
}

export interface RosterPage {
  readonly characters: readonly RosterEntry[];
  /** The `after` of the next page, if there is one. */
  readonly next?: string | undefined;
}

export interface Claim {
  readonly character: CharacterRef;
  readonly claimant: CharacterRef;
  /** Styled text. */
  readonly reason: string;
  readonly madeMs: number;
}

export const LIST_ROSTER = z.object({
  /** For staff: those who are retired and not on offer, instead. */
  retired: z.boolean().default(false),
  after: CHARACTER.default(""),
});
export const OFFER = z.object({
  character: CHARACTER,
  pitch: REMARK.default(""),
  isOpen: z.boolean().default(false),
});
export const CLAIM = z.object({ character: CHARACTER, reason: REMARK.default("") });
export const ANSWER_CLAIM = z.object({ character: CHARACTER, claimant: CHARACTER });

export interface IdleCharacter extends CharacterRef {
  /** As in `2031-04-09`. Absent if it has never connected. */
  readonly lastSeen?: string | undefined;
  readonly idleDays: number;
  /** When the sweep may retire it. Absent until it has been warned. */
  readonly dueMs?: number | undefined;
}

export interface IdleList {
  /** Longest away first. */
  readonly characters: readonly IdleCharacter[];
  /** With those who did not fit in the list. */
  readonly total: number;
}

export interface Swept {
  readonly characters: readonly CharacterRef[];
  /** How many are left for the next time. */
  readonly more: number;
}

const DAYS = "expected a number of days from 1";
export const IDLE_FOR = z.object({ days: z.int(DAYS).min(1, DAYS) });
