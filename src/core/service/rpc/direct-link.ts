import type { Http2Stream } from "node:http2";
import { Metadata, status } from "@grpc/grpc-js";
import { MAX_MESSAGE_BYTES } from "../../../platform/core-channel.ts";
import { messageOf } from "../../../platform/errors.ts";
import type { Logger } from "../../../platform/log.ts";
import { MessageReader } from "../../../platform/message-reader.ts";
import { StatusError } from "../../../platform/status-error.ts";
import { type CoreBatch, GatewayBatch } from "../../../protocol/gen/holomush/gateway/v1/gateway.js";
import { frameCoreBatch } from "../../../protocol/link-frames.ts";
import type { LinkCall } from "./outbox.ts";

/**
 * Joins a new link's call straight to its HTTP/2 stream, since the library's layers between the two
 * are a twentieth of a line's latency. It still does the headers, status and keep-alive. The stream
 * is private to it, so its version is fixed by the build, which bundles it.
 */
export function directLink(call: LinkCall, log: Logger): LinkCall {
  const { stream } = (call as unknown as { call: { stream: Http2Stream } }).call;
  const fail = (verb: string, error: unknown): void => {
    const failure =
      error instanceof StatusError
        ? error
        : new StatusError(status.INTERNAL, `Cannot ${verb} a batch: ${messageOf(error)}`);
    log.warn(`Closing a Gateway's link: ${failure.message}`);
    stream.removeAllListeners("data");
    // The link lets go first, because one more write would end the call without its status.
    call.emit("close");
    call.emit("error", failure);
  };

  const reader = new MessageReader(MAX_MESSAGE_BYTES, (message) =>
    call.emit("data", GatewayBatch.decode(message)),
  );
  stream.removeAllListeners("data").on("data", (chunk: Buffer) => {
    try {
      reader.read(chunk);
    } catch (error) {
      fail("read", error);
    }
  });
  call.sendMetadata(new Metadata());
  call._write = (batch: CoreBatch, _encoding, onWritten) => {
    // A stream that has failed closes its call.
    if (!stream.writable) return;
    try {
      stream.write(frameCoreBatch(batch), () => onWritten());
    } catch (error) {
      fail("write", error);
      onWritten();
    }
  };
  return call;
}
