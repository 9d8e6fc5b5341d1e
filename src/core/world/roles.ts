/** From least to most trusted. Each may do all that those before it may. */
export const ROLES = ["guest", "player", "builder", "wizard"] as const;
export type Role = (typeof ROLES)[number];

export function isAtLeast(role: Role, needed: Role): boolean {
  return ROLES.indexOf(role) >= ROLES.indexOf(needed);
}

/** A set of powers that the game has named, such as `moderator`. A character may have several. */
export interface CustomRole {
  /** Its name, in lower case. */
  readonly id: string;
  readonly powers: readonly string[];
}
