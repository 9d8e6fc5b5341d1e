// What the `approval.*` and `notes.*` operations take and give.
import * as z from "zod";
import { CHARACTER, type CharacterRef } from "./profiles.ts";

/** What one person writes for another to read, with its `%` codes. */
export const REMARK = z.string().trim().max(4000, "it can have at most 4000 characters");

export interface Application extends CharacterRef {
  readonly state: "draft" | "submitted" | "rejected" | "approved";
  readonly submittedMs?: number | undefined;
  /** Why it was rejected, as styled text. */
  readonly reason?: string | undefined;
  /** The labels of the required fields that are empty. */
  readonly missing: readonly string[];
}

export const DECISION = z.object({ character: CHARACTER, message: REMARK.default("") });

export interface Note {
  /** It is not used again when the note is deleted. */
  readonly number: number;
  /** The author's name at the time. */
  readonly by: string;
  readonly writtenMs: number;
  /** Styled text. */
  readonly text: string;
}

export interface Notes extends CharacterRef {
  readonly notes: readonly Note[];
}

export const ADD_NOTE = z.object({ character: CHARACTER, text: REMARK });
export const DELETE_NOTE = z.object({
  character: CHARACTER,
  number: z.int("expected a note's number"),
});
