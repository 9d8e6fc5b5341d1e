import * as z from "zod";

export const ROLE_NAME = z.object({ role: z.string() });
export const ROLE_DEFINITION = ROLE_NAME.extend({ powers: z.array(z.string()).max(500) });
/** `character` is a full name, `#12`, or `#` and an id. */
export const ROLE_GRANT = ROLE_NAME.extend({ character: z.string(), held: z.boolean() });
export const POWER_GRANT = z.object({ target: z.string(), power: z.string(), held: z.boolean() });

export interface RoleSummary {
  readonly name: string;
  /** Absent for `wizard` and `builder`, which are the server's own. */
  readonly powers?: readonly string[];
  readonly holders: readonly string[];
}

export interface PowerSummary {
  readonly name: string;
  readonly effect: string;
  /** The asker holds it, and so may pass it on. */
  readonly held: boolean;
  /** The characters that were given it by itself, and not through a role. */
  readonly holders: readonly string[];
}
