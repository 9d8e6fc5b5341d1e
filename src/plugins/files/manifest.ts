import { readFileSync } from "node:fs";
import { join } from "node:path";
import semver from "semver";
import * as z from "zod";
import { PACKAGE_ROOT } from "../../platform/home.ts";
import { didYouMean, nearMisses } from "../../platform/suggest.ts";
import { readYamlFile } from "../../platform/yaml-file.ts";
import { capabilityMatcher, knownCapabilities } from "../api/capabilities.ts";
import { isHostEntry } from "../http/hosts.ts";
import { MAX_TIMER_SECONDS } from "../limits.ts";
import { CONFIG_FIELD, problemWith } from "./config.ts";

export const PLUGIN_NAME = /^[a-z0-9][a-z0-9-]{0,63}$/;
export const NAME_RULE = "a name has up to 64 lower-case letters, digits and hyphens";

const { version: ENGINE } = JSON.parse(
  readFileSync(join(PACKAGE_ROOT, "package.json"), "utf8"),
) as { version: string };

const MAX_POWERS = 20;
const POWER_NAME = /^[a-z][a-z0-9_]{0,31}$/;
const POWER_RULE = "a power's name has up to 32 lower-case letters, digits and _";

const VERSION = "expected a version such as 1.0.0";
const HOST = "expected a host in lower case, such as example.com, *.example.com or 127.0.0.1:8080";
const names = z.array(z.string().min(1), "expected a list, with a dash before each item");
const path = z.string().min(1);

const LUA = z.strictObject({ entry: path.describe("The file to run, in the plugin's folder.") });
const BINARY = z.strictObject({
  executable: path.describe("The program to run, relative to the plugin's folder."),
  args: z.array(z.coerce.string()).default([]).describe("Its arguments."),
  env: z
    .record(z.string(), z.coerce.string())
    .default({})
    .describe("Variables to add to its environment."),
});

export const MANIFEST = z.strictObject({
  name: z.string().regex(PLUGIN_NAME, NAME_RULE).describe("Unique among the game's plugins."),
  version: z.string(VERSION).refine(semver.valid, VERSION).describe("A semantic version."),
  type: z.enum(["lua", "binary"]),
  description: z.string().optional().describe("What it does, in a sentence."),
  engine: z
    .string()
    .refine(semver.validRange, 'expected a range such as ">=0.1.0"')
    .refine(
      (range) => !semver.validRange(range) || semver.satisfies(ENGINE, range),
      `this server is version ${ENGINE}, which is outside that range`,
    )
    .optional()
    .describe("The versions of the server that it works with, as a semver range."),
  events: names.optional().describe("The event types that it hears. Default: all."),
  streams: names.default(["location:*", "global:*"]).describe("The streams that it hears."),
  keywords: names
    .optional()
    .describe("It hears only events whose JSON payload has one of these texts, in any case."),
  sleep_after_seconds: z
    .number("expected a number of seconds")
    .positive()
    .max(MAX_TIMER_SECONDS)
    .optional()
    .describe("Its process ends after this long with no work, and starts again on demand."),
  capabilities: z
    .array(z.string().superRefine(checkCapability), "expected a list, with a dash before each item")
    .default([])
    .describe("What it may do. Patterns may have * and **."),
  requires: z
    .array(z.string().regex(PLUGIN_NAME, NAME_RULE), "expected a list, such as [bank]")
    .default([])
    .describe("The plugins that it calls, and does not load without."),
  hosts: z
    .array(z.string().refine(isHostEntry, HOST), "expected a list, such as [example.com]")
    .default([])
    .describe("Where its HTTP requests may go."),
  powers: z
    .record(
      z.string().regex(POWER_NAME),
      z
        .string()
        .max(200)
        .regex(/^\P{Cc}+$/u, "expected one sentence, on one line"),
      {
        error: ({ code }) =>
          code === "invalid_key" ? POWER_RULE : "expected names, each with a sentence",
      },
    )
    .refine(
      (powers) => Object.keys(powers).length <= MAX_POWERS,
      `a plugin can have ${MAX_POWERS} powers`,
    )
    .default({})
    .describe("Permissions that staff can grant as <plugin>.<name>, each with what it allows."),
  config: z
    .record(z.string(), CONFIG_FIELD.superRefine(checkDefault))
    .default({})
    .describe("Its settings, which the admin gives values in core.yaml."),
  "lua-plugin": LUA.optional(),
  "binary-plugin": BINARY.optional(),
});

export type Manifest = z.output<typeof MANIFEST>;

/** Throws an error with the file, line and field of each mistake. */
export function readManifest(file: string): Manifest {
  const { value, locate } = readYamlFile(file);
  const result = MANIFEST.superRefine(checkSection).safeParse(withoutBlanks(value), {
    error: ({ input }) => (input === undefined ? "this is required" : undefined),
  });
  if (result.success) return result.data;
  const problems = result.error.issues.flatMap((issue) =>
    issue.code === "unrecognized_keys"
      ? issue.keys.map((key) => ({
          path: [...issue.path, key],
          message: `unknown key.${didYouMean(key, keysAt(issue.path))}`,
        }))
      : [issue],
  );
  const lines = problems.map(
    ({ path, message }) => `${locate(path)}: ${path.join(".") || "the manifest"}: ${message}`,
  );
  throw new Error(lines.join("\n"));
}

/** A key with nothing after it counts as left out. */
function withoutBlanks(value: unknown): unknown {
  if (typeof value !== "object" || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value ?? {}).filter(([, field]) => field !== null));
}

function keysAt([section]: readonly PropertyKey[]): string[] {
  const schemas = { "lua-plugin": LUA, "binary-plugin": BINARY, config: CONFIG_FIELD };
  return Object.keys((schemas[section as keyof typeof schemas] ?? MANIFEST).shape);
}

function checkSection(manifest: Manifest, context: z.RefinementCtx): void {
  const section = `${manifest.type}-plugin` as const;
  if (manifest[section]) return;
  context.addIssue({ code: "custom", path: [section], message: "this is required" });
}

function checkCapability(pattern: string, context: z.RefinementCtx): void {
  const known = knownCapabilities();
  if (known.some(capabilityMatcher([pattern]))) return;
  // A plugin may have streams of its own, unless the prefix looks like a slip.
  const prefix = /^events\.emit\.([a-z][a-z0-9_-]*)$/.exec(pattern)?.[1];
  const prefixes = known.flatMap((name) => /^events\.emit\.(.*)/.exec(name)?.[1] ?? []);
  if (prefix && nearMisses(prefix, prefixes).length === 0) return;
  const hint = didYouMean(pattern, known) || ` There are ${known.join(", ")}.`;
  context.addIssue(`"${pattern}" is not a capability.${hint}`);
}

function checkDefault(field: z.output<typeof CONFIG_FIELD>, context: z.RefinementCtx): void {
  const message = field.default === undefined ? undefined : problemWith(field, field.default);
  if (message) context.addIssue({ code: "custom", path: ["default"], message });
}
