import type { LookupAddress } from "node:dns";
import { lookup } from "node:dns/promises";
import { type IncomingMessage, request as plainRequest } from "node:http";
import { request as secureRequest } from "node:https";
import { isIP, type LookupFunction } from "node:net";
import { messageOf } from "../../platform/errors.ts";
import { KIB, MAX_HTTP_BYTES, MAX_REDIRECTS } from "../limits.ts";
import { checkAddress, checkUrl, hostnameOf } from "./hosts.ts";
import type { HttpAnswer, HttpRequest, SendHttp } from "./request.ts";

const REDIRECTS = [301, 302, 303, 307, 308];
/** Any other header may be a credential, and stays with the origin that it was meant for. */
const PORTABLE_HEADERS = ["accept", "content-type", "user-agent"];

export type Resolve = (hostname: string) => Promise<LookupAddress[]>;

/** Checks each hop against the request's hosts, by name and then by the addresses that it connects to. */
export function httpClient(resolve: Resolve = (name) => lookup(name, { all: true })): SendHttp {
  return async (first, closed) => {
    const attempt = new AbortController();
    const abort = (): void => attempt.abort();
    const timer = setTimeout(abort, first.timeoutMs);
    closed.addEventListener("abort", abort);
    try {
      let request = first;
      for (let hops = 0; hops <= MAX_REDIRECTS; hops++) {
        const response = await exchange(request, resolve, attempt.signal);
        const { statusCode: status = 0, headers } = response;
        if (!REDIRECTS.includes(status) || !headers.location) return await read(response);
        response.destroy();
        request = redirected(request, status, headers.location);
      }
      throw new Error(`it was redirected more than ${MAX_REDIRECTS} times`);
    } catch (error) {
      if (attempt.signal.aborted) throw new Error(`timed out after ${first.timeoutMs / 1000} s`);
      // Each address that was tried has an error of its own.
      throw error instanceof AggregateError ? error.errors[0] : error;
    } finally {
      clearTimeout(timer);
      closed.removeEventListener("abort", abort);
    }
  };
}

function exchange(
  { url, method, headers, body, hosts }: HttpRequest,
  resolve: Resolve,
  signal: AbortSignal,
): Promise<IncomingMessage> {
  // Node looks up only names. The socket uses the very addresses that were checked.
  if (isIP(hostnameOf(url))) checkAddress(hosts, url, hostnameOf(url));
  const checkedLookup: LookupFunction = (hostname, { all }, answer) => {
    resolve(hostname)
      .then((found) => {
        const [first] = found;
        if (!first) throw new Error(`${hostname} has no address`);
        for (const { address } of found) checkAddress(hosts, url, address);
        answer(null, all ? found : first.address, first.family);
      })
      .catch((error) => answer(error, []));
  };
  const send = url.protocol === "https:" ? secureRequest : plainRequest;
  // Without a body's length, Node would send that of a DELETE unframed.
  const length = body === undefined ? {} : { "content-length": Buffer.byteLength(body) };
  const options = { method, headers: { ...headers, ...length }, signal, lookup: checkedLookup };
  return new Promise((answered, failed) => {
    // With no shared agent, no socket that was checked for another plugin is used again.
    send(url, { ...options, agent: false }, answered)
      .on("error", failed)
      .on("close", () => failed(new Error("the connection closed with no answer")))
      .end(body);
  });
}

function redirected(request: HttpRequest, status: number, location: string): HttpRequest {
  let url: URL;
  try {
    url = checkUrl(request.hosts, location, request.url);
  } catch (error) {
    throw new Error(`it was redirected, and ${messageOf(error)}`);
  }
  if (request.url.protocol === "https:" && url.protocol !== "https:") {
    throw new Error("it was redirected from https to http");
  }
  const kept = Object.entries(request.headers).filter(
    ([name]) => url.origin === request.url.origin || PORTABLE_HEADERS.includes(name),
  );
  const next = { ...request, url, headers: Object.fromEntries(kept) };
  const becomesGet =
    status === 303 ? next.method !== "HEAD" : status < 303 && next.method === "POST";
  return becomesGet ? { ...next, method: "GET", body: undefined } : next;
}

async function read(response: IncomingMessage): Promise<HttpAnswer> {
  const chunks: Buffer[] = [];
  let bytes = 0;
  for await (const chunk of response as AsyncIterable<Buffer>) {
    bytes += chunk.length;
    if (bytes > MAX_HTTP_BYTES) throw new Error(`the answer is over ${MAX_HTTP_BYTES / KIB} KiB`);
    chunks.push(chunk);
  }
  const headers = Object.entries(response.headers).map(([name, value]) => [
    name,
    [value].flat().join(", "),
  ]);
  return {
    status: response.statusCode ?? 0,
    headers: Object.fromEntries(headers),
    body: Buffer.concat(chunks).toString(),
  };
}
