/** Makes text of one costly kind that is at most this many bytes long. */
export type TextMaker = (bytes: number) => string;

/** Joins `piece(0)`, `piece(1)` and so on. Each piece must be as long as the first. */
function pieces(piece: (index: number) => string): TextMaker {
  const size = Buffer.byteLength(piece(0));
  return (bytes) => Array.from({ length: Math.floor(bytes / size) }, (_, at) => piece(at)).join("");
}

const repeated = (piece: string): TextMaker => pieces(() => piece);

/** A long run that ends in something else, which is what makes a pattern backtrack. */
const between =
  (start: string, middle: string, end: string): TextMaker =>
  (bytes) =>
    start + repeated(middle)(bytes - Buffer.byteLength(start + end)) + end;

const hex = (index: number): string => ((index * 40_503) & 0xffffff).toString(16).padStart(6, "0");

export const TEXTS: Readonly<Record<string, TextMaker>> = {
  letters: between("", "a", "!"),
  // A search for one of these nearly matches at every place in a longer one.
  "near-misses": (bytes) => ["a".repeat(bytes / 2 - 1), "a".repeat(bytes / 2)].join("b"),
  words: repeated("a "),
  spaces: between("a", " ", "b"),
  digits: between("", "1", "x"),
  lists: repeated("1,"),
  ranges: repeated("1-9 "),
  signs: repeated("*a=b/c;d:(e|f&'s "),
  quotes: repeated('"\\<'),
  rules: between("a ", "|", "b"),
  links: repeated("www.a%20b "),
  lines: repeated("a%r"),
  colours: repeated("%xra%xGé"),
  "true-colours": pieces((index) => `%x<#${hex(index)}>é`),
  marks: (bytes) => `a${repeated("\u0301")(bytes / 2 - 1)}${repeated("\u0316")(bytes / 2)}`,
  accents: repeated("é"),
  ligatures: repeated("\ufdfa"),
  hangul: pieces((index) => String.fromCodePoint(0xac00 + (index % 11_172))),
  emoji: repeated("👩‍👧🇳🇿"),
};
