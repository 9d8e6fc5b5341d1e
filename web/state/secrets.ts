/** The commands that take a password: the Core's `secret` ones, and those typed out of habit. */
const SECRET_COMMANDS = ["@password", "@newpassword", "@pcreate", "connect", "create"];

/** Such text is never stored. Abbreviations count, and so do slips after the fourth letter. */
export function mayHoldPassword(text: string): boolean {
  return text.split("\n").some((line) => {
    const word =
      line
        .trim()
        .toLowerCase()
        .split(/[\s/=]/, 1)[0] ?? "";
    return SECRET_COMMANDS.some((name) =>
      name.startsWith("@")
        ? word.length >= 3 && name.startsWith(word.slice(0, 5))
        : word.length >= 2 && name.startsWith(word),
    );
  });
}
