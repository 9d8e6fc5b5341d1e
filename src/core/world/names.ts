import { Refusal } from "../refusal.ts";

const MAX_NAME_LENGTH = 80;
const MAX_CHARACTER_NAME_LENGTH = 30;
const CHARACTER_NAME = /^\p{L}[\p{L}\p{M}\p{N} '._-]*$/u;
const RESERVED = ["me", "here", "home"];

/** The form in which names are compared: case, width and spacing do not count. */
export function nameKey(name: string): string {
  return name.normalize("NFKC").toLowerCase().trim().replace(/\s+/g, " ");
}

/** Tidies a name for a room, exit or thing, and refuses one that could not be typed as a target. */
export function checkName(typed: string): string {
  const name = typed.normalize().trim().replace(/\s+/g, " ");
  if (name === "") throw new Refusal("Give it a name.");
  if ([...name].length > MAX_NAME_LENGTH) {
    throw new Refusal(`A name can have at most ${MAX_NAME_LENGTH} characters.`);
  }
  if (/^[#*]|[=;]/.test(name)) {
    throw new Refusal("A name cannot start with # or *, or contain = or ;.");
  }
  if (RESERVED.includes(nameKey(name))) throw new Refusal(`"${name}" cannot be used as a name.`);
  return name;
}

export function checkCharacterName(typed: string): string {
  const name = checkName(typed);
  if ([...name].length > MAX_CHARACTER_NAME_LENGTH) {
    throw new Refusal(
      `A character's name can have at most ${MAX_CHARACTER_NAME_LENGTH} characters.`,
    );
  }
  if (!CHARACTER_NAME.test(name)) {
    throw new Refusal(
      "A character's name starts with a letter, and has only letters, digits, spaces and ' . _ -",
    );
  }
  return name;
}
