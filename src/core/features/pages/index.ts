// News, the game's help topics and the wiki: one store of Markdown pages, in three sections.
import type { Feature } from "../../game/feature.ts";
import { appendToPage, replaceInPage, revertPage, savePage } from "./edits.ts";
import { deletePage, lockPage, purgePage } from "./managing.ts";
import { compareRevisions, listPages, pageHistory, readPage } from "./queries.ts";
import { readingCommand } from "./reading.ts";
import { PAGES, WRITTEN } from "./records.ts";
import { pagesLinkingTo, searchPages } from "./search.ts";
import { writingCommand } from "./writing.ts";

export const pages: Feature = {
  commands: [
    readingCommand("news", "Read the game's rules and announcements."),
    readingCommand("wiki", "Read the game's wiki."),
    writingCommand("news", 'Write the news. A page called "terms" is the terms of service.'),
    writingCommand("help", "Write the game's own help topics."),
    writingCommand("wiki", "Write in the wiki."),
  ],
  operations: [
    ...[listPages, readPage, pageHistory, compareRevisions, searchPages, pagesLinkingTo],
    ...[savePage, appendToPage, replaceInPage, revertPage, lockPage, deletePage, purgePage],
  ],
  onDelete(game, { id }) {
    const rows = game.table(PAGES);
    for (const page of rows.where("creator", id)) rows.update(page.id, { creatorId: undefined });
    const account = game.accounts.accountOf(id);
    if (game.accounts.charactersOf(account.id).length === 1) game.table(WRITTEN).delete(account.id);
  },
};
