export function percentile(values: readonly number[], percent: number): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (
    sorted[Math.min(sorted.length - 1, Math.floor((sorted.length * percent) / 100))] ?? Number.NaN
  );
}

export const median = (values: readonly number[]): number => percentile(values, 50);

/** Three significant digits. */
export function format(value: number): string {
  return value.toLocaleString("en-US", { maximumSignificantDigits: 3 });
}

/** The median, then the lowest and highest. */
export function withSpread(values: readonly number[]): string {
  const spread = ` (${format(Math.min(...values))} to ${format(Math.max(...values))})`;
  return format(median(values)) + (values.length > 1 ? spread : "");
}
