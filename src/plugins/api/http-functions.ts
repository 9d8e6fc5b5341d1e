// The part of the host API that reaches the web.
import { HTTP_SECONDS, KIB, MAX_HTTP_BYTES, MAX_HTTP_SECONDS, MAX_STATE_BYTES } from "../limits.ts";
import { type Functions, field, optional, type RecordType, type ValueOf } from "./types.ts";

const MOST = `${MAX_HTTP_BYTES / KIB} KiB`;

export const HTTP_OPTIONS = {
  name: "HttpOptions",
  doc: "The rest of a request.",
  fields: {
    method: {
      ...optional("string", "Default: POST with a body, and GET without."),
      choices: ["GET", "HEAD", "POST", "PUT", "PATCH", "DELETE"],
    },
    headers: optional({ map: "string" }, "By name."),
    body: optional("string", `Text, up to ${MOST}. If it is JSON, so is the default Content-Type.`),
    timeout: optional(
      "number",
      `Seconds for the whole exchange, up to ${MAX_HTTP_SECONDS}. Default: ${HTTP_SECONDS}.`,
    ),
  },
} as const satisfies RecordType;

export const HTTP_RESPONSE = {
  name: "HttpResponse",
  doc: "What came of a request.",
  fields: {
    status: field("number", "Such as 200, or 0 if there is an `error`."),
    headers: field({ map: "string" }, "By name, in lower case."),
    body: field("string", `Read as UTF-8, up to ${MOST}.`),
    error: optional("string", "Why there is no answer. The request may still have arrived."),
    state: field("json", "What was given to `http_request`."),
  },
} as const satisfies RecordType;

export type HttpOptions = ValueOf<typeof HTTP_OPTIONS>;

export const HTTP = {
  http_request: {
    doc: "Sends a request to one of the manifest's `hosts`, once this handler has taken effect. Requests with the same `handler` go one at a time, in order.",
    capability: "http.request",
    params: {
      handler: field("string", "The name, given to `on_http_response`, of what hears the answer."),
      url: field("string", "An `https:` or `http:` address."),
      options: optional(HTTP_OPTIONS, "Its method, headers, body and time limit."),
      state: optional(
        "json",
        `What the handler needs to know, up to ${MAX_STATE_BYTES / KIB} KiB.`,
      ),
    },
    result: field("boolean", "True."),
    declines: "too many of the plugin's requests are unanswered",
  },
  on_http_response: {
    doc: "Handles the answers to requests. Call it while loading. Each request gets exactly one.",
    capability: "http.request",
    params: { name: field("string", "What `http_request` calls it.") },
    handler: { receives: HTTP_RESPONSE, named: true },
  },
} as const satisfies Functions;
