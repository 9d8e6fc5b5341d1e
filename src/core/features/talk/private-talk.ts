import type { EventType, PayloadOf } from "../../../protocol/catalogue/index.ts";
import type { Words } from "../../../protocol/catalogue/talk.ts";
import { listNames } from "../../../protocol/describe-event.ts";
import { expandCodes } from "../../../protocol/markup.ts";
import { characterStream } from "../../../protocol/streams.ts";
import { Refusal } from "../../engine/refusal.ts";
import type { TableSpec } from "../../engine/table.ts";
import {
  type Call,
  type Context,
  defineCommand,
  splitAtEquals,
} from "../../game/commands/command.ts";
import type { Feature } from "../../game/feature.ts";
import { signatureOf } from "../../world/actions/speak.ts";
import { hasPower } from "../../world/authority.ts";
import { actorOf, type Entity } from "../../world/entity.ts";
import { passesLock } from "../../world/locks/index.ts";
import { characterCalled, findAmong, findCharacter, notHere } from "../../world/match.ts";
import { charactersIn } from "../../world/surroundings.ts";
import { absenceOf } from "./away.ts";
import { refuseIfIgnored } from "./ignore.ts";
import { isFilteredOut, noteKnown } from "./page-filter.ts";
import { findPeople } from "./people.ts";
import { wordFields, wordOrPoseFields } from "./words.ts";

type Manner = "page" | "whisper";

/** Whom each character last addressed, by the sender's id. */
const LAST_ADDRESSED: Record<Manner, TableSpec<{ id: string; toIds: string[] }>> = {
  page: { kind: "last_paged" },
  whisper: { kind: "last_whispered" },
};

/** Who last paged each character, by the recipient's id. */
const LAST_PAGER: TableSpec<{ id: string; fromId: string }, "from"> = {
  kind: "last_pager",
  indexes: { from: (last) => last.fromId },
};

const NOBODY_YET: Record<Manner, string> = {
  page: "You haven't paged anyone yet. Try: page <name>=<words>",
  whisper: "Whisper to whom? Try: whisper <name>=<words>",
};

const page = defineCommand({
  name: "page",
  aliases: ["p"],
  role: "guest",
  speech: true,
  help: {
    topic: "Talking",
    usage: ["page <people>=<words>", "page <people>=:<action>", "page <words>", "page"],
    summary:
      "Send a private message to people anywhere. Those who are away get it on their return.",
    details:
      'With no names, it goes to those you last paged, and "page" alone says who they are. If the words have an =, put another before them. Separate names with spaces or commas.',
    example: "page Bob Cy=Lunch?",
  },
  run(context) {
    const { game, executor, args, reply } = context;
    if (args === "") return reply(`You last paged ${namesOf(lastAddressed(context, "page"))}.`);
    const [people, words] = addressed(context, "page", (name) =>
      findCharacter(game.world, executor, name),
    );
    sendPage(context, people, words);
  },
});

const replyToPage = defineCommand({
  name: "reply",
  role: "guest",
  speech: true,
  help: {
    topic: "Talking",
    usage: ["reply <words>", "reply :<action>"],
    summary: "Page whoever last paged you.",
    example: "reply On my way.",
  },
  run(context) {
    const { game, world, executor, args } = context;
    const last = game.table(LAST_PAGER).get(executor.id);
    if (!last) throw new Refusal("You have no page to reply to.");
    sendPage(context, [world.entities.require(last.fromId)], args);
  },
});

const whisper = defineCommand({
  name: "whisper",
  aliases: ["w", "wh"],
  role: "guest",
  speech: true,
  help: {
    topic: "Talking",
    usage: ["whisper <people>=<words>", "whisper <people>=:<action>", "whisper <words>", "whisper"],
    summary: "Speak privately to people in the room. The others notice nothing.",
    details:
      'It takes the same forms as "page". With no names, it goes to those you last whispered to, if they are all still here.',
    example: "whisper Bob=Follow me.",
  },
  run(context) {
    const { world, executor, args, reply } = context;
    if (args === "") {
      return reply(`You last whispered to ${namesOf(lastAddressed(context, "whisper"))}.`);
    }
    const present = charactersIn(world, world.locationOf(executor).id);
    const [people, words] = addressed(context, "whisper", (name) => {
      // The whole name of someone elsewhere must not be taken for the start of a name here.
      const found = characterCalled(world, name) ?? findAmong(world, executor, name, present);
      if (!present.includes(found)) throw notHere();
      return found;
    });
    const absent = people.find((one) => !present.includes(one));
    if (absent) throw new Refusal(`${absent.name} is not here.`);
    converse(context, "whisper", people, wordOrPoseFields(words, "Whisper what?"));
  },
});

