import { constants, deflateRawSync } from "node:zlib";
import { type Bytes, subnegotiation } from "../codes.ts";
import type { Encoder } from "../wire.ts";
import type { TelnetOption } from "./option.ts";

const CODE = 86;
const ZLIB_HEADER = "\x78\x01";
/** A shorter batch is one small packet either way, and is not worth the time. */
const MIN_DEFLATED_BYTES = 512;
/** Small tables and buffers, since every batch sets up its own. */
const DEFLATE = {
  level: 1,
  memLevel: 4,
  windowBits: 12,
  chunkSize: 1024,
  finishFlush: constants.Z_SYNC_FLUSH,
};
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
    const buffer = Buffer.from(bytes, "latin1");
    this.#addToChecksum(buffer);
    return bytes.length < MIN_DEFLATED_BYTES
      ? storedBlock(bytes, false)
      : deflateRawSync(buffer, DEFLATE).toString("latin1");
  }

  end(): Bytes {
    const checksum = [this.#sumOfSums, this.#sum].flatMap((half) => [half >> 8, half & 255]);
    return storedBlock("", true) + String.fromCharCode(...checksum);
  }

  #addToChecksum(bytes: Buffer): void {
    let [sum, sumOfSums] = [this.#sum, this.#sumOfSums];
    for (let at = 0; at < bytes.length; at++) {
      sum += bytes[at] as number;
      if (sum >= ADLER_MODULUS) sum -= ADLER_MODULUS;
      sumOfSums += sum;
      if (sumOfSums >= ADLER_MODULUS) sumOfSums -= ADLER_MODULUS;
    }
    [this.#sum, this.#sumOfSums] = [sum, sumOfSums];
  }
}

/** RFC 1951, section 3.2.4. */
function storedBlock(bytes: Bytes, isLast: boolean): Bytes {
  const low = bytes.length & 255;
  const high = bytes.length >> 8;
  return String.fromCharCode(Number(isLast), low, high, low ^ 255, high ^ 255) + bytes;
}
