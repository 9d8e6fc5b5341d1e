import { getHeapSpaceStatistics, getHeapStatistics, setFlagsFromString } from "node:v8";

const IDLE_MS = 5000;
/** A process is idle while it uses less than this share of a core. */
const IDLE_CPU = 0.04;
const MIN_YOUNG_BYTES = 8 * 2 ** 20;
/** The collection stops the process, for longer the more is alive. A larger heap is left to V8. */
const MAX_HEAP_BYTES = 64 * 2 ** 20;

/**
 * On a machine with memory to spare, V8 lets a heap grow to four times what is alive in it. It also
 * takes the lines that a crowd has in flight for lasting data, and puts them where only a full
 * collection frees them.
 */
export function collectGarbageEarly(): void {
  setFlagsFromString("--heap-growing-percent=15");
  setFlagsFromString("--no-allocation-site-pretenuring");
}

/**
 * A burst of work grows V8's young generation to 32 MB, which V8 may keep for minutes. This gives
 * it back after a quiet spell, so at most once for each burst.
 */
export function releaseMemoryWhenIdle(): void {
  if (!process.features.inspector) return;
  let before = process.cpuUsage();
  setInterval(() => {
    const { user, system } = process.cpuUsage(before);
    before = process.cpuUsage();
    if ((user + system) / 1000 > IDLE_CPU * IDLE_MS) return;
    const young = getHeapSpaceStatistics().find(({ space_name }) => space_name === "new_space");
    const isWorthIt = young !== undefined && young.physical_space_size > MIN_YOUNG_BYTES;
    if (isWorthIt && getHeapStatistics().used_heap_size < MAX_HEAP_BYTES) void shrinkHeap();
  }, IDLE_MS).unref();
}

/** On Node 20, only the inspector's collection shrinks the heap. This session opens no port. */
async function shrinkHeap(): Promise<void> {
  const session = new (await import("node:inspector")).Session();
  session.connect();
  // Disconnecting inside the callback is not safe: V8 is still using the session.
  session.post("HeapProfiler.collectGarbage", () => setImmediate(() => session.disconnect()));
}
