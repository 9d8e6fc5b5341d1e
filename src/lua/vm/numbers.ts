// Numbers as C's strtod, pow and printf treat them.

const DECIMAL = /^(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/;
const HEXADECIMAL = /^0x(?=\.?[\da-f])([\da-f]*)(?:\.([\da-f]*))?(?:p([+-]?\d+))?$/;
const SIGNED_WORD = /^[ \t-\r]*([+-]?)([\w.][\w.+-]*)[ \t-\r]*$/;

export function parseNumber(text: string): number | undefined {
  const [, sign, word] = SIGNED_WORD.exec(text) ?? [];
  const size = word === undefined ? undefined : parseUnsigned(word.toLowerCase());
  return size !== undefined && sign === "-" ? -size : size;
}

function parseUnsigned(word: string): number | undefined {
  if (DECIMAL.test(word)) return Number(word);
  if (word === "inf" || word === "infinity") return Infinity;
  if (word === "nan") return NaN;
  const [, whole, fraction = "", power = "0"] = HEXADECIMAL.exec(word) ?? [];
  if (whole === undefined) return undefined;
  return scale(Number(`0x${whole}${fraction}`), Number(power) - 4 * fraction.length);
}

/** `x * 2^power`, also where `2^power` alone is out of range. */
export function scale(x: number, power: number): number {
  const half = Math.trunc(power / 2);
  return x === 0 || !Number.isFinite(x) ? x : x * 2 ** half * 2 ** (power - half);
}

/** V8's `**` can miss by a bit, so that `10 ** -5` is not `1e-5`. Whole numbers are done exactly. */
export function pow(base: number, exponent: number): number {
  if (base === 1 || (base === -1 && Math.abs(exponent) === Infinity)) return 1;
  const rough = base ** exponent;
  const isWhole = Number.isInteger(base) && Number.isInteger(exponent);
  if (!isWhole || !Number.isFinite(rough) || Number.isSafeInteger(rough)) return rough;
  const exact = BigInt(base) ** BigInt(Math.abs(exponent));
  if (exponent > 0) return Number(exact);
  const bits = exact.toString(2).length + 128;
  return scale(Number((1n << BigInt(bits)) / exact), -bits);
}

/** A finite, positive number as `mantissa * 2^power`. */
export function decompose(x: number): { mantissa: bigint; power: number } {
  const [bits = 0n] = new BigUint64Array(Float64Array.of(x).buffer);
  const biased = Number(bits >> 52n);
  const fraction = BigInt.asUintN(52, bits);
  if (biased === 0) return { mantissa: fraction, power: -1074 };
  return { mantissa: fraction | (1n << 52n), power: biased - 1075 };
}

export function isNegative(x: number): boolean {
  return x < 0 || Object.is(x, -0);
}

/** `%.14g`, which is how Lua 5.1 shows a number. */
export function formatNumber(x: number): string {
  if (Number.isInteger(x) && x !== 0 && Math.abs(x) < 1e14) return String(x);
  return (isNegative(x) ? "-" : "") + formatFloat(Math.abs(x), "g", 14);
}

/** `%e`, `%f` or `%g` of a number without its sign. `alternate` is the `#` flag. */
export function formatFloat(x: number, style: string, places: number, alternate = false): string {
  if (!Number.isFinite(x)) return Number.isNaN(x) ? "nan" : "inf";
  const point = (digits: string, decimals: number): string => {
    const padded = digits.padStart(decimals + 1, "0");
    const at = padded.length - decimals;
    const fraction = padded.slice(at);
    const shown = style === "g" && !alternate ? fraction.replace(/0+$/, "") : fraction;
    return padded.slice(0, at) + (shown || alternate ? `.${shown}` : "");
  };
  if (style === "f") return point(roundedDigits(x, places), places);

  const decimals = style === "g" ? Math.max(places - 1, 0) : places;
  let exponent = Number(x.toExponential(30).split("e")[1]);
  let digits = roundedDigits(x, decimals - exponent);
  if (digits.length > decimals + 1) {
    digits = digits.slice(0, -1);
    exponent++;
  }
  if (style === "g" && exponent >= -4 && exponent <= decimals) {
    return point(digits, decimals - exponent);
  }
  const size = String(Math.abs(exponent)).padStart(2, "0");
  return `${point(digits, decimals)}e${exponent < 0 ? "-" : "+"}${size}`;
}

/** The digits of `x * 10^places`. C rounds a half to even, where `toFixed` rounds it up. */
function roundedDigits(x: number, places: number): string {
  const { mantissa, power } = decompose(x);
  const factor = (twos: number, tens: number): bigint =>
    (10n ** BigInt(Math.max(tens, 0))) << BigInt(Math.max(twos, 0));
  const numerator = mantissa * factor(power, places);
  const denominator = factor(-power, -places);
  const whole = numerator / denominator;
  const roundsUp = 2n * (numerator % denominator) + (whole & 1n) > denominator;
  return String(roundsUp ? whole + 1n : whole);
}
