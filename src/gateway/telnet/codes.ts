/** Bytes, one to a character. Unlike Buffers, they join with no copy and no allocation to speak of. */
export type Bytes = string;

export const IAC = 255;
export const DONT = 254;
export const DO = 253;
export const WONT = 252;
export const WILL = 251;
export const SB = 250;
export const ERASE_LINE = 248;
export const ERASE_CHARACTER = 247;
export const SE = 240;
export const END_OF_RECORD = 239;

export function command(...codes: number[]): Bytes {
  return String.fromCharCode(IAC, ...codes);
}

export function subnegotiation(option: number, payload: Bytes): Bytes {
  return command(SB, option) + escapeIac(payload) + command(SE);
}

export function escapeIac(bytes: Bytes): Bytes {
  return bytes.replaceAll("\xff", "\xff\xff");
}

export function utf8(text: string): Bytes {
  return Buffer.from(text).toString("latin1");
}
