import { setFlagsFromString } from "node:v8";

/**
 * On a machine with memory to spare, V8 lets a heap grow to four times what is alive in it. It also
 * takes the lines that a crowd has in flight for lasting data, and puts them where only a full
 * collection frees them.
 */
export function collectGarbageEarly(): void {
  setFlagsFromString("--heap-growing-percent=15");
  setFlagsFromString("--no-allocation-site-pretenuring");
}
