import { setImmediate as nextTurn } from "node:timers/promises";
import { splitAtCommas, splitAtEquals } from "../../../protocol/arguments.ts";
import { Refusal } from "../../engine/refusal.ts";
import { type Call, defineCommand } from "../../game/commands/command.ts";
import { namesOf } from "../../world/appearance.ts";
import { isApproved } from "../../world/approval.ts";
import { checkWelcome, controls, flagsSeenBy, hasPower } from "../../world/authority.ts";
import { type Entity, type EntityKind, labelOf } from "../../world/entity.ts";
import { findCharacter, findTarget } from "../../world/match.ts";
import { wildcardMatcher } from "../../world/wildcard.ts";
import { oldestFirst, type World } from "../../world/world.ts";
import { counted } from "../talk/format.ts";
import { listLine } from "./listing.ts";

const PAGE_SIZE = 50;
const MAX_TESTS = 10;
const MAX_QUERY_LENGTH = 1000;
/** Other players' commands run between one slice of the world and the next. */
const ENTITIES_PER_TURN = 2000;

type Test = (entity: Entity) => boolean;

const KINDS: ReadonlyMap<string, EntityKind> = new Map(
  Object.entries<EntityKind>({
    room: "room",
    exit: "exit",
    thing: "thing",
    object: "thing",
    character: "character",
    player: "character",
  }),
);

export const search = defineCommand({
  name: "@search",
  role: "player",
  searches: true,
  help: {
    topic: "Building",
    usage: ["@search", "@search [<owner>] <test>[,<test>...][,page=<number>]"],
    summary: `List what you control, ${PAGE_SIZE} to a page. Staff search the whole world.`,
    details:
      "The tests are name=<part>, type=<kind>, rooms=<part> (or things, exits, players), owner=<character>, zone=<zone>, parent=<parent>, flag=<flags>, and unlinked, for exits that lead nowhere and rooms with no way in.",
    example: "@search type=room,flag=dark",
  },
  async prepare(call) {
    const { terms, page } = readQuery(call);
    const tests = terms.map(([key, value]) => testFor(call, key, value));
    const { world, executor } = call;
    if (!hasPower(world, executor, "search")) tests.push((one) => controls(world, executor, one));
    return { page, found: await scan([...world.entities.all()], tests) };
  },
  run({ world, args, reply }, { page, found }) {
    const pages = Math.max(1, Math.ceil(found.length / PAGE_SIZE));
    if (page > pages) throw new Refusal(`That search has only ${counted(pages, "page")}.`);
    const shown = found.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE);
    const query = splitAtCommas(args).filter((term) => term && !/^page\s*=/i.test(term));
    const next = `@search ${[...query, `page=${page + 1}`].join(",")}`;
    const paging = `${pages > 1 ? ` Page ${page} of ${pages}.` : ""}${page < pages ? ` Next: ${next}` : ""}`;
    const total = `${counted(found.length, "object")} found.${paging}`;
    reply([...shown.map((entity) => describe(world, entity)), total].join("\n"));
  },
});

export const find = defineCommand({
  name: "@find",
  role: "player",
  searches: true,
  help: {
    topic: "Building",
    usage: ["@find", "@find <part of a name>"],
    summary: "List what you own, wherever it is. Staff search the whole world.",
    example: "@find box",
  },
  prepare({ world, executor, args }) {
    const searched = hasPower(world, executor, "search")
      ? [...world.entities.all()]
      : world.entities.where("owner", executor.id).filter(({ id }) => id !== executor.id);
    return scan(searched, [named(args)]);
  },
  run({ reply }, found) {
    reply([...namesOf(found, labelOf), `${counted(found.length, "object")} found.`].join("\n"));
  },
});

export const entrances = defineCommand({
  name: "@entrances",
  role: "player",
  forcible: true,
  help: {
    topic: "Building",
    usage: ["@entrances", "@entrances <room>"],
    summary: "List the exits that lead to a room, and whose home it is.",
    example: "@entrances here",
  },
  run({ world, executor, args, reply }) {
    const room = findTarget(world, executor, args || "here");
    checkWelcome(world, executor, room, "visual");
    const linked = world.entities.where("link", room.id).sort(oldestFirst);
    const exits = linked.filter(({ kind }) => kind === "exit");
    const residents = linked.filter(({ kind }) => kind !== "exit");
    const lines = [
      ...namesOf(exits, (exit) => `${labelOf(exit)} from ${labelOf(world.locationOf(exit))}`),
      ...listLine("Home of", controls(world, executor, room) ? namesOf(residents, labelOf) : []),
      `${counted(exits.length, "entrance")} found.`,
    ];
    reply(lines.join("\n"));
  },
});