const pemit = defineCommand({
  name: "@pemit",
  switches: { silent: "Show yourself no confirmation." },
  role: "player",
  speech: true,
  forcible: true,
  help: {
    topic: "Talking",
    usage: ["@pemit <people>=<text>"],
    summary: "Show some text to connected people alone, without your name.",
    details: "Those who have typed @set me=nospoof also see who sent it.",
    example: "@pemit Bob=You hear a floorboard creak.",
  },
  run(context) {
    const { game, executor, args, reply } = context;
    const [names, typed] = splitAtEquals(args);
    if (typed === undefined) throw new Refusal("Emit to whom? Try: @pemit <name>=<text>");
    const people = findPeople(game, names, (name) => findCharacter(game.world, executor, name));
    // Some clients send "@pemit me=" to keep a connection open.
    if (typed === "" && people.every(({ id }) => id === executor.id)) return;
    const absent = people.find(({ id }) => !game.world.isConnected(id));
    if (absent) throw new Refusal(`${absent.name} is not connected.`);
    refuseIfIgnored(game, game.world.ownerOf(executor), people, "messages");
    checkPageable(context, people);
    sendEach(context, "emit", people, {
      ...wordFields(typed, "Emit what?"),
      ...signatureOf(context),
    });
    if (context.switch !== "silent" && people.some(({ id }) => id !== executor.id)) {
      reply(`You pemit "${expandCodes(typed)}" to ${namesOf(people)}.`);
    }
  },
});

export const privateTalk: Feature = {
  commands: [page, replyToPage, whisper, pemit],
  onDelete(game, { id }) {
    for (const table of Object.values(LAST_ADDRESSED)) game.table(table).delete(id);
    const pagers = game.table(LAST_PAGER);
    pagers.delete(id);
    for (const last of pagers.where("from", id)) pagers.delete(last.id);
  },
};

function sendPage(context: Context, people: readonly Entity[], words: string): void {
  const { game, executor, reply } = context;
  checkPageable(context, people);
  converse(context, "page", people, wordOrPoseFields(words, "Page what?"));
  const pagers = game.table(LAST_PAGER);
  for (const one of people) {
    if (one.id === executor.id) continue;
    if (pagers.get(one.id)?.fromId !== executor.id) pagers.put({ id: one.id, fromId: executor.id });
    for (const line of absenceOf(context, one)) reply(line);
  }
}

function checkPageable({ game, world, executor }: Call, people: readonly Entity[]): void {
  const sender = world.ownerOf(executor);
  const isClosed = ({ id, flags, locks }: Entity): boolean =>
    id !== sender.id && (flags.includes("haven") || !passesLock(world, locks?.page, sender));
  const closed = people.find(
    (one) => isClosed(one) || (one.id !== sender.id && isFilteredOut(game, sender, one)),
  );
  if (closed && !hasPower(world, executor, "pemit_all")) {
    throw new Refusal(`${closed.name} is not accepting your pages.`);
  }
}

/** Reads `<people>=<words>`. With `=<words>` or `<words>`, they are those last addressed. */
function addressed(
  call: Call,
  manner: Manner,
  find: (name: string) => Entity,
): [people: readonly Entity[], words: string] {
  const [left, right] = splitAtEquals(call.args);
  return left && right !== undefined
    ? [findPeople(call.game, left, find), right]
    : [lastAddressed(call, manner), right ?? left];
}

function lastAddressed({ game, executor }: Call, manner: Manner): Entity[] {
  const ids = game.table(LAST_ADDRESSED[manner]).get(executor.id)?.toIds ?? [];
  const people = ids.flatMap((id) => game.world.entities.get(id) ?? []);
  if (people.length === 0) throw new Refusal(NOBODY_YET[manner]);
  return people;
}

function namesOf(people: readonly Entity[]): string {
  return listNames(people.map(({ name }) => name));
}

/** The sender gets a copy too, which is both the confirmation and the record for `recall`. */
function converse(call: Call, type: Manner, people: readonly Entity[], fields: Words): void {
  const { game, executor } = call;
  refuseIfIgnored(game, executor, people, `${type}s`);
  const toIds = people.map(({ id }) => id);
  sendEach(call, type, [executor, ...people.filter(({ id }) => id !== executor.id)], {
    ...fields,
    to: people.map(({ name }) => name),
    to_ids: toIds,
    character_name: executor.name,
  });
  noteKnown(game, executor.id, toIds);
  game.table(LAST_ADDRESSED[type]).put({ id: executor.id, toIds });
}

function sendEach<Type extends EventType>(
  { game, executor }: Call,
  type: Type,
  people: readonly Entity[],
  payload: PayloadOf<Type>,
): void {
  for (const { id } of people) {
    game.bus.emit({ stream: characterStream(id), type, actor: actorOf(executor), payload });
  }
}
