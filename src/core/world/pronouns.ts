import { escapeCodes } from "../../protocol/markup.ts";
import type { Entity } from "./entity.ts";
import type { World } from "./world.ts";

/** Later codes stay as typed, so that a short message cannot become a huge one. */
const MAX_REPLACED = 100;
/** `%%` is matched so that `%%N` is left alone. */
const CODE = /%[%nsop]/gi;
const OWN_PRONOUNS = /^(\p{L}{1,12})\s?\/\s?(\p{L}{1,12})(?:\s?\/\s?(\p{L}{1,12}))?/u;

type Pronouns = Readonly<Record<"s" | "o" | "p", string>>;

const HE: Pronouns = { s: "he", o: "him", p: "his" };
const SHE: Pronouns = { s: "she", o: "her", p: "her" };
const THEY: Pronouns = { s: "they", o: "them", p: "their" };
const IT: Pronouns = { s: "it", o: "it", p: "its" };
const BY_SEX: Readonly<Record<string, Pronouns>> = { m: HE, f: SHE, w: SHE, p: THEY, t: THEY };

export const hasPronounCodes = (typed: string): boolean => /%[nsop]/i.test(typed);

/** Replaces `%N` with a name, and `%s`, `%o` and `%p` with pronouns. Other codes stay as typed. */
export function withPronouns(world: World, typed: string, subject: Entity): string {
  if (!hasPronounCodes(typed)) return typed;
  const words: Record<string, string> = { ...pronounsOf(world, subject), n: subject.name };
  let replaced = 0;
  return typed.replace(CODE, (code) => {
    const letter = code.charAt(1);
    const word = words[letter.toLowerCase()];
    if (word === undefined || ++replaced > MAX_REPLACED) return code;
    const isCapital = letter !== letter.toLowerCase();
    return escapeCodes(isCapital ? word.charAt(0).toUpperCase() + word.slice(1) : word);
  });
}

/** From `PRONOUNS`, as in `she/her` or `xe/xem/xyr`, or else from `SEX`. */
function pronounsOf(world: World, subject: Entity): Pronouns {
  const start = (name: string): string =>
    world.attributes.text(subject, name).slice(0, 50).toLowerCase();
  const stated = start("PRONOUNS");
  const usual = [HE, SHE, THEY, IT].find(({ s }) => stated.split(/\P{L}/u, 1)[0] === s);
  if (usual) return usual;
  const [, s, o, p] = OWN_PRONOUNS.exec(stated) ?? [];
  if (s && o) return { s, o, p: p ?? o };
  return BY_SEX[start("SEX").charAt(0)] ?? (subject.kind === "character" ? THEY : IT);
}
