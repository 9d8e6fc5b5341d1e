// An event's id is a ULID whose low 80 bits are the event's number, so that ids sort in log order
// and need no index.
import { encodeTime, isValid } from "ulid";

const DIGITS = "0123456789ABCDEFGHJKMNPQRSTVWXYZ";
const TIME_DIGITS = 10;
const SEQ_DIGITS = 16;

export function eventId(idMs: number, seq: number): string {
  return encodeTime(idMs, TIME_DIGITS) + encodeTime(seq, SEQ_DIGITS);
}

/** The number that `id` would have if it is an event's. */
export function seqOfEventId(id: string): number | undefined {
  if (!isValid(id)) return undefined;
  const digits = [...id.slice(TIME_DIGITS).toUpperCase()];
  const seq = digits.reduce((value, digit) => value * DIGITS.length + DIGITS.indexOf(digit), 0);
  return Number.isSafeInteger(seq) ? seq : undefined;
}
