import type { Http2Stream } from "node:http2";
import type { ClientDuplexStream } from "@grpc/grpc-js";
import type { CoreBatch, GatewayBatch } from "../../protocol/gen/holomush/gateway/v1/gateway.js";
import { frameGatewayBatch } from "../../protocol/link-frames.ts";

export type LinkStream = ClientDuplexStream<GatewayBatch, CoreBatch>;

/** The library's layers, from the outside in. They are private, and the build fixes their version. */
interface Layers {
  call: { call: { child: { underlyingCalls: Attempt[] } } };
}

interface Attempt {
  call: { child: { http2Stream: Http2Stream } };
}

/** Writes a batch past those layers, on a link that the Core has answered. The library does the rest. */
export function writeDirectly(link: LinkStream, batch: GatewayBatch): void {
  const attempt = (link as unknown as Layers).call.call.child.underlyingCalls.at(-1);
  const stream = attempt?.call.child.http2Stream;
  // A stream that has failed ends its link, and the next link starts with all that is unanswered.
  if (stream?.writable) stream.write(frameGatewayBatch(batch));
}
