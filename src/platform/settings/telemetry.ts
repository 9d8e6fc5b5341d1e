import * as z from "zod";
import { address } from "./kinds.ts";

const ENDPOINT =
  "expected a URL such as http://localhost:4318, with any credentials in OTEL_EXPORTER_OTLP_HEADERS instead";

export const telemetrySettings = {
  otlp_endpoint: z
    .string(ENDPOINT)
    .refine((text) => /^https?:\/\/[^/@]+(\/|$)/.test(text) && URL.canParse(text), ENDPOINT)
    .optional()
    .describe(
      "The OpenTelemetry collector that traces are sent to, over OTLP/HTTP. Default: none.",
    ),
  metrics_addr: address
    .optional()
    .describe("Where to serve /metrics, /healthz and /readyz over HTTP. Default: nowhere."),
};

export type TelemetrySettings = z.output<z.ZodObject<typeof telemetrySettings>>;
