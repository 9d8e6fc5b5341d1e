// Adding a revision to a page, within the bounds.
import { withoutControls } from "../../../protocol/markup.ts";
import { excessIn } from "../../../protocol/pages/markdown.ts";
import { MAX_TITLE_LENGTH, type PageName } from "../../../protocol/pages/shapes.ts";
import { normalise } from "../../../protocol/unicode.ts";
import { Refusal } from "../../engine/refusal.ts";
import type { Asker } from "../../game/operation.ts";
import { plainKey } from "../../world/name-matcher.ts";
import { audit } from "../community/staff.ts";
import { managesPages } from "./access.ts";
import {
  PAGES,
  type Page,
  pageId,
  REVISION_TEXTS,
  REVISIONS,
  type Revision,
  revisionKey,
  TEXTS,
  WRITTEN,
} from "./records.ts";
import { noteTerms } from "./terms.ts";

const MIB = 1024 * 1024;
const MAX_PAGES_IN_SECTION = 5000;
const MAX_PAGES_BY_PLAYER = 200;
export const MAX_REVISIONS = 1000;
const ALLOWANCE = { player: 16 * MIB, staff: 256 * MIB };
/** What a revision costs besides its text. */
const OVERHEAD_BYTES = 512;

export const costOf = ({ bytes }: Pick<Revision, "bytes">): number => bytes + OVERHEAD_BYTES;

export function tidyText(given: string): string {
  const text = normalise(withoutControls(given.replace(/\r\n?/g, "\n")))
    .replace(/^\n+/, "")
    .trimEnd();
  if (text === "") throw new Refusal("A page needs some text.");
  const excess = excessIn(text);
  if (excess) throw new Refusal(`${excess} Split it, and link the parts.`);
  return text;
}

export interface Edit extends Pick<Revision, "base" | "note" | "clashed"> {
  readonly text: string;
}

/** Makes the page if need be. The edit becomes its current text, unless it `clashed`. */
export function addRevision(asker: Asker, name: PageName, { text, ...edit }: Edit): Page {
  const { game, executor } = asker;
  const pages = game.table(PAGES);
  const before = pages.get(pageId(name)) ?? blankPage(asker, name);
  if (before.kept >= MAX_REVISIONS) {
    throw new Refusal(`That page has ${MAX_REVISIONS} revisions. Staff can purge the old ones.`);
  }
  const revision: Revision = {
    ...edit,
    number: before.latest + 1,
    author: executor.name,
    accountId: game.accounts.accountOf(executor.id).id,
    timeMs: Date.now(),
    bytes: Buffer.byteLength(text),
  };
  charge(asker, revision);
  const { number, author, timeMs } = revision;
  game.collection(REVISIONS).put(revisionKey(before.id, number), revision);
  game.collection(REVISION_TEXTS).put(revisionKey(before.id, number), text);
  const counted = { ...before, latest: number, kept: before.kept + 1 };
  if (edit.clashed) return pages.put(counted);

  const page = pages.put({ ...counted, revision: number, author, timeMs, isDeleted: false });
  game.collection(TEXTS).put(page.id, text);
  noteTerms(game, page, text);
  if (page.section !== "wiki") auditPage(asker, "edit", page, `revision ${number}`);
  return page;
}

export function auditPage(asker: Asker, action: string, page: Page, detail = ""): void {
  audit(asker.game, asker.executor, `${page.section} ${action}`, page.title, detail);
}

function blankPage(asker: Asker, name: PageName): Page {
  const { section } = name;
  const title = checkTitle(name.title);
  const pages = asker.game.table(PAGES);
  const creatorId = asker.executor.id;
  if (pages.count("section", section) >= MAX_PAGES_IN_SECTION) {
    throw new Refusal(`There can be ${MAX_PAGES_IN_SECTION} ${section} pages, deleted ones too.`);
  }
  if (pages.count("creator", creatorId) >= MAX_PAGES_BY_PLAYER && !managesPages(asker)) {
    throw new Refusal(`You can start at most ${MAX_PAGES_BY_PLAYER} pages.`);
  }
  const unwritten = { revision: 0, latest: 0, kept: 0, deletedThrough: 0, author: "", timeMs: 0 };
  return { id: pageId(name), section, title, creatorId, isDeleted: false, locks: {}, ...unwritten };
}

function checkTitle(typed: string): string {
  if (typed.length > MAX_TITLE_LENGTH) {
    throw new Refusal(`A title can have at most ${MAX_TITLE_LENGTH} characters.`);
  }
  const title = normalise(typed).trim().replace(/\s+/g, " ");
  // The key is checked as well, since it turns a wide `＠` into the plain one.
  const isOdd = /[=@:|[\]\\\p{Cc}\p{Default_Ignorable_Code_Point}]/u.test(title + plainKey(title));
  if (isOdd || !/[\p{L}\p{N}]/u.test(title)) {
    throw new Refusal("A title needs a letter or a digit, and cannot have = @ : | [ ] or \\.");
  }
  return title;
}

function charge(asker: Asker, revision: Revision): void {
  const written = asker.game.table(WRITTEN);
  const bytes = (written.get(revision.accountId)?.bytes ?? 0) + costOf(revision);
  const allowance = managesPages(asker) ? ALLOWANCE.staff : ALLOWANCE.player;
  if (bytes > allowance) {
    throw new Refusal(
      `Your revisions have reached ${allowance / MIB} MiB. Staff can purge old ones to make room.`,
    );
  }
  written.put({ id: revision.accountId, bytes });
}
