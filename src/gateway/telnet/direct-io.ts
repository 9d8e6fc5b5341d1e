// Node's streams cost more than the system calls under them when each read and write is one line.
// These two functions go around them for plain TCP. That takes the socket's `_handle`, which Node
// does not document, so any socket that lacks what they need just stays a stream.
import { writeSync } from "node:fs";
import { Socket } from "node:net";
import { TLSSocket } from "node:tls";
import type { Bytes } from "./codes.ts";

type Handled = Socket & { _handle?: { fd?: number } | null };

/** Every socket reads into this, one at a time. */
const shared = Buffer.alloc(64 * 1024);

/**
 * Calls `onBytes` with all that arrives. The bytes are valid only during the call. Gives the socket
 * to use from now on, because Node lets only a new one have a buffer to read into.
 */
export function readDirectly(
  socket: Handled,
  onBytes: (bytes: Buffer, length: number) => void,
): Socket {
  if (descriptorOf(socket) < 0 || socket.bytesRead > 0) {
    return socket.on("data", (chunk: Buffer) => onBytes(chunk, chunk.length));
  }
  const callback = (length: number): boolean => {
    onBytes(shared, length);
    return true;
  };
  const { _handle: handle, allowHalfOpen } = socket;
  const options = { handle, allowHalfOpen, onread: { buffer: shared, callback } };
  socket._handle = null;
  socket.destroy();
  return new Socket(options).on("error", () => {});
}

/**
 * Its result gives how many of the bytes the system took at once. The rest are for `socket.write`,
 * which can wait, and which closes a socket that has failed. No earlier write may be under way.
 */
export function directWriter(socket: Socket): (bytes: Bytes) => number {
  const descriptor = descriptorOf(socket);
  return (bytes) => {
    // A closed socket's descriptor may be another player's by now.
    if (descriptor < 0 || socket.destroyed) return 0;
    try {
      return writeSync(descriptor, bytes, null, "latin1");
    } catch {
      return 0;
    }
  };
}

/** Negative if there is none to use: under TLS, once closed, or on Windows. */
function descriptorOf(socket: Handled): number {
  return socket instanceof TLSSocket ? -1 : (socket._handle?.fd ?? -1);
}
