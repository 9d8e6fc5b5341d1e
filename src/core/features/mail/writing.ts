import { splitAtSlash } from "../../../protocol/arguments.ts";
import { listNames } from "../../../protocol/describe-event.ts";
import { expandCodes, plainText } from "../../../protocol/markup.ts";
import { Refusal } from "../../engine/refusal.ts";
import { type Call, splitAtEquals } from "../../game/commands/command.ts";
import { checkVoice } from "../../world/authority.ts";
import type { Entity } from "../../world/entity.ts";
import { gameDates } from "../time/dates.ts";
import { addressees } from "./aliases.ts";
import { deliver } from "./delivery.ts";
import { isFromPlugin, type Letter, type Mailbox, openMailbox } from "./mailbox.ts";
import { type Effect, findMessage, fullText } from "./reading.ts";

const MAX_SUBJECT_LENGTH = 80;
const MAX_BORROWED_SUBJECT = 40;

export function sendMail(call: Call): Promise<Effect> {
  const [names, typed] = bothSides(call, "@mail <people>=<subject>/<body>");
  const [start, rest] = splitAtSlash(typed);
  if (rest === undefined) return compose(call, names, "", start);
  // A subject is short, and the `//` of a URL does not end one.
  const isAllBody = start.length > MAX_SUBJECT_LENGTH || rest.startsWith("/");
  return isAllBody ? compose(call, names, "", typed) : compose(call, names, start, rest);
}

/** TinyMUX's form. */
export function sendQuickMail(call: Call): Promise<Effect> {
  const [heading, body] = bothSides(call, "@mail/quick <people>/<subject>=<body>");
  const [names, subject = ""] = splitAtSlash(heading);
  checkSubject(subject);
  return compose(call, names, subject.replaceAll("\\/", "/"), body);
}

export function checkSubject(subject: string): void {
  if (subject.length > MAX_SUBJECT_LENGTH) {
    throw new Refusal(`MAIL: A subject can have at most ${MAX_SUBJECT_LENGTH} characters.`);
  }
}

function compose(call: Call, names: string, subject: string, body: string): Promise<Effect> {
  const letter = letterOf(subject, body);
  return send(call, addressees(call, names), letter);
}

/** From a subject and a body as they were typed. */
export function letterOf(subject: string, body: string): Letter {
  const letter = { subject: oneLine(subject) || startOf(body), body: expandCodes(body) };
  if (letter.subject === "") throw new Refusal("MAIL: The message is empty.");
  return letter;
}

export async function replyToMail(call: Call, toAll: boolean): Promise<Effect> {
  const { game, executor } = call;
  const [number, body] = bothSides(call, "@mail/reply <number>=<body>");
  const { fromId, fromName, to, subject } = await findMessage(call, number);
  const others = toAll ? to.map(({ id }) => id).filter((id) => id !== executor.id) : [];
  const people = [...new Set([fromId, ...others])].flatMap(
    (id) => game.world.entities.get(id) ?? [],
  );
  if (people.length === 0) {
    const reason = isFromPlugin(fromId) ? "is a plugin, and reads no mail" : "no longer exists";
    throw new Refusal(`MAIL: ${fromName} ${reason}.`);
  }
  return send(call, people, { subject: prefixed("Re", subject), body: expandCodes(body) });
}

export async function forwardMail(call: Call): Promise<Effect> {
  const [number, names] = bothSides(call, "@mail/forward <number>=<people>");
  const message = await findMessage(call, number);
  const body = fullText(call, message, gameDates(call.game));
  const letter = { subject: prefixed("Fwd", message.subject), body };
  return send(call, addressees(call, names), letter);
}

export async function send(
  { game }: Call,
  people: readonly Entity[],
  letter: Letter,
): Promise<Effect> {
  const mailboxes: Mailbox[] = [];
  for (const { id } of people) mailboxes.push(await openMailbox(game, id));
  return ({ world, executor, reply }) => {
    checkVoice(world, executor);
    const names = deliver(game, executor, mailboxes, letter);
    reply(`MAIL: You sent your message to ${listNames(names)}.`);
  };
}

export function bothSides({ args }: Call, usage: string): [string, string] {
  const [left, right] = splitAtEquals(args);
  if (!left || !right) throw new Refusal(`MAIL: Try: ${usage}`);
  return [left, right];
}

function oneLine(typed: string): string {
  return expandCodes(typed).replace(/\s+/g, " ").trim();
}

function startOf(body: string): string {
  const letters = [...plainText(oneLine(body))];
  const rest = letters.splice(MAX_BORROWED_SUBJECT);
  return letters.join("") + (rest.length > 0 ? "..." : "");
}

/** Replaces an earlier prefix, so that a subject never grows. */
function prefixed(prefix: "Re" | "Fwd", subject: string): string {
  return `${prefix}: ${subject.replace(/^(?:Re|Fwd): /, "")}`;
}
