/**
 * Gives `{ ...base, ...more }`, for code that runs for every line. In Node 20 that spread is several
 * times slower, and can give each result a hidden class of its own, which slows all who read it.
 */
export function merged<Base extends object, More extends object>(
  base: Base,
  more: More,
): Base & More {
  return Object.assign({}, base, more);
}
