import { validateHeaderName, validateHeaderValue } from "node:http";
import type { HttpOptions } from "../api/http-functions.ts";
import { HTTP_SECONDS, KIB, MAX_HTTP_BYTES, MAX_HTTP_SECONDS } from "../limits.ts";
import { checkUrl } from "./hosts.ts";

const MAX_HEAD_BYTES = 16 * KIB;
/** These say where a request goes and where it ends, which is not the plugin's to choose. */
const FRAMING_HEADERS = /^(host|content-length|transfer-encoding|connection|upgrade|expect|te)$/;

export interface HttpRequest {
  readonly url: URL;
  readonly method: string;
  /** By name, in lower case. */
  readonly headers: Readonly<Record<string, string>>;
  readonly body: string | undefined;
  readonly timeoutMs: number;
  /** The manifest's, which bind redirects too. */
  readonly hosts: readonly string[];
}

export interface HttpAnswer {
  readonly status: number;
  readonly headers: Readonly<Record<string, string>>;
  readonly body: string;
}

/** Rejects, with a reason fit for the plugin, if there is no answer. */
export type SendHttp = (request: HttpRequest, signal: AbortSignal) => Promise<HttpAnswer>;

/** Throws an error that names whatever is unfit. It repeats no header's value, which may be a secret. */
export function checkRequest(
  hosts: readonly string[],
  address: string,
  { method, headers = {}, body, timeout = HTTP_SECONDS }: HttpOptions,
): HttpRequest {
  if (Buffer.byteLength(address + JSON.stringify(headers)) > MAX_HEAD_BYTES) {
    throw new Error(`the address and headers have at most ${MAX_HEAD_BYTES / KIB} KiB`);
  }
  if (Buffer.byteLength(body ?? "") > MAX_HTTP_BYTES) {
    throw new Error(`a body has at most ${MAX_HTTP_BYTES / KIB} KiB`);
  }
  if (timeout <= 0 || timeout > MAX_HTTP_SECONDS) {
    throw new Error(`timeout must be above 0, and at most ${MAX_HTTP_SECONDS}`);
  }
  if (body !== undefined && (method === "GET" || method === "HEAD")) {
    throw new Error(`a ${method} request has no body`);
  }
  const given = Object.entries(headers).map(([name, value]) => {
    validateHeaderName(name);
    validateHeaderValue(name, value);
    if (FRAMING_HEADERS.test(name.toLowerCase())) throw new Error(`only the server sets ${name}`);
    return [name.toLowerCase(), value];
  });
  return {
    url: checkUrl(hosts, address),
    method: method ?? (body === undefined ? "GET" : "POST"),
    headers: {
      "user-agent": "HoloMUSH",
      ...(body !== undefined && { "content-type": contentTypeOf(body) }),
      ...Object.fromEntries(given),
    },
    body,
    timeoutMs: timeout * 1000,
    hosts,
  };
}

function contentTypeOf(body: string): string {
  return /^\s*[[{]/.test(body) ? "application/json" : "text/plain; charset=utf-8";
}
