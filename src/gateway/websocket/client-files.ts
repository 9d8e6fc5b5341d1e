import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import type { OutgoingHttpHeaders, RequestListener } from "node:http";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { ExplainedError, messageOf } from "../../platform/errors.ts";
import { PACKAGE_ROOT } from "../../platform/home.ts";

const FOLDER = join(PACKAGE_ROOT, "dist/web");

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

/** Reads the web client into memory, and gives the handler that serves it. */
export function serveClient(): RequestListener {
  const files = new Map<string, ClientFile>(
    FILES.map(([path, name, type]) => [path, load(name, type)]),
  );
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

function load(name: string, type: string): ClientFile {
  try {
    const plain = readFileSync(join(FOLDER, name));
    const etag = `W/"${createHash("sha256").update(plain).digest("base64url").slice(0, 22)}"`;
    return { type, etag, plain, gzipped: gzipSync(plain) };
  } catch (error) {
    throw new ExplainedError(
      `Cannot read the web client: ${messageOf(error)}`,
      'Run "npm run build", or install the package again.',
      error,
    );
  }
}
