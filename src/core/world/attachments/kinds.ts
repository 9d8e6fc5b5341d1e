import type { Lock } from "../locks/lock.ts";
import type { AttachmentKind } from "./attachments.ts";

/** Text that only its plugin can write. */
export const TRAITS: AttachmentKind = { kind: "trait", plural: "traits", maxPerEntity: 500 };

/** Text for `look`, with its `%` codes. */
export const LOOK_SECTIONS: AttachmentKind = {
  kind: "look_section",
  plural: "look sections",
  maxPerEntity: 8,
};

/** Keyed by the action that they stop. */
export const RESTRICTIONS: AttachmentKind = {
  kind: "restriction",
  plural: "rules",
  maxPerEntity: Number.POSITIVE_INFINITY,
};

export interface Restriction {
  /** Plain text, for whoever is stopped. */
  readonly message: string;
  /** Those who pass it are not stopped. */
  readonly lock?: Lock | undefined;
}

const TRAIT_NAME = /^([a-z0-9-]{1,64})\.([a-z0-9_.-]{1,64})$/;

export const TRAIT_NAME_RULE =
  "a plugin's name, a dot, and up to 64 letters, digits and _ . -, as in bank.coins";

/** The two parts of a trait's name in lower case, or `undefined` if it is not one. */
export function splitTraitName(name: string): { plugin: string; key: string } | undefined {
  const [, plugin, key] = TRAIT_NAME.exec(name.toLowerCase()) ?? [];
  return plugin && key ? { plugin, key } : undefined;
}
