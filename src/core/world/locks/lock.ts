/**
 * A parsed lock, as it is stored. It names entities by number, which a change of name leaves alone
 * and which is never reused, so a key that has gone is just one that nobody has.
 */
export type Lock =
  | { readonly op: "and" | "or"; readonly locks: readonly Lock[] }
  | { readonly op: "not"; readonly lock: Lock }
  /** `key` is either of the other two. */
  | { readonly op: "key" | "is" | "carries"; readonly number: number }
  | { readonly op: "attribute"; readonly name: string; readonly pattern: string }
  | { readonly op: "flag"; readonly name: string }
  | { readonly op: "constant"; readonly value: boolean };

/** The locks that an entity can have, with what each decides. */
export const LOCK_TYPES = {
  basic: "Who may go through an exit, or pick up a thing.",
  enter: "Who may reach into a container, come into a room, or give things to a character.",
  use: "Who may use a thing.",
  drop: "Who may drop a thing, or put it in a container.",
  give: "Who may give a thing away.",
} as const;

export type LockType = keyof typeof LOCK_TYPES;
