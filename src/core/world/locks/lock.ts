import { type Definition, Registry } from "../registry.ts";

/**
 * A parsed lock, as it is stored. It names entities by number, which a change of name leaves alone
 * and which is never reused, so a key that has gone is just one that nobody has.
 */
export type Lock =
  | { readonly op: "and" | "or"; readonly locks: readonly Lock[] }
  | { readonly op: "not"; readonly lock: Lock }
  /** `key` is either of the other two. */
  | { readonly op: "key" | "is" | "carries"; readonly number: number }
  /** Only a key that staff wrote sees staff's attributes, or a lock could be used to read them. */
  | { readonly op: "attribute"; readonly name: string; readonly pattern: string; byStaff?: true }
  /** With no pattern, any value passes. */
  | { readonly op: "trait"; readonly name: string; readonly pattern?: string | undefined }
  | { readonly op: "flag" | "power" | "role"; readonly name: string }
  | { readonly op: "constant"; readonly value: boolean };

export interface LockDefinition extends Definition {
  /** The attribute that is shown to someone who fails it. */
  readonly failure?: string;
  /** It gives others control, so only the owner may set it. */
  readonly setBy?: "owner";
}

const BUILT_IN = [
  { id: "basic", failure: "FAILURE", effect: "Who may go through an exit, or pick up a thing." },
  {
    id: "enter",
    failure: "EFAIL",
    effect: "Who may reach into a container, come into a place, or give things to a character.",
  },
  { id: "use", failure: "UFAIL", effect: "Who may use a thing." },
  { id: "drop", effect: "Who may drop a thing, or put it in a container." },
  { id: "give", effect: "Who may give a thing away." },
  { id: "leave", failure: "LFAIL", effect: "Who may walk out of a place." },
  { id: "speech", effect: "Who may speak, pose or emit in a place." },
  { id: "teleport", effect: "Who may teleport to a jump_ok room." },
  { id: "page", effect: "Who may page or @pemit a character." },
  { id: "follow", effect: "Who may follow a character or thing." },
  { id: "zone", setBy: "owner", effect: "Who shares control of all that is in a zone." },
] as const satisfies readonly LockDefinition[];

export const LOCK_TYPES = new Registry<LockDefinition>("lock", BUILT_IN);

export type LockType = (typeof BUILT_IN)[number]["id"];
