import { isUtf8 } from "node:buffer";

/** CP1252's bytes 128 to 159. Node 20's own decoder reads them as Latin-1 controls. */
const CP1252_HIGH = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";
/** What has the shape of one UTF-8 character, or else bytes where CP1252 is not Latin-1. */
const SEQUENCE_OR_STRAYS =
  /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\x9f]+/g;

/** Reads bytes as UTF-8 if they are that, and as CP1252 otherwise. */
function decodeLenient(bytes: Buffer): string {
  return isUtf8(bytes) ? bytes.toString("utf8") : decodeCp1252(bytes);
}

/** Reads each part that is UTF-8 as that, so that one stray CP1252 byte does not spoil the rest. */
export function decodeMixed(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString("utf8");
  return bytes
    .toString("latin1")
    .replace(SEQUENCE_OR_STRAYS, (part) => decodeLenient(Buffer.from(part, "latin1")));
}

export function decodeCp1252(bytes: Buffer): string {
  return bytes
    .toString("latin1")
    .replace(/[\x80-\x9f]/g, (byte) => CP1252_HIGH.charAt(byte.charCodeAt(0) - 0x80));
}

/** Reads a file however an editor saved it: UTF-8, UTF-16 or CP1252, with any line ending. */
export function decodeTextFile(bytes: Buffer): string {
  return decodeAnyEncoding(bytes)
    .replace(/^\ufeff+/, "")
    .replace(/\r\n?/g, "\n");
}

/** Whether a file is neither UTF-8 nor UTF-16, so that reading it as CP1252 is a guess. */
export function isCodePageFile(bytes: Buffer): boolean {
  return !utf16Order(bytes) && !isUtf8(bytes);
}

/**
 * The number of the first line that seems to be in a code page such as CP1251 or GBK, which
 * `decodeTextFile` would misread. Western text does not have four bytes above 127 in a row.
 */
export function lineInOtherCodePage(bytes: Buffer): number | undefined {
  if (!isCodePageFile(bytes)) return undefined;
  const lines = bytes.toString("latin1").split(/\r\n?|\n/);
  const index = lines.findIndex(
    (line) => /[\x80-\xff]{4}/.test(line) && !isUtf8(Buffer.from(line, "latin1")),
  );
  return index < 0 ? undefined : index + 1;
}

function decodeAnyEncoding(bytes: Buffer): string {
  const order = utf16Order(bytes);
  if (!order) return decodeMixed(bytes);
  return (order === "big" ? Buffer.from(bytes).swap16() : bytes).toString("utf16le");
}

/** Without a byte order mark, UTF-16 shows by the zero half of its first, ASCII, character. */
function utf16Order(bytes: Buffer): "little" | "big" | undefined {
  const [first, second] = bytes;
  if (bytes.length % 2 !== 0) return undefined;
  if ((first === 0xff && second === 0xfe) || second === 0) return "little";
  return (first === 0xfe && second === 0xff) || first === 0 ? "big" : undefined;
}
