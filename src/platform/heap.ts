import { setFlagsFromString } from "node:v8";

/** On a machine with memory to spare, V8 lets a heap grow to four times what is alive in it. */
export function collectGarbageEarly(): void {
  setFlagsFromString("--heap-growing-percent=25");
}
