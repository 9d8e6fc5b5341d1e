/** Shorter text costs less to work on again than to remember. */
const MIN_LENGTH = 1024;
const MAX_ENTRIES = 8;
const KEEP_MS = 1000;

/**
 * Remembers a pure function's results for the last few long texts, for up to a second. One line
 * reaches many listeners in a burst, and so its costly steps run once. Never modify a result.
 */
export function memoised<T>(compute: (text: string) => T): (text: string) => T {
  const known: { text: string; result: T }[] = [];
  return (text) => {
    if (text.length < MIN_LENGTH) return compute(text);
    const entry = known.findLast((one) => one.text === text);
    if (entry) return entry.result;
    const result = compute(text);
    if (known.length === 0) setTimeout(() => known.splice(0), KEEP_MS).unref();
    if (known.push({ text, result }) > MAX_ENTRIES) known.shift();
    return result;
  };
}

/** One `memoised` function for each of some variants, such as the colour depths. */
export function memoisedFor<Variant extends string, T>(
  variants: readonly Variant[],
  compute: (text: string, variant: Variant) => T,
): Record<Variant, (text: string) => T> {
  const entries = variants.map((variant) => [variant, memoised((text) => compute(text, variant))]);
  return Object.fromEntries(entries);
}
