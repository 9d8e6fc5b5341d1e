// What the `email.*` operations take and give.
import * as z from "zod";

export const NOTICES = ["mail", "turns"] as const;
export type Notice = (typeof NOTICES)[number];

export interface EmailSettings {
  /** The game has an SMTP server. */
  readonly isAvailable: boolean;
  /** It has been verified. */
  readonly address?: string | undefined;
  /** It has been sent a code, and replaces `address` when that is entered. */
  readonly pending?: string | undefined;
  readonly notices: readonly Notice[];
}

const ADDRESS = "expected one such as al@example.org";

export const SET_EMAIL = z.object({
  address: z.email(ADDRESS).max(254, ADDRESS),
  /** The account's. */
  password: z.string(),
});
export const VERIFY_EMAIL = z.object({ code: z.string().max(100) });
export const CHOOSE_NOTICES = z.object({
  notices: z.array(z.enum(NOTICES, "expected mail, turns or none")).max(10),
});
