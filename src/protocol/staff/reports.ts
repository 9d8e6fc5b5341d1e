import * as z from "zod";

export const NEW_REPORT = z.object({ character: z.string(), reason: z.string() });
export const NEW_APPEAL = z.object({ reason: z.string() });
export const REPORT_NUMBER = z.object({ number: z.int().positive() });
export const REPORT_ANSWER = REPORT_NUMBER.extend({ answer: z.string().default("") });
export const REPORT_LIST = z.object({
  status: z.enum(["open", "all"]).default("open"),
  before: z.int().positive().optional(),
});

/** Names are as they were when it was made. An appeal is about whoever made it. */
export interface ReportSummary {
  readonly number: number;
  readonly kind: "report" | "appeal";
  readonly from: string;
  readonly about: string;
  readonly openedMs: number;
  readonly isOpen: boolean;
}

/** Newest first. */
export interface ReportPage {
  readonly reports: readonly ReportSummary[];
  /** The `before` of the next page. */
  readonly next?: number | undefined;
}

/** Something that the reporter received, in plain text. */
export interface Evidence {
  readonly timeMs: number;
  /** `mail`, or the event's type. */
  readonly type: string;
  readonly text: string;
}

export interface ReportDetails extends ReportSummary {
  readonly reason: string;
  /** Oldest first. */
  readonly evidence: readonly Evidence[];
  /** The number that the subject has now, if it still exists. It may have a new name. */
  readonly aboutNumber?: number | undefined;
  /** The terms of the mute that an appeal is against. */
  readonly against?: string | undefined;
  readonly closed?:
    | { readonly by: string; readonly timeMs: number; readonly answer: string }
    | undefined;
}
