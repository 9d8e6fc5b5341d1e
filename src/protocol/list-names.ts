/** As in `Al`, `Al and Bob` or `Al, Bob, and Cy`. */
export function listNames(names: readonly string[]): string {
  if (names.length < 3) return names.join(" and ");
  return `${names.slice(0, -1).join(", ")}, and ${names.at(-1)}`;
}
