import { permissionDenied, Refusal } from "../../engine/refusal.ts";
import { splitTraitName, TRAIT_NAME_RULE } from "../attachments/kinds.ts";
import { attributeName } from "../attributes/attribute.ts";
import { isStaff } from "../authority.ts";
import type { Entity } from "../entity.ts";
import { findTarget } from "../match.ts";
import { ROLES } from "../roles.ts";
import type { World } from "../world.ts";
import type { Lock } from "./lock.ts";

const MAX_LENGTH = 1024;
/** Keys, operators and brackets. It bounds the depth of a lock too. */
const MAX_TOKENS = 200;
const TOKEN = /[&|!()]|[^&|!()\s][^&|()]*/g;

/** What the keys of one lock mean. */
interface Keys {
  readonly world: World;
  readonly byStaff: boolean;
  /** It was stored, so a role or a power that it names may have gone. */
  readonly isStored?: boolean;
  numberOf(name: string): number;
}

/** Reads a lock as `author` typed it, or refuses. */
export function parseLock(world: World, author: Entity, typed: string): Lock {
  const numberOf = (name: string): number => findTarget(world, author, name).number;
  return parse(typed, { world, byStaff: isStaff(world, author), numberOf });
}

/** Reads what `lockByNumbers` wrote. Its keys need not exist any more. */
export function parseLockByNumbers(world: World, text: string): Lock {
  const numberOf = (name: string): number => {
    if (/^#\d+$/.test(name)) return Number(name.slice(1));
    throw new Refusal(`A key here must be a number such as #7, not "${name}".`);
  };
  return parse(text, { world, byStaff: false, isStored: true, numberOf });
}

/** `!` binds tightest, then `&`, then `|`. */
function parse(typed: string, keys: Keys): Lock {
  const tokens = typed.match(TOKEN)?.map((token) => token.trim()) ?? [];
  if (typed.length > MAX_LENGTH || tokens.length > MAX_TOKENS) {
    throw new Refusal(`A lock can have at most ${MAX_LENGTH} characters and ${MAX_TOKENS} parts.`);
  }
  const take = (token: string): boolean => tokens[0] === token && tokens.shift() === token;
  const expected = (what: string): Refusal => {
    const where = tokens[0] ? `before "${tokens[0]}"` : "at the end";
    return new Refusal(`I don't understand that lock: it needs ${what} ${where}.`);
  };
  const joined = (op: "and" | "or", sign: string, part: () => Lock): Lock => {
    const first = part();
    const locks = [first];
    while (take(sign)) locks.push(part());
    return locks.length > 1 ? { op, locks } : first;
  };
  const either = (): Lock => joined("or", "|", () => joined("and", "&", single));
  const single = (): Lock => {
    if (take("!")) return { op: "not", lock: single() };
    if (take("(")) {
      const inner = either();
      if (!take(")")) throw expected('")"');
      return inner;
    }
    const [key] = tokens;
    if (!key || "&|)".includes(key)) throw expected("a key");
    tokens.shift();
    return parseKey(key, keys);
  };

  const lock = either();
  if (tokens.length > 0) throw expected(tokens[0] === ")" ? '"("' : '"&" or "|"');
  return lock;
}

function parseKey(key: string, { world, byStaff, isStored, numberOf }: Keys): Lock {
  const lower = key.toLowerCase();
  if (lower === "#true" || lower === "#false") return { op: "constant", value: lower === "#true" };
  if (lower.startsWith("flag^")) {
    const name = lower.slice("flag^".length).trim();
    if (ROLES.some((role) => role === name)) return { op: "flag", name };
    const flag = world.flags.require(name);
    if (flag.secret && !byStaff) throw permissionDenied();
    return { op: "flag", name: flag.id };
  }
  if (lower.startsWith("power^") && !key.includes(":")) {
    const name = lower.slice("power^".length).trim();
    return { op: "power", name: isStored ? name : world.powers.require(name).id };
  }
  if (lower.startsWith("role^") && !key.includes(":")) {
    const name = lower.slice("role^".length).trim();
    if (ROLES.some((role) => role === name)) return { op: "flag", name };
    if (!isStored && !world.customRoles.get(name))
      throw new Refusal(`There is no role called "${name}".`);
    return { op: "role", name };
  }
  const colon = key.indexOf(":");
  if (lower.startsWith("trait^")) {
    const name = key
      .slice("trait^".length, colon < 0 ? undefined : colon)
      .trim()
      .toLowerCase();
    if (!splitTraitName(name)) throw new Refusal(`A trait's name is ${TRAIT_NAME_RULE}.`);
    return { op: "trait", name, ...(colon >= 0 && { pattern: key.slice(colon + 1).trim() }) };
  }
  if (colon >= 0) {
    const name = attributeName(key.slice(0, colon));
    return {
      op: "attribute",
      name,
      pattern: key.slice(colon + 1).trim(),
      ...(byStaff && { byStaff }),
    };
  }
  const op = key.startsWith("=") ? "is" : key.startsWith("+") ? "carries" : "key";
  return { op, number: numberOf(op === "key" ? key : key.slice(1)) };
}
