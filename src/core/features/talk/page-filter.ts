import * as z from "zod";
import { payloadOf } from "../../../protocol/events.ts";
import { PAGE_FILTER, type PageFilter, PERSON } from "../../../protocol/staff/people.ts";
import { characterStream } from "../../../protocol/streams.ts";
import { searchHeard } from "../../engine/events/history.ts";
import { Refusal } from "../../engine/refusal.ts";
import type { TableSpec } from "../../engine/table.ts";
import { defineCommand } from "../../game/commands/command.ts";
import { replyWith, type Wording } from "../../game/commands/wording.ts";
import type { Feature } from "../../game/feature.ts";
import type { Game } from "../../game/game.ts";
import { type Asker, defineMutation, defineQuery } from "../../game/operation.ts";
import { isApproved } from "../../world/approval.ts";
import type { Entity } from "../../world/entity.ts";
import { findCharacter } from "../../world/match.ts";
import { hasStaffPower } from "../../world/rank.ts";
import { nameOf } from "./people.ts";

const MAX_KNOWN = 200;
/** How much of what a character has sent is read to find whom it already knows. */
const SEARCH = { afterSeq: 0, limit: 1000, maxBytes: 1024 * 1024 };

/** Only characters that refuse somebody have one. */
interface Filter extends Omit<PageFilter, "known"> {
  readonly id: string;
  /** Those who get through anyway, the latest last. */
  readonly knownIds: readonly string[];
}

const FILTERS: TableSpec<Filter> = { kind: "page_filter" };

/** Staff always get through, and so does anyone whom the recipient has written to. */
export function isFilteredOut(game: Game, sender: Entity, recipient: Entity): boolean {
  const filter = game.table(FILTERS).get(recipient.id);
  if (!filter || filter.knownIds.includes(sender.id) || hasStaffPower(game.world, sender))
    return false;
  return filter.refusesStrangers || !isApproved(game.world, sender);
}

export function noteKnown(game: Game, characterId: string, ids: readonly string[]): void {
  const filter = game.table(FILTERS).get(characterId);
  if (!filter || ids.every((id) => id === characterId || filter.knownIds.includes(id))) return;
  const all = new Set(
    [...filter.knownIds, ...ids].filter((id) => id !== characterId && game.world.entities.get(id)),
  );
  game.table(FILTERS).put({ ...filter, knownIds: [...all].slice(-MAX_KNOWN) });
}

const show = defineQuery({
  name: "pages.filter",
  role: "guest",
  input: z.object({}),
  read: filterOf,
});

const set = defineMutation({
  name: "pages.setFilter",
  role: "guest",
  input: PAGE_FILTER,
  prepare: async (asker) =>
    asker.game.table(FILTERS).get(asker.executor.id) ? [] : writtenTo(asker),
  run(asker, changes, knownIds): PageFilter {
    const {
      game,
      executor: { id },
    } = asker;
    const filters = game.table(FILTERS);
    const before = filterOf(asker);
    const {
      refusesStrangers = before.refusesStrangers,
      refusesUnapproved = before.refusesUnapproved,
    } = changes;
    if (!refusesStrangers && !refusesUnapproved) filters.delete(id);
    else
      filters.put({
        id,
        refusesStrangers,
        refusesUnapproved,
        knownIds: filters.get(id)?.knownIds ?? [],
      });
    noteKnown(game, id, knownIds);
    return filterOf(asker);
  },
});

const allow = defineMutation({
  name: "pages.allow",
  role: "guest",
  input: PERSON,
  run(asker, { character }): PageFilter {
    const { game, world, executor } = asker;
    if (!game.table(FILTERS).get(executor.id))
      throw new Refusal("You already accept pages from anyone.");
    noteKnown(game, executor.id, [findCharacter(world, executor, character).id]);
    return filterOf(asker);
  },
});

const pages = defineCommand({
  name: "@pages",
  role: "guest",
  switches: {
    refuse: "Refuse pages from strangers, or from the unapproved.",
    accept: "Accept them again.",
    allow: "Let one person through.",
  },
  help: {
    topic: "Talking",
    usage: [
      "@pages",
      "@pages/refuse strangers|unapproved",
      "@pages/accept strangers|unapproved",
      "@pages/allow <name>",
    ],
    summary: "Refuse pages and @pemits from strangers, or from guests and unapproved characters.",
    details:
      'Staff get through, and so does anyone whom you have paged or whispered to. To stop one person, use "ignore".',
    example: "@pages/refuse strangers",
  },
  async prepare(call): Promise<Wording> {
    const { args, switch: form } = call;
    if (form === "" && args === "") {
      const filter = await show.read(call, {});
      return () => describe(filter);
    }
    const field = FIELDS.get(args.toLowerCase());
    if (form === "" || (form !== "allow" && !field)) {
      throw new Refusal("Try: @pages/refuse strangers, or @pages/refuse unapproved");
    }
    const apply = await (field && form !== "allow"
      ? set.prepare(call, { [field]: form === "refuse" })
      : allow.prepare(call, { character: args }));
    return () => describe(apply());
  },
  run: replyWith,
});

const FIELDS = new Map([
  ["strangers", "refusesStrangers"],
  ["unapproved", "refusesUnapproved"],
]);

export const pageFilter: Feature = {
  commands: [pages],
  operations: [show, set, allow],
  onDelete(game, { id }) {
    const filters = game.table(FILTERS);
    filters.delete(id);
    for (const filter of [...filters.all()].filter(({ knownIds }) => knownIds.includes(id))) {
      filters.put({ ...filter, knownIds: filter.knownIds.filter((other) => other !== id) });
    }
  },
};

function filterOf({ game, executor }: Asker): PageFilter {
  const {
    refusesStrangers = false,
    refusesUnapproved = false,
    knownIds = [],
  } = game.table(FILTERS).get(executor.id) ?? {};
  return {
    refusesStrangers,
    refusesUnapproved,
    known: knownIds.map((id) => nameOf(game, id)).sort(),
  };
}

async function writtenTo({ game, executor }: Asker): Promise<string[]> {
  await game.journal.durable();
  const search = {
    ...SEARCH,
    throughSeq: game.journal.durableSeq,
    audiences: characterStream(executor.id),
  };
  const sent = await searchHeard(
    game.store,
    executor.id,
    search,
    ({ actorId }) => actorId === executor.id,
  );
  return sent.flatMap((event) => {
    const { to_ids } = payloadOf(event);
    return Array.isArray(to_ids) ? to_ids.map(String) : [];
  });
}

function describe({ refusesStrangers, refusesUnapproved, known }: PageFilter): string[] {
  if (!refusesStrangers && !refusesUnapproved) return ["You accept pages from anyone."];
  const refused = [refusesStrangers && "strangers", refusesUnapproved && "the unapproved"].filter(
    Boolean,
  );
  return [
    `You refuse pages from ${refused.join(" and ")}. These get through: ${["staff", ...known].join(", ")}.`,
  ];
}
