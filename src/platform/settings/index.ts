// Every setting, once. The key `grpc_addr` in a config file is also the flag `--grpc-addr` and the
// variable `HOLOMUSH_GRPC_ADDR`.

import * as z from "zod";
import { buildingSettings } from "./building.ts";
import { emailSettings } from "./email.ts";
import { gameSettings } from "./game.ts";
import { address, count, list, seconds, text, toggle } from "./kinds.ts";
import { pluginSettings } from "./plugins.ts";
import { storeSettings } from "./store.ts";
import { telemetrySettings } from "./telemetry.ts";
import { telnetSettings } from "./telnet.ts";
import { upkeepSettings } from "./upkeep.ts";
import { webSettings } from "./web.ts";

const logSettings = {
  log_format: z.enum(["text", "json"]).prefault("text").describe("How log lines are written."),
  log_level: z
    .enum(["debug", "info", "warn", "error"])
    .prefault("info")
    .describe("The least severe log lines to write."),
};

export const CORE_SETTINGS = z.object({
  grpc_addr: address.prefault("localhost:9000").describe("Where the Core listens for gRPC."),
  grace_seconds: seconds
    .prefault(300)
    .describe("How long a character stays in the game after its connection drops."),
  api_idle_seconds: seconds
    .prefault(1800)
    .describe("How long an API session lasts with no call and no subscription."),
  ...storeSettings,
  ...gameSettings,
  ...buildingSettings,
  ...emailSettings,
  ...pluginSettings,
  ...logSettings,
  ...telemetrySettings,
  ...upkeepSettings,
});

export const GATEWAY_SETTINGS = z.object({
  core_addr: list(address)
    .refine((addresses) => addresses.length > 0, "expected at least one host:port")
    .prefault("localhost:9000")
    .describe("Where the Gateway finds the Core. With standbys, list them all: a:9000,b:9000."),
  game_id: text
    .optional()
    .describe("The game that the Core must be. Default: the one in the Gateway's certificate."),
  ...telnetSettings,
  ...webSettings,
  rate_limits: toggle
    .prefault(true)
    .describe("Limit the rate of commands, and what one address may do. Turn off for load tests."),
  max_connections: count().prefault(16_000).describe("Connections to one Gateway."),
  max_draining_gateways: count()
    .prefault(3)
    .describe("Replaced Gateways that keep their players. Past it, the oldest's must reconnect."),
  connections_per_address: count().prefault(30).describe("Open connections from one address."),
  logins_per_minute: count().prefault(20).describe("Login attempts from one address."),
  accounts_per_hour: count().prefault(10).describe("New accounts and guests from one address."),
  login_seconds: seconds
    .prefault(300)
    .describe("How long a connection may stay at the login screen."),
  max_unread_bytes: count(1024)
    .prefault(1024 * 1024)
    .describe("Output held for a client that reads slowly. The rest waits in the game's log."),
  stall_seconds: seconds
    .prefault(120)
    .describe(
      "How long a client with that much unread may read nothing, before it is disconnected.",
    ),
  ...logSettings,
  ...telemetrySettings,
});

export type CoreSettings = z.output<typeof CORE_SETTINGS>;
export type GatewaySettings = z.output<typeof GATEWAY_SETTINGS>;
