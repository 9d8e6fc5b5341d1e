// What the `scenes.*` queries and mutations take. Text may have `%` codes, as if it were typed.
import * as z from "zod";
import { MAX_LINE_BYTES } from "../events.ts";

/** Keys are padded to this many digits. */
export const MAX_DIGITS = 9;

const count = z
  .int()
  .min(0)
  .lt(10 ** MAX_DIGITS);
const text = z
  .string()
  .refine(
    (typed) => new TextEncoder().encode(typed).length <= MAX_LINE_BYTES,
    `The limit is ${MAX_LINE_BYTES / 1024} KiB.`,
  );
const id = z.string().max(26);

/** Who may join or watch without an invitation: nobody, those in its room, or anyone. Narrowest first. */
export const ACCESS = z.enum(["private", "local", "open"]);
export type Access = z.infer<typeof ACCESS>;

export const ONE_SCENE = z.object({ number: count });

const DETAILS = z.object({
  title: text.optional(),
  summary: text.optional(),
  tags: z.array(text).max(100).optional(),
  warnings: text.optional(),
  /** The date in the story, in any words. */
  date: text.optional(),
  access: ACCESS.optional(),
  /** The description of its temporary room. */
  setting: text.optional(),
});
export type Details = z.infer<typeof DETAILS>;

export const START = DETAILS.extend({
  /** In a room of its own, and not the one that the character is in. */
  temporary: z.boolean().default(false),
});
export const DESCRIBE = DETAILS.extend(ONE_SCENE.shape);
export const JOIN = ONE_SCENE.extend({ role: z.enum(["member", "watcher"]).default("member") });
export const ONE_PERSON = ONE_SCENE.extend({ characterId: id });
export const POSE = ONE_SCENE.extend({
  form: z.enum(["say", "pose", "semipose", "emit"]),
  text,
});
export const TELL = ONE_SCENE.extend({ text });
export const ROLL = ONE_SCENE.extend({ dice: z.string().max(100) });
/** With no `line`, the asker's latest. */
export const UNDO = ONE_SCENE.extend({ line: count.optional() });
export const REPLACE = UNDO.extend({ text });
export const MARK_READ = ONE_SCENE.extend({ through: count });
export const READ = ONE_SCENE.extend({ after: z.int().min(0).default(0) });
/** `revision` is the scene's when it was last read, and `after` the last line that the reader has. */
export const FOLLOW = READ.extend({ revision: count });
export const SEARCH = z.object({
  /** By default, both. */
  among: z.enum(["published", "mine"]).optional(),
  /** Someone who wrote in it. */
  characterId: id.optional(),
  tag: z.string().max(100).optional(),
  /** Words that an ended scene has, in any order. */
  text: z.string().max(200).optional(),
  /** The `next` of the previous page. */
  before: count.optional(),
  limit: z.int().min(1).max(50).default(20),
});
