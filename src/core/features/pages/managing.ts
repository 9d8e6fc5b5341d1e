// Locking, deleting and purging pages.
import { LOCK_PAGE, PAGE_NAME, type PageSummary } from "../../../protocol/pages/shapes.ts";
import { permissionDenied, Refusal } from "../../engine/refusal.ts";
import { defineMutation } from "../../game/operation.ts";
import { parseLock, showLock } from "../../world/locks/index.ts";
import { checkMayEdit, managesPages, requirePage } from "./access.ts";
import {
  PAGES,
  REVISION_TEXTS,
  REVISIONS,
  revisionPrefix,
  summaryOf,
  TEXTS,
  WRITTEN,
} from "./records.ts";
import { auditPage, costOf, MAX_REVISIONS } from "./revising.ts";
import { isTermsPage, noteTerms } from "./terms.ts";

export const lockPage = defineMutation({
  name: "pages.lock",
  input: LOCK_PAGE,
  role: "player",
  power: "pages",
  run(asker, { type, key, ...name }): PageSummary {
    const { game, world, executor } = asker;
    const page = requirePage(asker, name);
    const lock = key.trim() ? parseLock(world, executor, key) : undefined;
    if (lock && type === "read" && isTermsPage(page)) {
      throw new Refusal("Everyone must be able to read the terms.");
    }
    game.table(PAGES).update(page.id, { locks: { ...page.locks, [type]: lock } });
    auditPage(asker, `${type} lock`, page, lock ? showLock(world, lock) : "removed");
    return summaryOf(page);
  },
});

/** Its history and locks stay, so that staff can bring it back. */
export const deletePage = defineMutation({
  name: "pages.delete",
  input: PAGE_NAME,
  role: "player",
  run(asker, name): PageSummary {
    const { game, executor } = asker;
    const page = requirePage(asker, name);
    checkMayEdit(asker, name);
    if (page.creatorId !== executor.id && !managesPages(asker)) {
      throw permissionDenied("Only staff, or whoever started a page, can delete it.");
    }
    if (page.isDeleted) throw new Refusal("That page is deleted already.");
    game.table(PAGES).update(page.id, { isDeleted: true, deletedThrough: page.latest });
    game.collection(TEXTS).delete(page.id);
    noteTerms(game, page, "");
    auditPage(asker, "delete", page);
    return summaryOf(page);
  },
});

/** Removes every revision but the current one for good, or the whole of a deleted page. */
export const purgePage = defineMutation({
  name: "pages.purge",
  input: PAGE_NAME,
  role: "player",
  power: "pages",
  async prepare(asker, name) {
    const page = requirePage(asker, name);
    const range = { prefix: revisionPrefix(page.id), limit: MAX_REVISIONS };
    const revisions = asker.game.collection(REVISIONS);
    const keys = await revisions.keys(range);
    return { page, keys, found: await revisions.getAll(keys) };
  },
  run(asker, name, { page, keys, found }): { purged: number } {
    const { game } = asker;
    if (requirePage(asker, name) !== page) throw new Refusal("That page has just changed.");
    const written = game.table(WRITTEN);
    let purged = 0;
    keys.forEach((key, at) => {
      const revision = found[at];
      if (!revision || (revision.number === page.revision && !page.isDeleted)) return;
      game.collection(REVISIONS).delete(key);
      game.collection(REVISION_TEXTS).delete(key);
      const row = written.get(revision.accountId);
      if (row) written.update(row.id, { bytes: Math.max(0, row.bytes - costOf(revision)) });
      purged++;
    });
    if (page.isDeleted) game.table(PAGES).delete(page.id);
    else game.table(PAGES).update(page.id, { kept: 1 });
    auditPage(asker, "purge", page, `${purged} of ${keys.length} revisions`);
    return { purged };
  },
});
