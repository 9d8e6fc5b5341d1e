// Who may read and change a page.
import type { PageName, Section } from "../../../protocol/pages/shapes.ts";
import { permissionDenied, Refusal } from "../../engine/refusal.ts";
import type { TableSpec } from "../../engine/table.ts";
import type { Call } from "../../game/commands/command.ts";
import type { Game } from "../../game/game.ts";
import type { Visitor } from "../../game/operation.ts";
import { hasPower } from "../../world/authority.ts";
import { type Lock, parseLock, passesLock, showLock } from "../../world/locks/index.ts";
import { PAGES, type Page, pageId } from "./records.ts";

const WIKI_EDITORS: TableSpec<{ id: "wiki"; lock: Lock }> = { kind: "page_editors" };

export const wikiEditorsOption = {
  name: "wiki_editors",
  meaning: "A lock that players must pass to write in the wiki.",
  show(game: Game): string {
    const row = game.table(WIKI_EDITORS).get("wiki");
    return row ? showLock(game.world, row.lock) : "#true";
  },
  set({ game, world, executor }: Call, typed: string): void {
    game.table(WIKI_EDITORS).put({ id: "wiki", lock: parseLock(world, executor, typed) });
  },
};

/** No page's lock binds them, since they could remove it. */
export function managesPages({ world, executor }: Visitor): boolean {
  return executor !== undefined && hasPower(world, executor, "pages");
}

/** A page that someone may not read does not exist for them. */
export function mayRead(visitor: Visitor, { isDeleted, locks }: Page): boolean {
  const { world, executor } = visitor;
  if (!isDeleted && !locks.read) return true;
  if (managesPages(visitor)) return true;
  return !isDeleted && executor !== undefined && passesLock(world, locks.read, executor);
}

/** The oldest revision that may be read. What was deleted stays hidden if the page is made again. */
export function firstReadable(visitor: Visitor, page: Page): number {
  return managesPages(visitor) ? 1 : page.deletedThrough + 1;
}

export function mayEdit(visitor: Visitor, section: Section, page: Page | undefined): boolean {
  const { game, world, executor } = visitor;
  if (!executor || !world.hasRole(executor, "player")) return false;
  if (managesPages(visitor)) return true;
  const locks = [game.table(WIKI_EDITORS).get("wiki")?.lock, page?.locks.read, page?.locks.edit];
  return section === "wiki" && locks.every((lock) => passesLock(world, lock, executor));
}

/** Gives the page's row, if it has one. */
export function checkMayEdit(visitor: Visitor, name: PageName): Page | undefined {
  const page = visitor.game.table(PAGES).get(pageId(name));
  if (mayEdit(visitor, name.section, page)) return page;
  throw permissionDenied(
    mayEdit(visitor, name.section, undefined)
      ? "That page is locked."
      : `You may not change the ${name.section} pages.`,
  );
}

export function readablePage(visitor: Visitor, name: PageName): Page | undefined {
  const page = visitor.game.table(PAGES).get(pageId(name));
  return page && mayRead(visitor, page) ? page : undefined;
}

export function requirePage(visitor: Visitor, name: PageName): Page {
  const page = readablePage(visitor, name);
  if (!page) throw new Refusal(`There is no such ${name.section} page.`, "Not found");
  return page;
}
