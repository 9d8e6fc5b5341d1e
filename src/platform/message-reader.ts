import { unzipSync } from "node:zlib";
import { status } from "@grpc/grpc-js";
import { PREFIX_BYTES } from "../protocol/link-frames.ts";
import { messageOf } from "./errors.ts";
import { StatusError } from "./status-error.ts";

/** Finds the gRPC messages in a stream's bytes, wherever those are cut. */
export class MessageReader {
  readonly #maxBytes: number;
  readonly #onMessage: (message: Buffer) => void;
  /** The start of one message, which is joined up only once there are `#neededBytes` of it. */
  #pieces: Buffer[] = [];
  #heldBytes = 0;
  #neededBytes = 0;

  constructor(maxBytes: number, onMessage: (message: Buffer) => void) {
    this.#maxBytes = maxBytes;
    this.#onMessage = onMessage;
  }

  /** After it has thrown, it must be given no more. */
  read(chunk: Buffer): void {
    this.#pieces.push(chunk);
    this.#heldBytes += chunk.length;
    if (this.#heldBytes < this.#neededBytes) return;
    const bytes = this.#pieces.length === 1 ? chunk : Buffer.concat(this.#pieces);
    let start = 0;
    for (let end = this.#endOf(bytes, 0); end <= bytes.length; end = this.#endOf(bytes, end)) {
      const message = bytes.subarray(start + PREFIX_BYTES, end);
      this.#onMessage(bytes[start] === 0 ? message : this.#decompress(message));
      start = end;
    }
    this.#pieces = start < bytes.length ? [bytes.subarray(start)] : [];
    this.#heldBytes = bytes.length - start;
    this.#neededBytes = this.#endOf(bytes, start) - start;
  }

  /** Where the message at `start` ends, or its prefix, if that is not all there. */
  #endOf(bytes: Buffer, start: number): number {
    const length = start + PREFIX_BYTES <= bytes.length ? bytes.readUInt32BE(start + 1) : 0;
    if (length <= this.#maxBytes) return start + PREFIX_BYTES + length;
    const problem = `A message of ${length} bytes is over the limit of ${this.#maxBytes}`;
    throw new StatusError(status.RESOURCE_EXHAUSTED, problem);
  }

  /** Takes both of the encodings that the server offers, gzip and deflate. */
  #decompress(message: Buffer): Buffer {
    try {
      return unzipSync(message, { maxOutputLength: this.#maxBytes });
    } catch (error) {
      throw new StatusError(status.INTERNAL, `Cannot decompress a message: ${messageOf(error)}`);
    }
  }
}
