import { normalise } from "../../protocol/unicode.ts";
import { Refusal } from "../engine/refusal.ts";
import { outlineOf } from "./name-outline.ts";

const MAX_NAME_LENGTH = 80;
const MAX_CHARACTER_NAME_LENGTH = 30;
const CHARACTER_NAME = /^\p{L}[\p{L}\p{M}\p{N} '._·・-]*$/u;
const RESERVED = ["me", "here", "home"];
/** No character may look like these either. The game itself writes "You". */
const RESERVED_OUTLINES = [...RESERVED, "you"].map(outlineOf);
/** In an outline, 1 is "l" and 0 is "o". */
const GUEST_OUTLINE = /^guest[\dlo]*$/;

/** Any spacing but one plain space, which is too common to be worth replacing. */
const ODD_SPACING = /\s{2,}|[^\S ]/g;
const BLANK = /^[\s\p{Default_Ignorable_Code_Point}]*$/u;
const INVISIBLE = /\p{Default_Ignorable_Code_Point}/u;
/** More than any language puts on one letter. */
const PILED_MARKS = /\p{M}{6}|\p{sc=Inherited}{3}/u;

/** Scripts that are written together. Rarer ones may be used too, but not mixed with these. */
const WRITING_SYSTEMS = [
  "Latin Han Hiragana Katakana",
  "Latin Han Hangul",
  "Latin Han Bopomofo",
  ...["Arabic", "Armenian", "Bengali", "Cyrillic", "Devanagari", "Ethiopic", "Georgian", "Greek"],
  ...["Gujarati", "Gurmukhi", "Hebrew", "Kannada", "Khmer", "Lao", "Malayalam", "Myanmar"],
  ...["Oriya", "Sinhala", "Tamil", "Telugu", "Thaana", "Thai", "Tibetan"],
].map((scripts) => {
  const classes = scripts.split(" ").map((script) => `\\p{sc=${script}}`);
  return new RegExp(`[${classes.join("")}]`, "u");
});
const OF_NO_SCRIPT = /[\p{sc=Common}\p{sc=Inherited}]/gu;

/** The form in which names are compared: case, width and spacing do not count. */
export function nameKey(name: string): string {
  return normalise(name, "NFKC")
    .toLowerCase()
    .replaceAll("’", "'")
    .trim()
    .replace(ODD_SPACING, " ");
}

/** Tidies a name for a room, exit or thing, and refuses one that could not be typed as a target. */
export function checkName(typed: string): string {
  const name = normalise(typed).trim().replace(/\s+/g, " ");
  if (BLANK.test(name)) throw new Refusal("Give it a name.");
  if ([...name].length > MAX_NAME_LENGTH) {
    throw new Refusal(`A name can have at most ${MAX_NAME_LENGTH} characters.`);
  }
  if (/^[#*]|[=;]/.test(name)) {
    throw new Refusal("A name cannot start with # or *, or contain = or ;.");
  }
  if (RESERVED.includes(nameKey(name))) throw new Refusal(`"${name}" cannot be used as a name.`);
  return name;
}

/** The same for a character, whose name must also be just what it seems to be. */
export function checkCharacterName(typed: string): string {
  // Phones curl an apostrophe as it is typed.
  const name = checkName(typed.replaceAll("’", "'"));
  if ([...name].length > MAX_CHARACTER_NAME_LENGTH) {
    throw new Refusal(
      `A character's name can have at most ${MAX_CHARACTER_NAME_LENGTH} characters.`,
    );
  }
  if (INVISIBLE.test(name) || PILED_MARKS.test(name)) {
    throw new Refusal("A character's name cannot have invisible characters or piled-up accents.");
  }
  if (!CHARACTER_NAME.test(name)) {
    throw new Refusal(
      "A character's name starts with a letter, and has only letters, digits, spaces and ' . _ -",
    );
  }
  if (mixesScripts(name)) {
    throw new Refusal("A character's name cannot mix alphabets, such as Latin and Cyrillic.");
  }
  const outline = outlineOf(name);
  if (outline === "" || RESERVED_OUTLINES.includes(outline) || GUEST_OUTLINE.test(outline)) {
    throw new Refusal(`"${name}" cannot be used as a name.`);
  }
  return name;
}

function mixesScripts(name: string): boolean {
  const letters = [...normalise(name, "NFKC").replace(OF_NO_SCRIPT, "")];
  const used = WRITING_SYSTEMS.filter((system) => letters.some((letter) => system.test(letter)));
  return used.length > 0 && !used.some((system) => letters.every((letter) => system.test(letter)));
}
