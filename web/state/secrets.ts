/** The Core's `secret` commands. A test fails if one is missing, or any other way to type it. */
const SECRET_COMMANDS = ["@password", "@newpassword", "@pcreate", "@email"];
/** These mean nothing once logged in, and are typed out of habit. */
const LOGIN_COMMANDS = ["connect", "create"];

const firstWord = (line: string): string => /[^\s/=]+/.exec(line.toLowerCase())?.[0] ?? "";

/** Abbreviations count, and so do slips after the fourth letter. */
export function isSecretCommand(line: string): boolean {
  const start = firstWord(line).slice(0, 5);
  return start.length >= 3 && SECRET_COMMANDS.some((name) => name.startsWith(start));
}

export function isLogin(line: string): boolean {
  const word = firstWord(line);
  return word.length >= 2 && LOGIN_COMMANDS.some((name) => name.startsWith(word));
}

/** Such text is never stored. A command may have been sent as talk, behind `+Public ` or `page Bob=`. */
export function mayHoldPassword(text: string): boolean {
  const lines = text.replace(/^(?:\+\S+ |(?:page|@chat) [^=\n]*=)(?=\s*@)/, "").split("\n");
  // A pose's later paragraph may well start with "Create".
  return isLogin(text) || lines.some(isSecretCommand);
}
