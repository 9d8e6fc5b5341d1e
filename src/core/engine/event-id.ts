// An event's id is a ULID whose low 80 bits are the event's number, so that ids sort in log order
// and need no index.
import { isValid } from "ulid";

const DIGITS = "0123456789ABCDEFGHJKMNPQRSTVWXYZ";
const TIME_DIGITS = 10;
const SEQ_DIGITS = 16;

const scratch = Buffer.alloc(TIME_DIGITS + SEQ_DIGITS);

export function eventId(idMs: number, seq: number): string {
  writeDigits(idMs, 0, TIME_DIGITS);
  writeDigits(seq, TIME_DIGITS, scratch.length);
  return scratch.toString("latin1");
}

function writeDigits(value: number, start: number, end: number): void {
  for (let at = end - 1, rest = value; at >= start; at--, rest = Math.floor(rest / DIGITS.length)) {
    // The low bits survive the cut to 32, and `%` on numbers this large is slow.
    scratch[at] = DIGITS.charCodeAt(rest & (DIGITS.length - 1));
  }
}

/** The number that `id` would have if it is an event's. */
export function seqOfEventId(id: string): number | undefined {
  if (!isValid(id)) return undefined;
  const digits = [...id.slice(TIME_DIGITS).toUpperCase()];
  const seq = digits.reduce((value, digit) => value * DIGITS.length + DIGITS.indexOf(digit), 0);
  return Number.isSafeInteger(seq) ? seq : undefined;
}
