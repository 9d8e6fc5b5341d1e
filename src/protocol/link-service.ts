import { BinaryWriter } from "@bufbuild/protobuf/wire";
import { CoreBatch, GatewayBatch, GatewayService } from "./gen/holomush/gateway/v1/gateway.js";

interface Encoder<Message> {
  encode(message: Message, writer: BinaryWriter): BinaryWriter;
}

/** `GatewayService.link`, with cheaper encoders, since every line crosses it twice. */
export const LINK = {
  ...GatewayService.link,
  requestSerialize: reusingWriter(GatewayBatch),
  responseSerialize: reusingWriter(CoreBatch),
};

/**
 * A new writer outgrows several buffers, and freeing those lengthens each garbage collection. This
 * one keeps a buffer as large as the largest batch, which is a few megabytes at most.
 */
function reusingWriter<Message>(encoder: Encoder<Message>): (message: Message) => Buffer {
  let writer = new BinaryWriter();
  return (message) => {
    try {
      const { buffer, byteOffset, length } = encoder.encode(message, writer).finish();
      return Buffer.from(buffer, byteOffset, length);
    } catch (error) {
      // It holds half of a message.
      writer = new BinaryWriter();
      throw error;
    }
  };
}
