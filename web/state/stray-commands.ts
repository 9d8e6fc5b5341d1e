// What is typed in a channel or a conversation is said there, unless it looks meant for elsewhere.
import type { ChannelsView, CommandsView } from "../../src/protocol/views.ts";
import { isLogin, isSecretCommand } from "./secrets.ts";

/** The game's private commands with their short forms, and the habits of other chat programs. */
const PRIVATE =
  /^(?:[@+]?(?:p|pag?e?|w|wh|whi\w{0,2}|whisper|mail|pemit|appeal)(?:\/\w+)?|\/(?:p|page|w|whisper|msg|tell|pm|dm))\s+\S/i;
/** Any word, a few names and `=`. It catches misspellings, and commands that plugins add. */
const ADDRESSED = /^(?:[/@+]?\p{L}[\p{L}/]*|&\S+)(?: +[^\s=:?]+){1,6} *=/u;

/** `login` has a password and is no command once logged in. `secret` is a command with one. */
export type StrayKind = "login" | "secret" | "command";

export interface Vocabulary {
  readonly commands?: CommandsView | undefined;
  readonly channels?: ChannelsView | undefined;
}

/** Says what the text looks like, if not like talk. Each line of a paste counts. */
export function strayKindOf(text: string, vocabulary: Vocabulary): StrayKind | undefined {
  const lines = text.split("\n").map((line) => line.trim());
  if (lines.some(isSecretCommand)) return "secret";
  if (lines.some((line) => isLogin(line) && /^\S+\s+\S+\s+\S/.test(line))) return "login";
  const isCommand = (line: string): boolean =>
    PRIVATE.test(line) || ADDRESSED.test(line) || isKnownCommand(line, vocabulary);
  return lines.some(isCommand) ? "command" : undefined;
}

/** A command's name alone, with a switch, or with a sign that talk does not start with; or talk for a channel. */
function isKnownCommand(line: string, { commands = [], channels = [] }: Vocabulary): boolean {
  const lower = line.toLowerCase();
  const [word = ""] = lower.split(/[\s/]/, 1);
  if (commands.includes(lower) || channels.some(({ aliases }) => aliases?.includes(word))) {
    return true;
  }
  if (/^\+./.test(word) && channels.some(({ name }) => `+${name.toLowerCase()}`.startsWith(word))) {
    return true;
  }
  // `scene/pose`, and aliases such as `+scene`, which the list of commands does not have.
  const isMarked = /^[@+]/.test(word) || lower.startsWith(`${word}/`);
  if (isMarked && commands.some((name) => unsigned(name) === unsigned(word))) return true;
  return /^[@+].{2}/.test(word) && commands.some((name) => name.startsWith(word));
}

const unsigned = (word: string): string => word.replace(/^[@+](?=.)/, "");

/** A page that names who it is for, and so does not depend on who was paged last. */
export const isAddressedPage = (text: string): boolean => /^\s*p(?:age)? +[^\s=][^=]*=/i.test(text);
