import * as z from "zod";

export const MESSAGE_ID = z.object({ id: z.string().max(64) });

/** The subject and the body are as they would be typed, with codes such as `%r`. */
export const NEW_MESSAGE = z.object({
  /** Names and `*lists`, as `@mail` takes them. */
  to: z.string().max(4000),
  subject: z.string(),
  body: z.string().min(1).max(65_536),
});

export const MESSAGE_CHANGES = MESSAGE_ID.extend({
  read: z.literal(true).optional(),
  deleted: z.boolean().optional(),
});

export interface MessageSummary {
  /** Unlike its number, it stays the same after a purge. */
  readonly id: string;
  readonly number: number;
  readonly from: string;
  /** Styled text. */
  readonly subject: string;
  readonly sentMs: number;
  readonly read: boolean;
  /** Absent for the inbox. */
  readonly folder?: string | undefined;
}

export interface WholeMessage extends MessageSummary {
  readonly to: readonly string[];
  /** Styled text. */
  readonly body: string;
}
