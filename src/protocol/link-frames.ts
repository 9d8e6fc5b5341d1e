// The link's batches as bytes for an HTTP/2 stream, which both ends write to directly.
import { BinaryWriter } from "@bufbuild/protobuf/wire";
import { CoreBatch, GatewayBatch } from "./gen/holomush/gateway/v1/gateway.js";

/** Each gRPC message follows a byte that says if it is compressed, and four that give its length. */
export const PREFIX_BYTES = 5;

interface Encoder<Message> {
  encode(message: Message, writer: BinaryWriter): BinaryWriter;
}

export const frameGatewayBatch = framer(GatewayBatch);
export const frameCoreBatch = framer(CoreBatch);

export function withPrefix(message: Uint8Array): Buffer {
  const bytes = Buffer.allocUnsafe(PREFIX_BYTES + message.length);
  bytes.writeUInt32BE(message.length, bytes.writeUInt8(0));
  bytes.set(message, PREFIX_BYTES);
  return bytes;
}

/**
 * A new writer outgrows several buffers, and freeing those lengthens each garbage collection. This
 * one keeps a buffer as large as the largest batch, which is a few megabytes at most.
 */
function framer<Message>(encoder: Encoder<Message>): (message: Message) => Buffer {
  let writer = new BinaryWriter();
  return (message) => {
    try {
      return withPrefix(encoder.encode(message, writer).finish());
    } catch (error) {
      // It holds half of a message.
      writer = new BinaryWriter();
      throw error;
    }
  };
}
