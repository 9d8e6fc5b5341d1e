import type { Bytes } from "../vm/lua-string.ts";
import type { Arguments } from "../vm/native.ts";
import { formatFloat, isNegative } from "../vm/numbers.ts";

interface Specification {
  flags: string;
  width: number;
  precision: number | undefined;
  style: string;
}

const SPECIFICATION = /%(?:%|([-+ #0]*)(\d*)(?:\.(\d*))?(.?))/gs;
const QUOTED: Record<string, string> = { "\r": "\\r", "\0": "\\000" };
const RADIXES: Record<string, number> = { o: 8, x: 16, X: 16 };

/** `string.format`. */
export function format(args: Arguments): Bytes {
  let position = 1;
  return args.string(1).replace(SPECIFICATION, (all, flags, width, digits, style) => {
    if (all === "%%") return "%";
    args.any(++position, "no value");
    if (flags.length > 5) args.fail("invalid format (repeated flags)");
    if (width.length > 2 || digits?.length > 2) {
      args.fail("invalid format (width or precision too long)");
    }
    const precision = digits === undefined ? undefined : Number(digits);
    return formatOne(args, position, { flags, width: Number(width), precision, style });
  });
}

function formatOne(args: Arguments, position: number, spec: Specification): Bytes {
  const { style } = spec;
  if (/[diouxX]/.test(style)) return formatInteger(args.number(position), spec);
  if (/[eEfgG]/.test(style)) return formatReal(args.number(position), spec);
  if (style === "s") return pad("", args.string(position).slice(0, spec.precision), spec);
  if (style === "c") return pad("", String.fromCharCode(args.integer(position) & 255), spec);
  if (style !== "q") args.fail(`invalid option '%${style}' to 'format'`);
  return `"${args.string(position).replace(/["\\\n\r\0]/g, (byte) => QUOTED[byte] ?? `\\${byte}`)}"`;
}

function formatInteger(x: number, spec: Specification): Bytes {
  const { flags, precision, style } = spec;
  const isSigned = style === "d" || style === "i";
  const whole = isSigned ? toInt64(x) : toUint64(x);
  const size = (whole < 0n ? -whole : whole).toString(RADIXES[style] ?? 10);
  let digits = (whole === 0n ? "" : size).padStart(precision ?? 1, "0");
  let prefix = isSigned ? sign(whole < 0n, flags) : "";
  if (flags.includes("#")) {
    if (style === "o" && !digits.startsWith("0")) digits = `0${digits}`;
    if (RADIXES[style] === 16 && whole !== 0n) prefix = "0x";
  }
  const text = pad(prefix, digits, spec, precision === undefined);
  return style === "X" ? text.toUpperCase() : text;
}

/** C's casts as x86-64 performs them, also out of range. */
function toInt64(x: number): bigint {
  return Math.abs(x) < 2 ** 63 ? BigInt(Math.trunc(x)) : -(2n ** 63n);
}

function toUint64(x: number): bigint {
  return x >= 2 ** 64 ? 0n : BigInt.asUintN(64, x >= 2 ** 63 ? BigInt(x) : toInt64(x));
}

function formatReal(x: number, spec: Specification): Bytes {
  const { flags, precision = 6, style } = spec;
  const digits = formatFloat(Math.abs(x), style.toLowerCase(), precision, flags.includes("#"));
  const text = pad(sign(isNegative(x), flags), digits, spec, Number.isFinite(x));
  return style === "E" || style === "G" ? text.toUpperCase() : text;
}

function sign(negative: boolean, flags: string): string {
  if (negative) return "-";
  return ["+", " "].find((flag) => flags.includes(flag)) ?? "";
}

function pad(prefix: string, body: Bytes, { flags, width }: Specification, zeros = false): Bytes {
  if (flags.includes("-")) return (prefix + body).padEnd(width);
  if (zeros && flags.includes("0")) return prefix + body.padStart(width - prefix.length, "0");
  return (prefix + body).padStart(width);
}
