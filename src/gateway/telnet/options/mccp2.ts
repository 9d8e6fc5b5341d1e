import { constants, deflateRawSync } from "node:zlib";
import { type Bytes, subnegotiation } from "../codes.ts";
import type { Encoder } from "../wire.ts";
import type { TelnetOption } from "./option.ts";

const CODE = 86;
const ZLIB_HEADER = "\x78\x01";
/** A shorter batch is one small packet either way, and is not worth the time. */
const MIN_DEFLATED_BYTES = 512;
const DEFLATE = { level: 3, memLevel: 6, windowBits: 13, finishFlush: constants.Z_SYNC_FLUSH };
const ADLER_MODULUS = 65_521;

/** MCCP2: all that follows the start mark is one zlib stream. */
export const mccp2: TelnetOption = {
  code: CODE,
  side: "server",
  onEnable({ wire }) {
    wire.write(subnegotiation(CODE, "") + ZLIB_HEADER);
    wire.setEncoder(new BatchDeflater());
  },
  onDisable: ({ wire }) => wire.setEncoder(undefined),
};

/**
 * Makes each batch into deflate blocks that stand alone, which in a row are still one valid stream.
 * So a connection keeps only a checksum, where a zlib stream of its own would keep 256 KiB and
 * send every line through the thread pool.
 */
class BatchDeflater implements Encoder {
  /** The two halves of the stream's Adler-32. */
  #sum = 1;
  #sumOfSums = 0;

  encode(bytes: Bytes): Bytes {
    if (bytes === "") return "";
    for (let at = 0; at < bytes.length; at++) {
      this.#sum = (this.#sum + bytes.charCodeAt(at)) % ADLER_MODULUS;
      this.#sumOfSums = (this.#sumOfSums + this.#sum) % ADLER_MODULUS;
    }
    return bytes.length < MIN_DEFLATED_BYTES
      ? storedBlock(bytes, false)
      : deflateRawSync(Buffer.from(bytes, "latin1"), DEFLATE).toString("latin1");
  }

  end(): Bytes {
    const checksum = [this.#sumOfSums, this.#sum].flatMap((half) => [half >> 8, half & 255]);
    return storedBlock("", true) + String.fromCharCode(...checksum);
  }
}

/** RFC 1951, section 3.2.4. */
function storedBlock(bytes: Bytes, isLast: boolean): Bytes {
  const low = bytes.length & 255;
  const high = bytes.length >> 8;
  return String.fromCharCode(Number(isLast), low, high, low ^ 255, high ^ 255) + bytes;
}
