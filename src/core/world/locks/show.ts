import type { Game } from "../../game.ts";
import type { Lock } from "./lock.ts";

const PREFIXES = { key: "", is: "=", carries: "+" };

/** Writes a lock as it could be typed. */
export function showLock(game: Game, lock: Lock): string {
  const operand = (inner: Lock): string =>
    "locks" in inner && !(inner.op === "and" && lock.op === "or")
      ? `(${showLock(game, inner)})`
      : showLock(game, inner);
  switch (lock.op) {
    case "and":
      return lock.locks.map(operand).join(" & ");
    case "or":
      return lock.locks.map(operand).join(" | ");
    case "not":
      return `!${operand(lock.lock)}`;
    case "attribute":
      return `${lock.name}:${lock.pattern}`;
    case "flag":
      return `flag^${lock.name}`;
    case "constant":
      return `#${lock.value}`;
    default: {
      const key = game.world.byNumber(lock.number);
      return PREFIXES[lock.op] + (key?.kind === "character" ? `*${key.name}` : `#${lock.number}`);
    }
  }
}
