import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import type { OutgoingHttpHeaders, RequestListener } from "node:http";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { ExplainedError, messageOf } from "../../platform/errors.ts";
import { PACKAGE_ROOT } from "../../platform/home.ts";

const FOLDER = join(PACKAGE_ROOT, "dist/web");
const ID_PLACE = '<meta name="client" content="';

/** All that is served. A request's path is only ever a key here, and never reaches the disk. */
const FILES = [
  ["/", "index.html", "text/html"],
  ["/main.js", "main.js", "text/javascript"],
  ["/main.css", "main.css", "text/css"],
  ["/icon.svg", "icon.svg", "image/svg+xml"],
] as const;

const HEADERS = {
  "Content-Security-Policy": [
    "default-src 'none'",
    "script-src 'self'",
    "style-src 'self'",
    "img-src 'self'",
    "connect-src 'self'",
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
    "require-trusted-types-for 'script'",
  ].join("; "),
  "X-Content-Type-Options": "nosniff",
  "Referrer-Policy": "no-referrer",
  "Cache-Control": "no-cache",
  Vary: "Accept-Encoding",
  // A socket with no player has only seconds to live, so none is kept for another request.
  Connection: "close",
};

interface ClientFile {
  readonly type: string;
  readonly etag: string;
  readonly plain: Buffer;
  readonly gzipped: Buffer;
}

/** Reads the web client into memory. Its page is given the `id`, so that it can tell when it is out of date. */
export function loadClient(): { readonly id: string; readonly serve: RequestListener } {
  const sources = FILES.map(([path, name, type]) => ({ path, type, bytes: read(name) }));
  const id = hashOf(Buffer.concat(sources.map(({ bytes }) => bytes)));
  const files = new Map<string, ClientFile>();
  for (const { path, type, bytes } of sources) {
    const plain =
      path === "/" ? Buffer.from(String(bytes).replace(ID_PLACE, (tag) => tag + id)) : bytes;
    files.set(path, { type, etag: `W/"${hashOf(plain)}"`, plain, gzipped: gzipSync(plain) });
  }
  return { id, serve: handlerOf(files) };
}

function handlerOf(files: ReadonlyMap<string, ClientFile>): RequestListener {
  return ({ method, url = "", headers }, response) => {
    const send = (status: number, type: string, body: Buffer | string, more: OutgoingHttpHeaders) =>
      void response
        .writeHead(status, {
          ...HEADERS,
          ...more,
          "Content-Type": `${type}; charset=utf-8`,
          "Content-Length": Buffer.byteLength(body),
        })
        .end(body);

    const file = files.get(url.split("?", 1)[0] ?? "");
    if (!file) return send(404, "text/plain", "There is no such page.\n", {});
    if (method !== "GET" && method !== "HEAD") {
      return send(405, "text/plain", "Only GET and HEAD are allowed.\n", { Allow: "GET, HEAD" });
    }
    const gzip = /\bgzip\b(?!;\s*q=0(?:\.0*)?\s*(?:,|$))/.test(headers["accept-encoding"] ?? "");
    send(
      headers["if-none-match"] === file.etag ? 304 : 200,
      file.type,
      gzip ? file.gzipped : file.plain,
      { ETag: file.etag, ...(gzip && { "Content-Encoding": "gzip" }) },
    );
  };
}

function hashOf(bytes: Buffer): string {
  return createHash("sha256").update(bytes).digest("base64url").slice(0, 22);
}

function read(name: string): Buffer {
  try {
    return readFileSync(join(FOLDER, name));
  } catch (error) {
    throw new ExplainedError(
      `Cannot read the web client: ${messageOf(error)}`,
      'Run "npm run build", or install the package again.',
      error,
    );
  }
}
