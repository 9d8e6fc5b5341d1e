import type { Actor } from "../../protocol/events.ts";
import { expandCodes } from "../../protocol/markup.ts";
import type { Lock, LockType } from "./locks/lock.ts";

export type EntityKind = "room" | "exit" | "thing" | "character";

export interface Entity {
  /** A ULID, for programs. */
  readonly id: string;
  /** The `12` of `#12`, for people. Never reused. */
  readonly number: number;
  readonly kind: EntityKind;
  readonly name: string;
  /** The name as it was typed, if that has colour codes. */
  readonly colouredName?: string | undefined;
  readonly aliases: readonly string[];
  /** A character. Characters own themselves. */
  readonly ownerId: string;
  /** What holds it. An exit is in the room that it leads from. A room is nowhere. */
  readonly locationId?: string | undefined;
  /** Where an exit leads, or the home of a character or thing. */
  readonly linkId?: string | undefined;
  /** What it inherits attributes from. Like its zone, that may have been destroyed. */
  readonly parentId?: string | undefined;
  /** The thing or room whose zone lock says who shares control of it. */
  readonly zoneId?: string | undefined;
  /** Whom it follows about. */
  readonly leaderId?: string | undefined;
  /** In lower case. */
  readonly flags: readonly string[];
  readonly powers?: readonly string[] | undefined;
  /** A character who waits for staff's approval. Ask `isApproved`. */
  readonly unapproved?: true | undefined;
  /** The names of a character's custom roles. */
  readonly customRoles?: readonly string[] | undefined;
  readonly locks?: Readonly<Partial<Record<LockType, Lock | undefined>>>;
  readonly createdMs: number;
}

/** Who is behind a change to the world, as its events will say. */
export interface Cause {
  readonly by: Actor;
  /** The depth of the events, when a plugin caused the change. */
  readonly depth?: number;
}

export function actorOf({ kind, id }: Entity): Actor {
  return { kind: kind === "character" ? kind : "object", id };
}

export function styledNameOf({ name, colouredName }: Entity): string {
  return colouredName ? expandCodes(colouredName) : name;
}

export const isListed = ({ flags }: Entity): boolean => !flags.includes("dark");

/** The name with its number, as in `Box(#7)`. */
export const labelOf = ({ name, number }: Entity): string => `${name}(#${number})`;
