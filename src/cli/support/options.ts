import { join } from "node:path";
import { type Command, Option } from "commander";
import type { z } from "zod";
import { formatAddress } from "../../platform/address.ts";
import { findHome, type Home } from "../../platform/home.ts";
import {
  CORE_SETTINGS,
  type CoreSettings,
  GATEWAY_SETTINGS,
  type GatewaySettings,
} from "../../platform/settings/index.ts";
import { type Flags, flagOf, loadSettings } from "../../platform/settings/load.ts";

export function withHome(command: Command): Command {
  return command.option("--home <folder>", "The folder that holds all of the game's files.");
}

export function homeOf(command: Command): Home {
  return findHome(command.opts<{ home?: string }>().home);
}

/** Adds `--home`, and a flag for each setting. */
export function withSettings(
  command: Command,
  shape: Readonly<Record<string, z.ZodType>>,
): Command {
  withHome(command);
  for (const [key, schema] of Object.entries(shape)) {
    const fallback = schema.safeParse(undefined).data;
    const shown = showDefault(fallback);
    const help = `${schema.description}${shown && ` Default: ${shown}.`}`;
    let flag = `${flagOf(key)} <value>`;
    if (typeof fallback === "boolean") flag = flagOf(fallback ? `no_${key}` : key);
    command.addOption(new Option(flag, help));
  }
  return command;
}

/** A setting's default as it would be typed, or "" if it has none. */
export function showDefault(value: unknown): string {
  if (Array.isArray(value)) return value.map(showDefault).join(",");
  if (typeof value !== "object" || value === null) return String(value ?? "");
  return "host" in value && "port" in value
    ? formatAddress({ host: String(value.host), port: Number(value.port) })
    : "";
}

/** The settings that were given on the command line, by config key. */
export function flagsOf(command: Command): Flags {
  const given = command.options.filter(
    (option) => command.getOptionValueSource(option.attributeName()) === "cli",
  );
  return Object.fromEntries(
    given.map((option) => [
      option.name().replace(/^no-/, "").replaceAll("-", "_"),
      command.getOptionValue(option.attributeName()),
    ]),
  );
}

export function coreSettingsOf(command: Command): CoreSettings {
  return loadSettings(CORE_SETTINGS, join(homeOf(command).config, "core.yaml"), flagsOf(command));
}

export function gatewaySettingsOf(command: Command): GatewaySettings {
  return loadSettings(
    GATEWAY_SETTINGS,
    join(homeOf(command).config, "gateway.yaml"),
    flagsOf(command),
  );
}
