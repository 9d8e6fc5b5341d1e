import { listNames } from "../../../protocol/describe-event.ts";
import type { Payload } from "../../../protocol/events.ts";
import { expandCodes } from "../../../protocol/markup.ts";
import { characterStream } from "../../../protocol/streams.ts";
import { Refusal } from "../../engine/refusal.ts";
import type { TableSpec } from "../../engine/table.ts";
import { type Call, defineCommand, splitAtEquals } from "../../game/commands/command.ts";
import type { Feature } from "../../game/feature.ts";
import { actorOf, type Entity } from "../../world/entity.ts";
import { chooseByName, findCharacter } from "../../world/match.ts";
import { charactersIn } from "../../world/surroundings.ts";
import { refuseIfIgnored } from "./ignore.ts";
import { findPeople } from "./people.ts";
import { wordFields, wordOrPoseFields } from "./words.ts";

/** By the sender's id. */
const LAST_PAGED: TableSpec<{ id: string; toIds: string[] }> = { kind: "last_paged" };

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
    if (args === "") return reply(`You last paged ${namesOf(lastPaged(context))}.`);
    const [left, right] = splitAtEquals(args);
    const people =
      left && right !== undefined
        ? findPeople(game, left, (name) => findCharacter(game.world, executor, name))
        : lastPaged(context);
    converse(context, "page", people, wordOrPoseFields(right ?? left, "Page what?"));
    game.table(LAST_PAGED).put({ id: executor.id, toIds: people.map(({ id }) => id) });
    for (const { id, name } of people) {
      if (!game.world.isConnected(id)) {
        reply(`${name} is not connected, and will get your page on returning.`);
      }
    }
  },
});

const whisper = defineCommand({
  name: "whisper",
  aliases: ["w"],
  role: "guest",
  speech: true,
  help: {
    topic: "Talking",
    usage: ["whisper <people>=<words>", "whisper <people>=:<action>"],
    summary: "Speak privately to people in the room. The others notice nothing.",
    example: "whisper Bob=Follow me.",
  },
  run(call) {
    const { game, executor, args } = call;
    const [names, words] = splitAtEquals(args);
    if (words === undefined) throw new Refusal("Whisper to whom? Try: whisper <name>=<words>");
    const present = charactersIn(game.world, game.world.locationOf(executor).id);
    const people = findPeople(game, names, (name) => {
      const found = /^(?:me$|[*#])/i.test(name)
        ? findCharacter(game.world, executor, name)
        : (game.world.characterNamed(name) ?? chooseByName(present, name));
      if (!found || !present.includes(found)) throw new Refusal("I don't see that here.");
      return found;
    });
    converse(call, "whisper", people, wordOrPoseFields(words, "Whisper what?"));
  },
});

const pemit = defineCommand({
  name: "@pemit",
  switches: { silent: "Show yourself no confirmation." },
  role: "player",
  speech: true,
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
    const absent = people.find(({ id }) => !game.world.isConnected(id));
    if (absent) throw new Refusal(`${absent.name} is not connected.`);
    refuseIfIgnored(game, executor, people, "messages");
    sendEach(context, "emit", people, wordFields(typed, "Emit what?"));
    if (context.switch !== "silent" && people.some(({ id }) => id !== executor.id)) {
      reply(`You pemit "${expandCodes(typed)}" to ${namesOf(people)}.`);
    }
  },
});

export const privateTalk: Feature = {
  commands: [page, whisper, pemit],
  onDelete: (game, { id }) => game.table(LAST_PAGED).delete(id),
};

function lastPaged({ game, executor }: Call): Entity[] {
  const ids = game.table(LAST_PAGED).get(executor.id)?.toIds ?? [];
  const people = ids.flatMap((id) => game.world.entities.get(id) ?? []);
  if (people.length > 0) return people;
  throw new Refusal("You haven't paged anyone yet. Try: page <name>=<words>");
}

function namesOf(people: readonly Entity[]): string {
  return listNames(people.map(({ name }) => name));
}

/** The sender gets a copy too, which is both the confirmation and the record for `recall`. */
function converse(call: Call, type: string, people: readonly Entity[], fields: Payload): void {
  const { game, executor } = call;
  refuseIfIgnored(game, executor, people, `${type}s`);
  sendEach(call, type, [executor, ...people.filter(({ id }) => id !== executor.id)], {
    ...fields,
    to: people.map(({ name }) => name),
    to_ids: people.map(({ id }) => id),
  });
}

function sendEach(call: Call, type: string, people: readonly Entity[], fields: Payload): void {
  const { game, executor } = call;
  const payload = { ...fields, character_name: executor.name };
  for (const { id } of people) {
    game.bus.emit({ stream: characterStream(id), type, actor: actorOf(executor), payload });
  }
}
