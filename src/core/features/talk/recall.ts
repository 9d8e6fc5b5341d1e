import { unquote } from "../../../protocol/arguments.ts";
import { type Block, heading } from "../../../protocol/blocks.ts";
import { describeEvent } from "../../../protocol/describe-event.ts";
import { payloadOf } from "../../../protocol/events.ts";
import { findText } from "../../../protocol/find-text.ts";
import { plainText } from "../../../protocol/markup.ts";
import { channelStream, characterStream, locationStream } from "../../../protocol/streams.ts";
import { searchHeard } from "../../engine/events/history.ts";
import { Refusal } from "../../engine/refusal.ts";
import { type Call, defineCommand, splitAtEquals } from "../../game/commands/command.ts";
import type { LoggedEvent } from "../../store/store.ts";
import { characterCalled, findCharacter } from "../../world/match.ts";
import { FIT, fitOf } from "../../world/name-matcher.ts";
import { nameKey } from "../../world/names.ts";
import { roomStreamOf } from "../../world/surroundings.ts";
import { channelNamed, matchChannel } from "../channels/channels.ts";
import { type Dates, datesFor } from "../time/dates.ts";
import { MAX_REPLY_BYTES } from "./format.ts";

const DEFAULT_LINES = 20;
const MAX_LINES = 1000;
const SUBJECT_AND_COUNT = /^(?:(.*\S)\s+)?(\d+)$/s;

/** Which of the lines that a character heard are wanted. */
interface Filter {
  readonly audiences?: string | ((audience: string) => boolean);
  readonly test?: (event: LoggedEvent) => boolean;
  readonly text?: string;
}

const FILTERS: Record<string, (call: Call, subject: string) => Filter> = {
  "": guess,
  room: inRoom,
  channel: onChannel,
  person: withPerson,
  pages: (call, subject) => ({
    audiences: characterStream(call.executor.id),
    test: both(({ type }) => type === "page", subject ? withPerson(call, subject) : {}),
  }),
};

export const recall = defineCommand({
  name: "recall",
  aliases: ["+recall", "@recall"],
  switches: {
    room: "Only this room, or the one that you name.",
    channel: "Only one channel.",
    person: "Only what one person said and did, and your pages and whispers to them.",
    pages: "Only pages, with everyone or with the person that you name.",
    search: "Only lines that contain some text.",
  },
  role: "guest",
  searches: true,
  help: {
    topic: "Talking",
    usage: [
      "recall [<lines>]",
      "recall <here, a channel, a person or some text> [<lines>]",
      "recall/<switch> [<name>] [<lines>][=<text>]",
    ],
    summary: "Show again what you heard, in this login or an earlier one.",
    details: `It shows the last ${DEFAULT_LINES} lines unless you ask for more, up to ${MAX_LINES}. Add =<text> to any form to search.`,
    example: "recall/channel Public 50=dragon",
  },
  prepare: readRecall,
  run: (context, lines) => context.reply(...recallOutput(lines, datesFor(context))),
});

export interface RecalledLine {
  readonly timeMs: number;
  readonly styled: string;
}

/** Carries out a `recall`, given its switch and arguments. Oldest first. */
export async function readRecall(call: Call): Promise<RecalledLine[]> {
  const { game, executor } = call;
  const [request, typedText] =
    call.switch === "search" ? ["", call.args] : splitAtEquals(call.args);
  const [, subject = "", count = DEFAULT_LINES] = SUBJECT_AND_COUNT.exec(request) ?? ["", request];
  const limit = Number(count);
  if (limit < 1 || limit > MAX_LINES) {
    throw new Refusal(`You can recall from 1 to ${MAX_LINES} lines at a time.`);
  }
  const filter = FILTERS[call.switch]?.(call, subject) ?? {};
  const wanted = [typedText, filter.text].flatMap((text) => (text ? nameKey(text) : []));
  const nospoof = executor.flags.includes("nospoof");
  const word = (event: LoggedEvent): string =>
    describeEvent(event, { isActor: event.actorId === executor.id, nospoof }) ?? "";
  const matches = (event: LoggedEvent): boolean => {
    const styled = word(event);
    return styled !== "" && wanted.every((text) => findText(nameKey(plainText(styled)), text) >= 0);
  };

  // If the store is failing, what it already holds can still be read.
  await game.journal.durable().catch(() => {});
  const { audiences } = filter;
  const query = {
    afterSeq: 0,
    throughSeq: game.journal.durableSeq,
    limit,
    audiences,
    // One line more than fits is read, to show that there were earlier ones.
    maxBytes: MAX_REPLY_BYTES + 1,
    sizeOf: (event: LoggedEvent) => Buffer.byteLength(word(event)),
  };
  const events = await searchHeard(game.store, executor.id, query, both(matches, filter));
  return events.map((event) => ({ timeMs: event.timeMs, styled: word(event) }));
}

export function recallOutput(lines: readonly RecalledLine[], dates: Dates): (string | Block)[] {
  let bytes = 0;
  const lastUnfit = lines.findLastIndex(({ styled }) => {
    bytes += Buffer.byteLength(styled);
    return bytes > MAX_REPLY_BYTES;
  });
  const shown = lines.slice(lastUnfit + 1);
  if (shown.length === 0) return ["Nothing to recall."];
  let lastTitle = "";
  const output = shown.flatMap(({ timeMs, styled }) => {
    const [day, clock, offset] = dates.moment(timeMs).split(" ");
    const [title, line] = [`Recall from ${day} (${offset})`, `[${clock}] ${styled}`];
    if (title === lastTitle) return [line];
    lastTitle = title;
    return [heading(title), line];
  });
  return [...output, `End of recall.${lastUnfit >= 0 ? " Earlier lines did not fit." : ""}`];
}

function guess(call: Call, subject: string): Filter {
  if (subject === "") return {};
  if (nameKey(subject) === "here") return inRoom(call, subject);
  if (channelNamed(call.game, subject)) return onChannel(call, subject);
  const isPerson = nameKey(subject) === "me" || characterCalled(call.game.world, subject);
  return isPerson ? withPerson(call, subject) : { text: subject };
}

/** Goes by the rooms that the character has been in, and so tells nothing about any other. */
function inRoom({ game, executor }: Call, subject: string): Filter {
  const key = nameKey(subject);
  if (key === "" || key === "here") return { audiences: roomStreamOf(executor) };
  const prefix = locationStream("");
  const fit = fitOf(unquote(subject));
  return {
    audiences(audience) {
      const room =
        audience.startsWith(prefix) && game.world.entities.get(audience.slice(prefix.length));
      return !!room && (key === `#${room.number}` || fit(room) < FIT.none);
    },
  };
}

/** A channel that has been deleted can still be recalled by its full name. */
function onChannel({ game, executor }: Call, subject: string): Filter {
  if (subject === "") throw new Refusal("Which channel?");
  return {
    audiences: channelStream(matchChannel(game, executor, subject)?.id ?? nameKey(subject)),
  };
}

function withPerson({ game, executor }: Call, subject: string): Filter {
  if (subject === "") throw new Refusal("Recall whom?");
  const { id } = findCharacter(game.world, executor, subject);
  return {
    test(event) {
      if (event.actorId !== executor.id) return event.actorId === id;
      const { to_ids } = payloadOf(event);
      return id === executor.id || (Array.isArray(to_ids) && to_ids.includes(id));
    },
  };
}

function both(test: (event: LoggedEvent) => boolean, filter: Filter): typeof test {
  return (event) => (filter.test?.(event) ?? true) && test(event);
}
