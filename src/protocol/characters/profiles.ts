// What the `profiles.*` operations take and give.
import * as z from "zod";

/** A character's whole name, `#12`, or `#` and its id. */
export const CHARACTER = z.string().max(500);
/** A field's key or label. */
const FIELD = z.string().max(500);

export const FIELD_OPTIONS = ["required", "private", "fixed", "personal"] as const;
export type FieldOption = (typeof FIELD_OPTIONS)[number];

export interface Field {
  /** It stays the same when the label changes. */
  readonly key: string;
  readonly label: string;
  readonly options: readonly FieldOption[];
  /** A field with choices is a group. */
  readonly choices?: readonly string[] | undefined;
}

export type Standing = "guest" | "unapproved" | "approved" | "retired" | "offered";

export interface CharacterRef {
  readonly id: string;
  readonly name: string;
}

export interface ProfileCard extends CharacterRef {
  readonly standing: Standing;
  readonly portraitId?: string | undefined;
  readonly groups: readonly { readonly label: string; readonly choice: string }[];
}

export interface FieldValue extends Field {
  /** Styled text, or "". */
  readonly text: string;
  /** As it was typed. Only a reader who may change it gets this. */
  readonly source?: string | undefined;
}

export interface Profile extends ProfileCard {
  /** Those that the reader may see, in the game's order. */
  readonly fields: readonly FieldValue[];
}

export interface ProfileList {
  readonly characters: readonly ProfileCard[];
  /** The `after` of the next page, if there is one. */
  readonly next?: string | undefined;
}

export interface Group {
  readonly key: string;
  readonly label: string;
  readonly choices: readonly { readonly name: string; readonly members: number }[];
}

export const NOTHING = z.object({});
export const ONE_CHARACTER = z.object({ character: CHARACTER });

export const LIST_PROFILES = z.object({
  /** A part of the name. */
  search: z.string().max(100).default(""),
  /** Only those who have made a choice in this group, or with `choice` that one. */
  group: FIELD.optional(),
  choice: FIELD.optional(),
  after: CHARACTER.default(""),
  limit: z.int().min(1).max(500).default(100),
});

export const EDIT_PROFILE = z.object({
  character: CHARACTER.default("me"),
  /** An empty value clears its field. */
  values: z.array(z.object({ field: FIELD, value: z.string() })).max(100),
  /** Adds each value to its field as a new paragraph. */
  append: z.boolean().default(false),
});

export const SET_PORTRAIT = z.object({
  character: CHARACTER.default("me"),
  /** With none, the portrait is removed. */
  imageId: z
    .string()
    .regex(/^[\w-]{1,64}$/, "expected an image's id")
    .optional(),
});

/** Adds the field if there is none. What is left out stays as it is. */
export const SAVE_FIELD = z.object({
  field: FIELD,
  label: FIELD.optional(),
  options: z.partialRecord(z.enum(FIELD_OPTIONS), z.boolean()).default({}),
  choices: z
    .array(FIELD)
    .min(1, "a group needs at least one")
    .max(100, "a group can have 100")
    .optional(),
  /** From 1. */
  position: z.int("expected a number from 1").min(1, "expected a number from 1").optional(),
});

export const ONE_FIELD = z.object({ field: FIELD });
