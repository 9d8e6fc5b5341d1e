export { passesLock } from "./evaluate.ts";
export { LOCK_TYPES, type Lock, type LockType } from "./lock.ts";
export { parseLock } from "./parse.ts";
export { showLock } from "./show.ts";
