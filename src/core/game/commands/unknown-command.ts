import { Refusal } from "../../engine/refusal.ts";

const HUH = 'Huh?  (Type "help" for help.)';
const HOW_TO_SPEAK = 'To speak, put "say" first, as in: say Hello!';
const GREETING = /^(?:hello|hallo|hi|hiya|hey|howdy|greetings|good \w+|anyone|anybody)\b/i;

/** Newcomers type speech as they would in a chat. The line is never quoted: it may be a password. */
export function unknownCommand(line: string): Refusal {
  const isSpeech = GREETING.test(line) || (/^\p{L}/u.test(line) && /[.?!]$/.test(line));
  return new Refusal(isSpeech ? `${HUH}\n${HOW_TO_SPEAK}` : HUH, "Unknown command");
}
