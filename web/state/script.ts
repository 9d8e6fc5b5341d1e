/** What `@decompile` and files of building commands begin with. */
const OPENING =
  /^(?:&|@@|@(?:clearlast|create|dig|open|alias|link|parent|chzone|set|power|lock)\b)/i;

/** A building script is a command on each line. Any other text, however many lines, is one command. */
export function commandsIn(text: string): string[] {
  const lines = text.split("\n").filter((line) => line.trim() !== "");
  const isScript = OPENING.test(text.trimStart()) && lines.every((line) => /^\s*[@&]\S/.test(line));
  return isScript ? lines : [text];
}
