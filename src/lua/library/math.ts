import { ArgumentError } from "../errors.ts";
import type { Native } from "../vm/fengari-types.ts";
import { type Arguments, native, natives } from "../vm/native.ts";
import { decompose, pow, scale } from "../vm/numbers.ts";
import type { Value } from "../vm/values.ts";

const RADIANS_PER_DEGREE = Math.PI / 180;
const SAME_AS_JAVASCRIPT = [
  ...(["abs", "ceil", "floor", "exp", "log", "log10", "sqrt"] as const),
  ...(["acos", "asin", "atan", "cos", "cosh", "sin", "sinh", "tan", "tanh"] as const),
];

const fmod = native((args) => args.number(1) % args.number(2));

const shared: Record<string, Value> = {
  ...Object.fromEntries(
    SAME_AS_JAVASCRIPT.map((name) => [name, native((args) => Math[name](args.number(1)))]),
  ),
  ...natives({
    atan2: (args) => Math.atan2(args.number(1), args.number(2)),
    pow: (args) => pow(args.number(1), args.number(2)),
    deg: (args) => args.number(1) / RADIANS_PER_DEGREE,
    rad: (args) => args.number(1) * RADIANS_PER_DEGREE,
    max: (args) => extreme(args, (a, b) => a > b),
    min: (args) => extreme(args, (a, b) => a < b),
    ldexp: (args) => scale(args.number(1), args.integer(2)),
    frexp(args) {
      const x = args.number(1);
      if (x === 0 || !Number.isFinite(x)) return [x, 0];
      const { mantissa, power } = decompose(Math.abs(x));
      const exponent = power + mantissa.toString(2).length;
      return [scale(x, -exponent), exponent];
    },
    modf(args) {
      const x = args.number(1);
      return [Math.trunc(x), Math.abs(x) === Infinity ? 1 / x : x % 1];
    },
  }),
  fmod,
  mod: fmod,
  huge: Infinity,
  pi: Math.PI,
};

export function createMathLibrary(seed?: number): Record<string, Value> {
  return { ...shared, ...createRandom(seed) };
}

/** Unlike `Math.max`, passes over a NaN that is not first. */
function extreme(args: Arguments, beats: (a: number, b: number) => boolean): number {
  const numbers = args.values.map((_, i) => args.number(i + 1));
  return numbers.reduce((best, x) => (beats(x, best) ? x : best), args.number(1));
}

/** Each state has a generator of its own, which differs on every run until it is seeded. */
function createRandom(seed: number | undefined): Record<string, Native> {
  let draw = seed === undefined ? Math.random : seededGenerator(seed);
  return natives({
    randomseed(args) {
      draw = seededGenerator(args.integer(1));
      return [];
    },
    random(args) {
      const count = args.values.length;
      if (count === 0) return draw();
      if (count > 2) args.fail("wrong number of arguments");
      const [low, high] = [count === 1 ? 1 : args.integer(1), args.integer(count)];
      if (low > high) throw new ArgumentError(count, "interval is empty");
      return low + Math.floor(draw() * (high - low + 1));
    },
  });
}

/** A counter, scrambled by MurmurHash3's finalizer so that close seeds give unrelated draws. */
function seededGenerator(seed: number): () => number {
  let counter = seed | 0;
  return () => {
    counter = (counter + 0x9e3779b9) | 0;
    let bits = Math.imul(counter ^ (counter >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  };
}