/** In `Bob type=room` and in `Bob`, the name before any test is the owner's. */
function readQuery({ args }: Call): { terms: [string, string][]; page: number } {
  if (args.length > MAX_QUERY_LENGTH) throw new Refusal("That search is too long.");
  const terms = splitAtCommas(args)
    .filter(Boolean)
    .flatMap((term): [string, string][] => {
      const [left, value] = splitAtEquals(term);
      const words = left.split(/\s+/);
      const hasKey = value !== undefined || words.at(-1)?.toLowerCase() === "unlinked";
      const test: [string, string][] = hasKey
        ? [[words.pop()?.toLowerCase() ?? "", value ?? ""]]
        : [];
      const owner = words.join(" ");
      return /^(all)?$/i.test(owner) ? test : [["owner", owner], ...test];
    });
  if (terms.length > MAX_TESTS) throw new Refusal(`Give at most ${MAX_TESTS} tests.`);
  const page = terms.find(([key]) => key === "page")?.[1] ?? "1";
  if (!/^[1-9]\d{0,6}$/.test(page)) throw new Refusal("A page is a number, from 1.");
  return { terms: terms.filter(([key]) => key !== "page"), page: Number(page) };
}

function testFor({ world, executor }: Call, key: string, value: string): Test {
  const kindOf = (word: string): EntityKind | undefined =>
    KINDS.get(word.toLowerCase().replace(/s$/, ""));
  switch (key) {
    case "name":
      return named(value);
    case "owner": {
      const { id } = findCharacter(world, executor, value);
      return ({ ownerId }) => ownerId === id;
    }
    case "zone":
    case "parent": {
      const { id } = findTarget(world, executor, value);
      return (one) => (key === "zone" ? world.zoneOf(one)?.id : one.parentId) === id;
    }
    case "flag":
    case "flags": {
      const wanted = [...new Set(value.toLowerCase().split(/\s+/))].map(
        (word) => world.flags.require(word).id,
      );
      const has = (one: Entity, flag: string): boolean =>
        flag === "approved"
          ? one.kind === "character" && isApproved(world, one)
          : flagsSeenBy(world, executor, one).includes(flag);
      return (one) => wanted.every((flag) => has(one, flag));
    }
    case "unlinked":
      return (one) => isUnlinked(world, one);
    case "type": {
      const kind = kindOf(value);
      if (!kind) throw new Refusal("The types are room, exit, thing and character.");
      return (one) => one.kind === kind;
    }
    default: {
      const [kind, fits] = [kindOf(key), named(value)];
      if (!kind) throw new Refusal(`There is no test called "${key}". Type "help @search".`);
      return (one) => one.kind === kind && fits(one);
    }
  }
}

function named(part: string): Test {
  const fits = wildcardMatcher(`*${part}*`);
  return ({ name }) => fits(name);
}

function isUnlinked(world: World, { id, kind, linkId, flags }: Entity): boolean {
  if (kind === "exit") return !linkId;
  if (kind !== "room" || flags.includes("floating") || id === world.startRoom.id) return false;
  return !world.entities.where("link", id).some((linked) => linked.kind === "exit");
}

/** Oldest first. */
async function scan(entities: readonly Entity[], tests: readonly Test[]): Promise<Entity[]> {
  const found: Entity[] = [];
  for (const [index, entity] of entities.entries()) {
    if (index % ENTITIES_PER_TURN === ENTITIES_PER_TURN - 1) await nextTurn();
    if (tests.every((test) => test(entity))) found.push(entity);
  }
  return found.sort(oldestFirst);
}

function describe(world: World, entity: Entity): string {
  const owner = entity.kind === "character" ? undefined : world.entities.get(entity.ownerId);
  return `${labelOf(entity)} - ${entity.kind}${owner ? `, ${owner.name}'s` : ""}`;
}
