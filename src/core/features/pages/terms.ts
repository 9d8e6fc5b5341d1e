// Terms of service. A game has them while it has a news page called "terms".
import * as z from "zod";
import { type Block, blocksToPlainText, heading, text } from "../../../protocol/blocks.ts";
import type { PageName } from "../../../protocol/pages/shapes.ts";
import { markdownToBlocks } from "../../../protocol/pages/to-blocks.ts";
import { Refusal } from "../../engine/refusal.ts";
import type { TableSpec } from "../../engine/table.ts";
import { defineCommand } from "../../game/commands/command.ts";
import type { Feature } from "../../game/feature.ts";
import type { Game } from "../../game/game.ts";
import { defineMutation, defineQuery } from "../../game/operation.ts";
import type { Entity } from "../../world/entity.ts";
import { pageId } from "./records.ts";

const TERMS_PAGE = pageId({ section: "news", title: "terms" });
const MUST_ACCEPT = 'To play, type "accept" to agree to the terms. "news terms" shows them.';
/** What else can be typed before accepting. */
const FREE_LINE = /^(?:quit|news|help|@client|idle|@@)(?:[\s/]|$)/i;

interface Terms {
  readonly id: "terms";
  /** Rises with each change, even if the page is purged and written again. */
  readonly version: number;
  /** The page as styled text, or empty while there are no terms. */
  readonly styled: string;
}

const TERMS: TableSpec<Terms> = { kind: "terms" };

export function isTermsPage(page: PageName): boolean {
  return pageId(page) === TERMS_PAGE;
}

/** Call it when any page's text changes. Gateways are told the terms without a wait for the disk. */
export function noteTerms(game: Game, page: PageName, markdown: string): void {
  if (!isTermsPage(page)) return;
  const version = (game.table(TERMS).get("terms")?.version ?? 0) + 1;
  const styled = markdownToBlocks(markdown).map(asStyledText).join("\n");
  game.table(TERMS).put({ id: "terms", version, styled });
}

function asStyledText(block: Block): string {
  if (block.heading !== undefined) return `\x1b[1m${block.heading}\x1b[0m`;
  return block.text ?? blocksToPlainText([block]);
}

function termsOf(game: Game): Terms | undefined {
  const terms = game.table(TERMS).get("terms");
  return terms?.styled ? terms : undefined;
}

function recordAcceptance(game: Game, character: Entity, version: number): void {
  const { id } = game.accounts.accountOf(character.id);
  game.accounts.records.update(id, { terms: { version, timeMs: Date.now() } });
}

/** It was made through a client that did not show the terms, and has yet to accept them. */
function isHeld(game: Game, { id, kind }: Entity): boolean {
  if (kind !== "character" || !termsOf(game)) return false;
  return game.accounts.accountOf(id).terms === "due";
}

function hasAccepted(game: Game, character: Entity, { version }: Terms): boolean {
  const { terms } = game.accounts.accountOf(character.id);
  return typeof terms === "object" && terms.version === version;
}

const termsStatus = defineQuery({
  name: "terms.status",
  input: z.object({}),
  role: "guest",
  read({ game, executor }) {
    const terms = termsOf(game);
    const isAccepted = !terms || hasAccepted(game, executor, terms);
    return { version: terms?.version ?? 0, isAccepted, isHeld: isHeld(game, executor) };
  },
});

const acceptTerms = defineMutation({
  name: "terms.accept",
  input: z.object({ version: z.int().optional() }),
  role: "guest",
  run({ game, executor }, input) {
    const { version } = termsOf(game) ?? {};
    if (!version) throw new Refusal("This game has no terms to accept.");
    if ((input.version ?? version) !== version) {
      throw new Refusal("The terms have just changed. Please read them again.");
    }
    recordAcceptance(game, executor, version);
    return { version };
  },
});

const accept = defineCommand({
  name: "accept",
  role: "guest",
  help: {
    topic: "News and wiki",
    usage: ["accept"],
    summary: 'Agree to the game\'s terms, which "news terms" shows.',
    example: "accept",
  },
  prepare(call) {
    if (call.args) throw new Refusal('To agree to the terms, type "accept" by itself.');
    return acceptTerms.prepare(call, {});
  },
  run({ reply }, record) {
    record();
    reply("You have accepted the terms.");
  },
});

/** Stands in for whatever a held character types. */
const reminder = defineCommand({
  name: accept.name,
  role: "guest",
  help: accept.help,
  run() {
    throw new Refusal(MUST_ACCEPT, "Terms not accepted");
  },
});

export const terms: Feature = {
  commands: [accept],
  operations: [termsStatus, acceptTerms],
  describeGame(game) {
    const current = termsOf(game);
    return current ? { terms: current.styled, termsVersion: current.version } : {};
  },
  onRegister(game, character, { acceptedTerms }) {
    const current = termsOf(game);
    if (!current) return;
    if (acceptedTerms === current.version) return recordAcceptance(game, character, acceptedTerms);
    game.accounts.records.update(game.accounts.accountOf(character.id).id, { terms: "due" });
  },
  claimFirst(game, executor, line) {
    if (!isHeld(game, executor) || FREE_LINE.test(line)) return undefined;
    // A plugin may have taken the name.
    return { command: line.toLowerCase() === accept.name ? accept : reminder, args: "" };
  },
  silence: (game, character) => (isHeld(game, character) ? MUST_ACCEPT : undefined),
  greet(game, character) {
    const current = termsOf(game);
    if (!current || hasAccepted(game, character, current)) return [];
    if (isHeld(game, character)) return [heading("Terms"), text(current.styled), text(MUST_ACCEPT)];
    return [text('The game has new terms. Read them with "news terms", and then type "accept".')];
  },
};
