// Evidence is only ever what the reporter received from the subject, read from the server's own records.
import { unquote } from "../../../protocol/arguments.ts";
import { describeEvent } from "../../../protocol/describe-event.ts";
import { payloadOf } from "../../../protocol/events.ts";
import { plainText } from "../../../protocol/markup.ts";
import type { Evidence } from "../../../protocol/staff/reports.ts";
import { characterStream } from "../../../protocol/streams.ts";
import { type Search, searchHeard } from "../../engine/events/history.ts";
import { Refusal } from "../../engine/refusal.ts";
import type { Game } from "../../game/game.ts";
import type { LoggedEvent } from "../../store/store.ts";
import type { Entity } from "../../world/entity.ts";
import { characterCalled, findCharacter } from "../../world/match.ts";
import { nameKey } from "../../world/names.ts";
import { LETTERS, messagesIn, openMailbox } from "../mail/mailbox.ts";

/** Each sort has its own limit, so that chatter in a room cannot crowd out the pages. */
const MAX_PRIVATE_LINES = 50;
const MAX_PUBLIC_LINES = 30;
const MAX_LETTERS = 5;
/** The lines of one sort end with the one that reaches this size. */
const MAX_BYTES = 64 * 1024;

/** An exit's or a thing's messages are left out: their owner wrote them, and not the one they name. */
const SPEECH = new Set(["say", "pose", "emit", "ooc", "page", "whisper", "scene_line"]);

export interface Subject {
  readonly id: string;
  /** As the reporter knows it. */
  readonly name: string;
}

/** Whoever the reporter last heard under a name, even a guest who has left or someone since renamed. */
export async function findReported(game: Game, reporter: Entity, typed: string): Promise<Subject> {
  const present = characterCalled(game.world, typed);
  const key = nameKey(unquote(typed).replace(/^\*/, ""));
  const [last] = await heard(game, reporter, { limit: 1 }, (event) => {
    if (event.actorKind !== "character" || event.actorId === reporter.id) return false;
    return event.actorId === present?.id || nameKey(nameIn(event)) === key;
  });
  if (last && last.actorId !== present?.id && present?.id !== reporter.id)
    return { id: last.actorId, name: nameIn(last) };
  const { id, name } = present ?? findCharacter(game.world, reporter, typed);
  if (id === reporter.id) throw new Refusal("You can't report yourself.");
  return { id, name };
}

export async function gatherEvidence(
  game: Game,
  reporter: Entity,
  subject: Subject,
): Promise<Evidence[]> {
  const isTheirs = (event: LoggedEvent): boolean => {
    // Forced words, and a thing's, belong to whoever is behind them.
    const { behind } = payloadOf(event);
    return behind === undefined ? event.actorId === subject.id : behind === subject.name;
  };
  const own = characterStream(reporter.id);
  const isPrivate = ({ stream, type }: LoggedEvent) => stream === own && type !== "scene_line";
  const events = [
    ...(await heard(
      game,
      reporter,
      { limit: MAX_PRIVATE_LINES, audiences: own },
      (event) => isPrivate(event) && isTheirs(event),
    )),
    ...(await heard(
      game,
      reporter,
      { limit: MAX_PUBLIC_LINES },
      (event) => !isPrivate(event) && isTheirs(event),
    )),
  ];
  const evidence = await lettersFrom(game, reporter, subject);
  for (const event of events) {
    const text = plainText(describeEvent(event, { isActor: false, nospoof: false }) ?? "");
    evidence.push({ timeMs: event.timeMs, type: event.type, text, seq: event.seq });
  }
  return evidence
    .sort((a, b) => a.timeMs - b.timeMs || a.seq - b.seq)
    .map(({ timeMs, type, text }) => ({ timeMs, type, text }));
}

async function heard(
  game: Game,
  reporter: Entity,
  search: Pick<Search, "limit" | "audiences">,
  test: (event: LoggedEvent) => boolean,
): Promise<LoggedEvent[]> {
  await game.journal.durable();
  const range = {
    ...search,
    afterSeq: 0,
    throughSeq: game.journal.durableSeq,
    maxBytes: MAX_BYTES,
  };
  return searchHeard(
    game.store,
    reporter.id,
    range,
    (event) => SPEECH.has(event.type) && event.actorKind !== "plugin" && test(event),
  );
}

async function lettersFrom(
  game: Game,
  reporter: Entity,
  subject: Subject,
): Promise<(Evidence & { seq: number })[]> {
  const ids = messagesIn(await openMailbox(game, reporter.id))
    .filter(({ fromId }) => fromId === subject.id)
    .slice(-MAX_LETTERS)
    .map(({ letterId }) => letterId);
  const letters = await game.collection(LETTERS).getAll(ids);
  return letters
    .filter((letter) => letter !== undefined)
    .map(({ sentMs, subject, body }) => ({
      timeMs: sentMs,
      type: "mail",
      text: plainText(`${subject}\n${body}`),
      seq: 0,
    }));
}

function nameIn(event: LoggedEvent): string {
  return String(payloadOf(event).character_name ?? "");
}
