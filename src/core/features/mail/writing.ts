import { splitAtSlash } from "../../../protocol/arguments.ts";
import { listNames } from "../../../protocol/describe-event.ts";
import { expandCodes, plainText } from "../../../protocol/markup.ts";
import { Refusal } from "../../engine/refusal.ts";
import { type Context, splitAtEquals } from "../../game/commands/command.ts";
import { checkVoice } from "../../world/authority.ts";
import type { Entity } from "../../world/entity.ts";
import { findCharacter } from "../../world/match.ts";
import { findPeople } from "../talk/people.ts";
import { deliver, type Letter } from "./mailbox.ts";
import { findMessage, fullText } from "./reading.ts";

const MAX_SUBJECT_LENGTH = 80;
const MAX_BORROWED_SUBJECT = 40;

export function sendMail(context: Context): void {
  const [names, typed] = bothSides(context, "@mail <people>=<subject>/<body>");
  const [start, rest] = splitAtSlash(typed);
  if (rest === undefined) compose(context, names, "", start);
  // A subject is short, and the `//` of a URL does not end one.
  else if (start.length > MAX_SUBJECT_LENGTH || rest.startsWith("/")) {
    compose(context, names, "", typed);
  } else compose(context, names, start, rest);
}

/** TinyMUX's form. */
export function sendQuickMail(context: Context): void {
  const [heading, body] = bothSides(context, "@mail/quick <people>/<subject>=<body>");
  const [names, subject = ""] = splitAtSlash(heading);
  if (subject.length > MAX_SUBJECT_LENGTH) {
    throw new Refusal(`MAIL: A subject can have at most ${MAX_SUBJECT_LENGTH} characters.`);
  }
  compose(context, names, subject.replaceAll("\\/", "/"), body);
}

function compose(context: Context, names: string, subject: string, body: string): void {
  const letter = { subject: oneLine(subject) || startOf(body), body: expandCodes(body) };
  if (letter.subject === "") throw new Refusal("MAIL: The message is empty.");
  send(context, addressees(context, names), letter);
}

export function replyToMail(context: Context, toAll: boolean): void {
  const { game, executor } = context;
  const [number, body] = bothSides(context, "@mail/reply <number>=<body>");
  const { fromId, fromName, to, subject } = findMessage(context, number);
  const others = toAll ? to.map(({ id }) => id).filter((id) => id !== executor.id) : [];
  const people = [...new Set([fromId, ...others])].flatMap(
    (id) => game.world.entities.get(id) ?? [],
  );
  if (people.length === 0) throw new Refusal(`MAIL: ${fromName} no longer exists.`);
  send(context, people, { subject: prefixed("Re", subject), body: expandCodes(body) });
}

export function forwardMail(context: Context): void {
  const [number, names] = bothSides(context, "@mail/forward <number>=<people>");
  const message = findMessage(context, number);
  const letter = { subject: prefixed("Fwd", message.subject), body: fullText(context, message) };
  send(context, addressees(context, names), letter);
}

function send(context: Context, people: readonly Entity[], letter: Letter): void {
  checkVoice(context.world, context.executor);
  deliver(context.game, context.executor, people, letter);
  context.reply(`MAIL: You sent your message to ${listNames(people.map(({ name }) => name))}.`);
}

function addressees({ game, executor }: Context, names: string): readonly Entity[] {
  return findPeople(game, names, (name) => findCharacter(game.world, executor, name));
}

function bothSides({ args }: Context, usage: string): [string, string] {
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
