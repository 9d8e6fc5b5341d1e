import * as z from "zod";

/** A character's full name or number, the name of one that has gone, or an address. */
export const WHOIS = z.object({ subject: z.string() });
export const PERSON = z.object({ character: z.string() });
export const BOOT = PERSON.extend({ reason: z.string().default("") });
/** `time` is such as `3d`. Without one, it lasts until it is lifted. */
export const SANCTION = PERSON.extend({ reason: z.string(), time: z.string().optional() });
export const AUDIT_SEARCH = z.object({ text: z.string().default(""), before: z.int().optional() });

export interface SanctionSummary {
  readonly name: string;
  readonly reason: string;
  readonly untilMs?: number | undefined;
}

export interface AccountDetails {
  readonly createdMs: number;
  readonly characters: readonly { name: string; role: string; isConnected: boolean }[];
  readonly connectedFrom: readonly string[];
  readonly mute?: SanctionSummary | undefined;
  readonly ban?: SanctionSummary | undefined;
}

/** An account's logins from an IPv4 address or an IPv6 `/64`. */
export interface Logins {
  readonly site: string;
  readonly name: string;
  readonly firstMs: number;
  readonly lastMs: number;
  /** Absent if the account has been deleted. */
  readonly accountCreatedMs?: number | undefined;
  readonly sanction?: "mute" | "ban" | undefined;
}

export interface Whois {
  /** Absent for an address, and for a character that has gone. */
  readonly account?: AccountDetails | undefined;
  readonly logins: readonly Logins[];
  /** Other accounts at the same sites, the latest login first. */
  readonly neighbours: readonly Logins[];
  readonly moreNeighbours: number;
}

/** A field that is left out stays as it is. */
export const PAGE_FILTER = z.object({
  refusesStrangers: z.boolean().optional(),
  refusesUnapproved: z.boolean().optional(),
});

export interface PageFilter {
  readonly refusesStrangers: boolean;
  readonly refusesUnapproved: boolean;
  /** The names of those who get through anyway. */
  readonly known: readonly string[];
}
