// Where a typed name is looked for. `name-matcher.ts` says what fits.
import { splitOrdinal, splitPossessive, unquote } from "../../protocol/arguments.ts";
import { Refusal } from "../engine/refusal.ts";
import { type Entity, isListed, labelOf } from "./entity.ts";
import { passesLock } from "./locks/evaluate.ts";
import { bestFits, FIT, fitOf, MAX_TYPED_NAME_LENGTH } from "./name-matcher.ts";
import { nameKey } from "./names.ts";
import { charactersIn } from "./surroundings.ts";
import { oldestFirst, type World } from "./world.ts";

const MAX_CHOICES_SHOWN = 8;
/** A holder's own name may have one fewer, as in `Al's Bag's coin`. */
const MAX_POSSESSIVES = 3;
const NUMBER = /^#(\d+)$/;
const ID = /^#([\da-z]{26})$/i;
const MY = /^my\s+/i;

/** Finds what is meant by `me`, `here`, `#5`, `*Bob`, something at hand, or `Bob's hat`. */
export function findTarget(world: World, executor: Entity, typed: string): Entity {
  const found =
    byKeyword(world, executor, typed) ??
    byReference(world, typed) ??
    chooseNear(world, executor, typed, atHand(world, executor));
  if (!found) throw notHere();
  return found;
}

/** Like `findTarget`, for what must be within reach. */
export function findAmong(world: World, executor: Entity, typed: string, reach: Entity[]): Entity {
  const found = byKeyword(world, executor, typed) ?? chooseNear(world, executor, typed, reach);
  if (!found || !reach.some(({ id }) => id === found.id)) throw notHere();
  return found;
}

/** Like `findAmong`, and also what those in sight are seen to hold, as in `Bob's hat`. */
export function findInSight(
  world: World,
  executor: Entity,
  typed: string,
  sight: Entity[],
): Entity {
  if (byKeyword(world, executor, typed)) return findAmong(world, executor, typed, sight);
  const found = chooseNear(world, executor, typed, sight);
  if (!found) throw notHere();
  return found;
}

/** Finds a character anywhere: by full name, or by the start of a connected character's name. */
export function findCharacter(world: World, executor: Entity, typed: string): Entity {
  const name = bareName(typed);
  const found = nameKey(name) === "me" ? executor : matchCharacter(world, name);
  if (found?.kind !== "character") throw new Refusal(`I can't find anyone called "${name}".`);
  return found;
}

/** Like `findCharacter`, with no `me`, and it gives nothing if there is nobody. */
export function matchCharacter(world: World, typed: string): Entity | undefined {
  const name = bareName(typed);
  const found = characterCalled(world, name);
  if (found) return found;
  const withOrdinal = splitOrdinal(name)?.[1];
  const literal = world.connectedNames.matching(name);
  const connected =
    withOrdinal && literal.length === 0
      ? world.connectedNames.matching(unquote(withOrdinal))
      : literal;
  return chooseByName(connected.sort(oldestFirst), name);
}

/** The character with this number, id or whole name. A part of a name will not do. */
export function characterCalled(world: World, typed: string): Entity | undefined {
  const name = bareName(typed);
  if (!name.startsWith("#")) return onlyOne(charactersCalled(world, name));
  const found = byReference(world, name);
  return found?.kind === "character" ? found : undefined;
}

/** Those whose whole name this is. If it is exactly someone's, there is only that one. */
export function charactersCalled(world: World, name: string): Entity[] {
  if (name.length > MAX_TYPED_NAME_LENGTH) return [];
  const exact = world.characterNamed(name) ?? world.characterAliased(name);
  if (exact) return [exact];
  const alike = world.lookalikes.shownAs(name).map((id) => world.entities.require(id));
  return bestFits(alike.sort(oldestFirst), name, () => FIT.shown);
}

/** What a character carries, and the things, people and exits in its room. */
export function atHand(world: World, executor: Entity): Entity[] {
  const room = world.placeAround(executor);
  return [
    ...world.contents(executor.id, "thing"),
    ...world.contents(room.id, "thing"),
    ...charactersIn(world, room.id),
    ...world.contents(room.id, "exit"),
  ];
}

/** Whether this is the whole name or an alias of any of them, taken literally. */
export function anyCalled(candidates: readonly Entity[], typed: string): boolean {
  if (candidates.length === 0) return false;
  const fit = fitOf(typed);
  return candidates.some((entity) => fit(entity) <= FIT.plain);
}

/** Whether this is `#` and an id, as a program writes a target. */
export const isId = (typed: string): boolean => ID.test(typed);

export const notHere = (): Refusal => new Refusal("I don't see that here.");

/** By number, or by the name that fits best. A tie asks which. What is dark needs its whole name. */
export function chooseByName(candidates: readonly Entity[], typed: string): Entity | undefined {
  const number = NUMBER.exec(typed.trim())?.[1];
  if (number) return candidates.find((entity) => entity.number === Number(number));
  return onlyOne(
    bestFits(candidates, typed, (entity) => (isListed(entity) ? FIT.startOfWord : FIT.shown)),
  );
}

function byKeyword(world: World, executor: Entity, typed: string): Entity | undefined {
  const name = typed.trim();
  if (name.startsWith("*")) return findCharacter(world, executor, name);
  const key = name.toLowerCase();
  if (key === "me") return executor;
  if (key === "#last") return world.newestOf(executor.ownerId);
  return key === "here" ? world.placeAround(executor) : undefined;
}

/** `#12`, or `#` and an id, as a program writes it. */
function byReference(world: World, typed: string): Entity | undefined {
  const id = ID.exec(typed.trim())?.[1];
  if (id) return world.entities.get(id.toUpperCase());
  const number = NUMBER.exec(typed.trim())?.[1];
  return number ? world.byNumber(Number(number)) : undefined;
}

/** One of those near, or something that one of them holds. A name such as `Bob's Hat` comes first. */
function chooseNear(
  world: World,
  executor: Entity,
  typed: string,
  near: readonly Entity[],
): Entity | undefined {
  if (typed.length > MAX_TYPED_NAME_LENGTH) return undefined;
  const name = typed.trim();
  const fit = MY.test(name) && fitOf(name);
  return fit && near.every((entity) => fit(entity) === FIT.none)
    ? chooseWithin(world, executor, name.replace(MY, ""), world.contents(executor.id, "thing"))
    : chooseWithin(world, executor, name, near);
}

function chooseWithin(
  world: World,
  viewer: Entity,
  name: string,
  candidates: readonly Entity[],
): Entity | undefined {
  const found = chooseByName(candidates, name);
  if (found) return found;
  for (const [holderName, held] of [...splitPossessive(name)].slice(0, MAX_POSSESSIVES)) {
    const holder = chooseByName(candidates, holderName);
    if (!holder) continue;
    if (holder.kind === "thing" && !passesLock(world, holder.locks?.enter, viewer)) break;
    return chooseWithin(world, viewer, held, world.contents(holder.id, "thing").filter(isListed));
  }
  return undefined;
}

/** Without its `*` and its quotes, whichever comes first. No character's name starts with either. */
function bareName(typed: string): string {
  return unquote(unquote(typed).replace(/^\*/, ""));
}

function onlyOne(matches: Entity[]): Entity | undefined {
  if (matches.length < 2) return matches[0];
  const choices = matches.slice(0, MAX_CHOICES_SHOWN).map(labelOf);
  if (matches.length > MAX_CHOICES_SHOWN) choices.push("another");
  throw new Refusal(`Which do you mean: ${choices.slice(0, -1).join(", ")} or ${choices.at(-1)}?`);
}
