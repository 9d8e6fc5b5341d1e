import { setFlagsFromString } from "node:v8";

/** Half of V8's room for new objects, which is as fast. It can only be set as a process starts. */
export const SMALL_YOUNG_HEAP = "--max-semi-space-size=8";

/** On a machine with memory to spare, V8 lets a heap grow to four times what is alive in it. */
export function collectGarbageEarly(): void {
  setFlagsFromString("--heap-growing-percent=25");
}
