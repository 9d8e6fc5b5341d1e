import { type ClientHttp2Session, connect, type IncomingHttpHeaders } from "node:http2";
import { connect as connectPlain, type NetConnectOpts } from "node:net";
import { unescape as unescapeText } from "node:querystring";
import { connect as connectTls, type SecureContext } from "node:tls";
import { unzipSync } from "node:zlib";
import { status } from "@grpc/grpc-js";
import { messageOf } from "../../platform/errors.ts";
import { MAX_MESSAGE_BYTES, REQUEST_ID_KEY } from "./protocol.ts";

/** A message follows a byte that says whether it is compressed, and its length. */
const PREFIX_BYTES = 5;
/** HTTP/2 runs out of stream numbers after about a billion. */
const CALLS_PER_SESSION = 1_000_000;

const failure = (code: status, details: string): Error =>
  Object.assign(new Error(details), { code, details });

/**
 * Makes unary gRPC calls on Node's own HTTP/2, one at a time, and fails as grpc-js does. A plugin
 * with no event stream takes a call for each event, and grpc-js would be most of that cost.
 */
export class UnaryClient {
  readonly #address: NetConnectOpts;
  readonly #secureContext: SecureContext | undefined;
  #session: ClientHttp2Session | undefined;
  #calls = 0;

  constructor(address: NetConnectOpts, secureContext: SecureContext | undefined) {
    this.#address = address;
    this.#secureContext = secureContext;
  }

  call(path: string, request: Uint8Array, requestId: string): Promise<Buffer> {
    return new Promise((resolve, reject) => {
      const stream = this.#open().request({
        ":method": "POST",
        ":path": path,
        "content-type": "application/grpc",
        te: "trailers",
        [REQUEST_ID_KEY]: requestId,
      });
      const chunks: Buffer[] = [];
      let length = 0;
      // An answer with no message has its status in the headers.
      let ending: IncomingHttpHeaders = {};
      const note = (headers: IncomingHttpHeaders): void => {
        ending = headers;
      };
      stream.on("response", note).on("trailers", note);
      stream.on("data", (chunk: Buffer) => {
        length += chunk.length;
        if (length <= PREFIX_BYTES + MAX_MESSAGE_BYTES) return void chunks.push(chunk);
        reject(
          failure(
            status.RESOURCE_EXHAUSTED,
            `its answer is over ${MAX_MESSAGE_BYTES / 2 ** 20} MiB`,
          ),
        );
        stream.destroy();
      });
      stream.on("error", (error) => reject(failure(status.UNAVAILABLE, messageOf(error))));
      const finish = (): void => {
        stream.off("close", finish);
        try {
          resolve(messageIn(Buffer.concat(chunks), ending));
        } catch (error) {
          reject(error);
        }
      };
      stream.on("end", finish).on("close", finish);
      const framed = Buffer.allocUnsafe(PREFIX_BYTES + request.length);
      framed.writeUInt32BE(request.length, framed.writeUInt8(0));
      framed.set(request, PREFIX_BYTES);
      stream.end(framed);
    });
  }

  close(): void {
    this.#session?.destroy();
  }

  #open(): ClientHttp2Session {
    if (++this.#calls % CALLS_PER_SESSION === 0) this.#session?.close();
    if (this.#session && !this.#session.closed && !this.#session.destroyed) return this.#session;
    const secureContext = this.#secureContext;
    // The plugin's certificate is the only one trusted, so its name does not matter.
    const tls = {
      secureContext,
      servername: "localhost",
      ALPNProtocols: ["h2"],
      checkServerIdentity: () => undefined,
    };
    this.#session = connect(`${secureContext ? "https" : "http"}://localhost`, {
      createConnection: () =>
        secureContext ? connectTls({ ...this.#address, ...tls }) : connectPlain(this.#address),
    });
    // The call in hand gets the same error.
    return this.#session.on("error", () => {});
  }
}

function messageIn(body: Buffer, ending: IncomingHttpHeaders): Buffer {
  const { "grpc-status": code, "grpc-message": details = "" } = ending;
  if (code === undefined) throw failure(status.UNAVAILABLE, "its answer was cut short");
  if (code !== "0")
    throw failure(Number(code), unescapeText(String(details)) || `gRPC status ${code}`);
  if (body.length < PREFIX_BYTES || body.readUInt32BE(1) !== body.length - PREFIX_BYTES) {
    throw failure(status.INTERNAL, "its answer is not one message");
  }
  const message = body.subarray(PREFIX_BYTES);
  return body[0] ? unzipSync(message, { maxOutputLength: MAX_MESSAGE_BYTES }) : message;
}
