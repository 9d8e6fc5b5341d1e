import type { Actor } from "../../protocol/events.ts";
import type { Lock, LockType } from "./locks/lock.ts";

export type EntityKind = "room" | "exit" | "thing" | "character";

export interface Entity {
  /** A ULID, for programs. */
  readonly id: string;
  /** The `12` of `#12`, for people. Never reused. */
  readonly number: number;
  readonly kind: EntityKind;
  readonly name: string;
  readonly aliases: readonly string[];
  /** A character. Characters own themselves. */
  readonly ownerId: string;
  /** What holds it. An exit is in the room that it leads from. A room is nowhere. */
  readonly locationId?: string | undefined;
  /** Where an exit leads, or the home of a character or thing. */
  readonly linkId?: string | undefined;
  /** By upper-case name. Values are as typed, with their `%` codes. */
  readonly attributes: Readonly<Record<string, string>>;
  /** In lower case. */
  readonly flags: readonly string[];
  readonly locks?: Readonly<Partial<Record<LockType, Lock | undefined>>>;
  readonly createdMs: number;
}

/** Who is behind a change to the world, as its events will say. */
export interface Cause {
  readonly by: Actor;
  /** The depth of the events, when a plugin caused the change. */
  readonly depth?: number;
}

export const actorOf = (character: Entity): Actor => ({ kind: "character", id: character.id });

export const isListed = ({ flags }: Entity): boolean => !flags.includes("dark");

/** The name with its number, as in `Box(#7)`. */
export const labelOf = ({ name, number }: Entity): string => `${name}(#${number})`;
