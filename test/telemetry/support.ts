import { once } from "node:events";
import { createServer } from "node:http";
import { BinaryReader, WireType } from "@bufbuild/protobuf/wire";
import { expect, vi } from "vitest";
import { Transcript } from "../support/transcript.ts";

/** Sends each span at once, instead of every five seconds. */
export const PROMPTLY = { OTEL_BSP_SCHEDULE_DELAY: "10" };

/** An OTLP/HTTP collector on loopback. One that `hangs` takes requests and never answers. */
export class MockCollector extends Transcript {
  requests = [];
  spans = [];

  constructor({ hangs = false } = {}) {
    super("The collector");
    this.server = createServer(async (request, response) => {
      const body = Buffer.concat(await request.toArray().catch(() => []));
      this.requests.push({ url: request.url, headers: request.headers, body });
      const spans = request.headers["content-type"].includes("json") ? [] : decodeSpans(body);
      this.spans.push(...spans);
      this.write(spans.map(({ name }) => `${name}\n`).join(""));
      if (!hangs) response.end();
    });
  }

  async start() {
    await once(this.server.listen(0, "127.0.0.1"), "listening");
    this.url = `http://127.0.0.1:${this.server.address().port}`;
    return this;
  }

  stop() {
    this.server.close();
    this.server.closeAllConnections();
  }

  /** Waits for a span with these fields and attributes. */
  async span(wanted) {
    const find = () =>
      this.spans.find((span) => Object.entries(wanted).every(([key, is]) => span[key] === is));
    await this.until(find, JSON.stringify(wanted));
    return find();
  }

  /** Waits for a span's ancestors, and gives the names from the root down. */
  async path(span) {
    if (!span.parentId) return [span.name];
    const parent = await this.span({ traceId: span.traceId, spanId: span.parentId });
    return [...(await this.path(parent)), span.name];
  }
}

/** Each span, with its attributes and its resource's. The numbers are those of OTLP's trace.proto. */
function decodeSpans(request) {
  const attributes = (message, number) =>
    Object.fromEntries(
      field(message, number).map((pair) => {
        const [value] = field(pair, 2);
        return [String(field(pair, 1)[0]), field(value, 1)[0]?.toString() ?? field(value, 3)[0]];
      }),
    );
  return field(request, 1).flatMap((group) =>
    field(group, 2)
      .flatMap((scope) => field(scope, 2))
      .map((span) => ({
        traceId: field(span, 1)[0].toString("hex"),
        spanId: field(span, 2)[0].toString("hex"),
        parentId: field(span, 4)[0]?.toString("hex"),
        name: String(field(span, 5)[0]),
        isError: field(span, 15).some((status) => field(status, 3)[0] === 2),
        ...attributes(field(group, 1)[0], 1),
        ...attributes(span, 9),
      })),
  );
}

function field(message, wanted) {
  const reader = new BinaryReader(message);
  const values = [];
  while (reader.pos < reader.len) {
    const [number, type] = reader.tag();
    if (number !== wanted) reader.skip(type);
    else values.push(type === WireType.Varint ? reader.uint32() : Buffer.from(reader.bytes()));
  }
  return values;
}

/** Waits for a process's first JSON log line with these fields. */
export async function logged(process, wanted) {
  const find = () =>
    process.lines
      .filter((line) => line.startsWith("{"))
      .map((line) => JSON.parse(line))
      .find((entry) => Object.entries(wanted).every(([key, is]) => entry[key] === is));
  await process.until(find, JSON.stringify(wanted));
  return find();
}

/** The status server of a process that was given `--metrics-addr 127.0.0.1:0`. */
export async function statusOf(process) {
  const find = () => /(http:\/\/[\d.:]+)\/metrics/.exec(process.stderr)?.[1];
  await process.until(find, "where it serves metrics");
  const get = async (path, options) => {
    const response = await fetch(`${find()}${path}`, options);
    return `${response.status} ${(await response.text()).trim()}`;
  };
  return {
    address: find().replace("http://", ""),
    get,
    /** Polls, as a monitoring system would. */
    shows: (path, wanted) =>
      vi.waitFor(async () => expect(await get(path)).toMatch(wanted), { timeout: 30_000 }),
  };
}
