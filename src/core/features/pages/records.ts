// How pages are stored. Their titles and locks are in memory, and their text and history on disk.
import {
  MAX_TITLE_LENGTH,
  type PageName,
  type PageSummary,
  type RevisionSummary,
  type Section,
} from "../../../protocol/pages/shapes.ts";
import type { CollectionSpec } from "../../engine/collection.ts";
import type { TableSpec } from "../../engine/table.ts";
import type { Lock } from "../../world/locks/index.ts";
import { plainKey } from "../../world/name-matcher.ts";

export interface Page extends PageSummary {
  readonly id: string;
  /** Absent once that character has been deleted. */
  readonly creatorId?: string | undefined;
  /** The highest revision. It is past the current one after a clash. */
  readonly latest: number;
  /** How many revisions are stored. */
  readonly kept: number;
  readonly isDeleted: boolean;
  /** `latest` when it was last deleted, or 0. Only staff see the revisions up to this one. */
  readonly deletedThrough: number;
  readonly locks: { readonly read?: Lock | undefined; readonly edit?: Lock | undefined };
}

export interface Revision extends RevisionSummary {
  /** Whose allowance it counts against, if that account still exists. */
  readonly accountId: string;
}

export const PAGES: TableSpec<Page, "section" | "creator"> = {
  kind: "page",
  indexes: { section: (page) => page.section, creator: (page) => page.creatorId },
};
/** By account. */
export const WRITTEN: TableSpec<{ id: string; bytes: number }> = { kind: "page_bytes" };
/** The current text, by page id. A deleted page has none. */
export const TEXTS: CollectionSpec<string> = { name: "page_texts" };
/** These two are by `revisionKey`, and an item never changes. */
export const REVISIONS: CollectionSpec<Revision> = { name: "page_revisions" };
export const REVISION_TEXTS: CollectionSpec<string> = { name: "page_revision_texts" };

export function pageId({ section, title }: PageName): string {
  // The cut leaves a title that is too long still too long to be any page's.
  return sectionPrefix(section) + plainKey(title.slice(0, 4 * MAX_TITLE_LENGTH)).slice(0, 400);
}

export const sectionPrefix = (section: Section): string => `${section}:`;

/** No title has an `@`. */
export const revisionPrefix = (id: string): string => `${id}@`;

export function revisionKey(id: string, number: number): string {
  return revisionPrefix(id) + String(number).padStart(9, "0");
}

export function summaryOf({ section, title, revision, author, timeMs }: Page): PageSummary {
  return { section, title, revision, author, timeMs };
}
