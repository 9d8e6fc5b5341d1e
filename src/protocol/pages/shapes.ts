// What the `pages.*` operations take and give.
import * as z from "zod";

export const SECTIONS = ["news", "help", "wiki"] as const;
export const MAX_TITLE_LENGTH = 60;
/** Under half of a typed line, so that any page fits in one with its `%r` codes. */
export const MAX_PAGE_BYTES = 30_000;

export type Section = (typeof SECTIONS)[number];

const section = z.enum(SECTIONS);
const revision = z.int().min(1);

/** Case, spacing and accents do not count in a title. */
export const PAGE_NAME = z.object({ section, title: z.string() });
export const LIST_PAGES = z.object({
  section: section.optional(),
  order: z.enum(["title", "recent"]).default("title"),
  /** Lists the deleted pages instead. Only those with the power `pages` see any. */
  deleted: z.boolean().default(false),
});
export const READ_PAGE = PAGE_NAME.extend({ revision: revision.optional() });
export const PAGE_HISTORY = PAGE_NAME.extend({ before: revision.optional() });
/** With no `from`, it compares `to` with the revision that its author started from. */
export const COMPARE_REVISIONS = PAGE_NAME.extend({
  from: revision.optional(),
  to: revision.optional(),
});
export const SEARCH_PAGES = z.object({ section: section.optional(), words: z.string() });
export const SAVE_PAGE = PAGE_NAME.extend({
  text: z.string(),
  /** The revision that the text started from, or 0 for none. Left out, it replaces whatever is there. */
  base: z.int().min(0).optional(),
  note: z.string().max(200).default(""),
});
export const APPEND_TO_PAGE = PAGE_NAME.extend({ text: z.string() });
export const REPLACE_IN_PAGE = PAGE_NAME.extend({ old: z.string().min(1), text: z.string() });
export const REVERT_PAGE = PAGE_NAME.extend({ revision });
/** An empty key removes the lock. */
export const LOCK_PAGE = PAGE_NAME.extend({ type: z.enum(["read", "edit"]), key: z.string() });

export type PageName = z.output<typeof PAGE_NAME>;

export interface PageSummary extends PageName {
  /** The current one. */
  readonly revision: number;
  readonly author: string;
  readonly timeMs: number;
}

export interface RevisionSummary {
  readonly number: number;
  /** The revision that it started from, or 0. */
  readonly base: number;
  /** The name at the time. */
  readonly author: string;
  readonly timeMs: number;
  readonly bytes: number;
  readonly note: string;
  /** It clashed with another edit, so it was kept but never became the page. */
  readonly clashed?: true;
}

export interface PageView extends PageSummary {
  readonly shown: RevisionSummary;
  /** The Markdown of `shown`. */
  readonly text: string;
  /** The pages that it links to which exist for this reader, each spelt as in the text. */
  readonly links: readonly PageName[];
  readonly isDeleted: boolean;
  readonly mayEdit: boolean;
  /** Only for those who may change them. */
  readonly locks?: { readonly read?: string | undefined; readonly edit?: string | undefined };
}

export interface PageHistory extends PageSummary {
  /** Newest first. */
  readonly revisions: readonly RevisionSummary[];
  /** The `before` that gives the older ones, if there are any. */
  readonly next?: number | undefined;
}

/** Lines that were replaced. `at` counts from 0, in the older text. */
export interface Hunk {
  readonly at: number;
  readonly removed: readonly string[];
  readonly added: readonly string[];
}

export interface Comparison extends PageName {
  readonly from: number;
  readonly to: number;
  readonly hunks: readonly Hunk[];
}

export interface SearchResults {
  /** Those with every word in their title come first. */
  readonly hits: readonly (PageName & { readonly excerpt: string })[];
  readonly total: number;
}

export interface SaveResult {
  /** `merged` and `clashed` mean that the page had changed since the edit's `base`. */
  readonly outcome: "saved" | "unchanged" | "merged" | "clashed";
  /** The revision that holds the text. */
  readonly revision: number;
  readonly page: PageSummary;
  /** The page before this edit, if there was one. */
  readonly previous?: PageSummary | undefined;
}
