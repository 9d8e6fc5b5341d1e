import type { World } from "../world.ts";
import type { Lock } from "./lock.ts";

const PREFIXES = { key: "", is: "=", carries: "+" };

/** Writes a lock as it could be typed. */
export function showLock(world: World, lock: Lock): string {
  return write(lock, (number) => {
    const key = world.byNumber(number);
    return key?.kind === "character" ? `*${key.name}` : `#${number}`;
  });
}

/** Writes a lock as text that means the same after any change of name. */
export function lockByNumbers(lock: Lock): string {
  return write(lock, (number) => `#${number}`);
}

function write(lock: Lock, nameOf: (number: number) => string): string {
  const operand = (inner: Lock): string =>
    "locks" in inner && !(inner.op === "and" && lock.op === "or")
      ? `(${write(inner, nameOf)})`
      : write(inner, nameOf);
  switch (lock.op) {
    case "and":
      return lock.locks.map(operand).join(" & ");
    case "or":
      return lock.locks.map(operand).join(" | ");
    case "not":
      return `!${operand(lock.lock)}`;
    case "attribute":
      return `${lock.name}:${lock.pattern}`;
    case "trait":
      return `trait^${lock.name}${lock.pattern === undefined ? "" : `:${lock.pattern}`}`;
    case "flag":
    case "power":
    case "role":
      return `${lock.op}^${lock.name}`;
    case "constant":
      return `#${lock.value}`;
    default:
      return PREFIXES[lock.op] + nameOf(lock.number);
  }
}
