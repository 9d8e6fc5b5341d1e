import { createServer, type IncomingMessage } from "node:http";
import { type Address, formatAddress, type Listen, listen } from "../address.ts";
import { messageOf } from "../errors.ts";
import type { Logger } from "../log.ts";

const MAX_CONNECTIONS = 64;
const IDLE_MS = 10_000;

/** How one process is doing. */
export interface Status {
  readonly process: string;
  /** Why it cannot serve players, if it cannot. */
  readonly unready?: string | undefined;
  /** In the Prometheus text format, if they were asked for. */
  readonly metrics?: string | undefined;
}

export type StatusSource = (withMetrics: boolean) => Promise<Status>;

/** Serves `/metrics`, `/healthz` and `/readyz` for one process or several, until this one exits. */
export async function serveStatus(
  address: Address,
  sources: readonly StatusSource[],
  log: Logger,
  listenOn: Listen = listen,
): Promise<void> {
  const server = createServer(async (request, response) => {
    const [code, text] = await answer(request, sources).catch((error: unknown) => {
      log.warn(`Cannot collect metrics: ${messageOf(error)}`);
      return [500, "The log has the details."] as const;
    });
    response.writeHead(code, {
      "content-type": "text/plain; version=0.0.4; charset=utf-8",
      "cache-control": "no-store",
      allow: "GET, HEAD",
    });
    response.end(`${text}\n`);
  });
  server.maxConnections = MAX_CONNECTIONS;
  server.timeout = IDLE_MS;
  const bound = await listenOn(server, address, "--metrics-addr");
  server.on("error", (error) => {
    if (server.listening) log.warn(`A request for metrics failed: ${messageOf(error)}`);
  });
  log.info({ url: `http://${formatAddress(bound)}/metrics` }, "Serving metrics.");
}

async function answer(
  { method, url = "" }: IncomingMessage,
  sources: readonly StatusSource[],
): Promise<[code: number, text: string]> {
  const ask = (withMetrics: boolean): Promise<Status[]> =>
    Promise.all(sources.map((source) => source(withMetrics)));
  if (method !== "GET" && method !== "HEAD") return [405, "Use GET."];
  switch (url.split("?")[0]) {
    case "/healthz":
      return [200, "ok"];
    case "/readyz": {
      const reasons = (await ask(false)).flatMap(({ process, unready }) =>
        unready ? `${process}: ${unready}` : [],
      );
      return reasons.length > 0 ? [503, reasons.join("\n")] : [200, "ready"];
    }
    case "/metrics":
      return [200, mergeMetrics(await ask(true))];
    default:
      return [404, "Try /metrics, /healthz or /readyz."];
  }
}

/** The format wants each metric described once, with all of its samples together. */
function mergeMetrics(statuses: readonly Status[]): string {
  const families = new Map<string, string[]>();
  for (const { process, unready, metrics = "" } of statuses) {
    const readiness = [
      "# HELP holomush_ready 1 if the process can serve players.",
      "# TYPE holomush_ready gauge",
      `holomush_ready{process="${process}"} ${unready ? 0 : 1}`,
    ].join("\n");
    for (const family of `${readiness}\n${metrics}`.split(/^(?=# HELP )/m)) {
      const [help = "", type = "", ...samples] = family.trim().split("\n");
      families.set(help, [...(families.get(help) ?? [help, type]), ...samples]);
    }
  }
  return [...families.values()].flat().join("\n");
}
