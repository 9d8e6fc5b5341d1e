export { passesLock } from "./evaluate.ts";
export { LOCK_TYPES, type Lock, type LockType } from "./lock.ts";
export { parseLock, parseLockByNumbers } from "./parse.ts";
export { lockByNumbers, showLock } from "./show.ts";
