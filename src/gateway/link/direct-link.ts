import type { Http2Stream } from "node:http2";
import type { ClientDuplexStream } from "@grpc/grpc-js";
import { MAX_MESSAGE_BYTES } from "../../platform/core-channel.ts";
import { messageOf } from "../../platform/errors.ts";
import { MessageReader } from "../../platform/message-reader.ts";
import { CoreBatch, type GatewayBatch } from "../../protocol/gen/holomush/gateway/v1/gateway.js";
import { frameGatewayBatch } from "../../protocol/link-frames.ts";

export type LinkStream = ClientDuplexStream<GatewayBatch, CoreBatch>;

/** The library's layers, from the outside in. They are private, and the build fixes their version. */
interface Layers {
  call: { call: { child: { underlyingCalls: Attempt[] } } };
}

interface Attempt {
  call: { child: { http2Stream: Http2Stream } };
}

/** Has a new link's batches read past those layers. It still gives them as "data", and the library does the rest. */
export function readDirectly(link: LinkStream): LinkStream {
  const batches: CoreBatch[] = [];
  const reader = new MessageReader(MAX_MESSAGE_BYTES, (message) =>
    batches.push(CoreBatch.decode(message)),
  );
  return link.once("metadata", () => {
    const stream = streamUnder(link);
    // If the library has had any bytes, it may hold half of a batch, and so it must go on reading.
    if (!stream || stream.readableDidRead) return;
    stream.removeAllListeners("data").on("data", (chunk: Buffer) => {
      try {
        reader.read(chunk);
      } catch (error) {
        stream.removeAllListeners("data");
        link.destroy(new Error(`cannot read a batch: ${messageOf(error)}`));
      }
      for (const batch of batches.splice(0)) link.emit("data", batch);
    });
  });
}

/** Writes a batch past those layers, on a link that the Core has answered. */
export function writeDirectly(link: LinkStream, batch: GatewayBatch): void {
  const stream = streamUnder(link);
  // A stream that has failed ends its link, and the next link starts with all that is unanswered.
  if (stream?.writable) stream.write(frameGatewayBatch(batch));
}

function streamUnder(link: LinkStream): Http2Stream | undefined {
  return (link as unknown as Layers).call.call.child.underlyingCalls.at(-1)?.call.child.http2Stream;
}
