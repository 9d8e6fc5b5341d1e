import { Refusal } from "../../engine/refusal.ts";

const HUH = 'Huh?  (Type "help" for help.)';
const HOW_TO_SPEAK = 'To speak, put "say" first, as in: say Hello!';
const GREETING = /^(?:hello|hallo|hi|hiya|hey|howdy|greetings|good \w+|anyone|anybody)\b/i;

export class UnknownCommand extends Refusal {
  /** Set while plugins are starting. The line is worth trying again once this settles. */
  readonly mayBeKnown: Promise<void> | undefined;

  /** Newcomers type speech as they would in a chat. The line is never quoted: it may be a password. */
  constructor(line: string, mayBeKnown: Promise<void> | undefined) {
    const isSpeech = GREETING.test(line) || (/^\p{L}/u.test(line) && /[.?!]$/.test(line));
    super(isSpeech ? `${HUH}\n${HOW_TO_SPEAK}` : HUH, "Unknown command");
    this.mayBeKnown = mayBeKnown;
  }
}
