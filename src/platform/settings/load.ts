import { existsSync } from "node:fs";
import type { z } from "zod";
import { ExplainedError } from "../errors.ts";
import { didYouMean } from "../suggest.ts";
import { readYamlFile, type YamlFile } from "../yaml-file.ts";

export const flagOf = (key: string): string => `--${key.replaceAll("_", "-")}`;
export const variableOf = (key: string): string => `HOLOMUSH_${key.toUpperCase()}`;

/** Values from the command line, by config key. */
export type Flags = Readonly<Record<string, string | boolean | undefined>>;

/** Takes each setting from its flag, else its variable, else the file, else its default. */
export function loadSettings<Schema extends z.ZodObject>(
  schema: Schema,
  path: string,
  flags: Flags = {},
  env: NodeJS.ProcessEnv = process.env,
): z.output<Schema> {
  const file: YamlFile = existsSync(path) ? readYamlFile(path) : { value: {}, locate: () => path };
  const keys = Object.keys(schema.shape);
  const written = keysAndValues(file, keys);
  const variable = (key: string): string | undefined => env[variableOf(key)] || undefined;

  const result = schema.safeParse(
    Object.fromEntries(
      keys.map((key) => [key, flags[key] ?? variable(key) ?? written[key] ?? undefined]),
    ),
  );
  if (result.success) return result.data;

  const { path: field = [], message } = result.error.issues[0] ?? {};
  const key = String(field[0]);
  let source = `${file.locate(field)}: ${field.join(".")}`;
  if (variable(key) !== undefined) source = variableOf(key);
  if (flags[key] !== undefined) source = flagOf(key);
  throw new ExplainedError(`${source}: ${message}`, "Correct it, or leave it out for the default.");
}

function keysAndValues(file: YamlFile, known: string[]): Record<string, unknown> {
  const value = file.value ?? {};
  if (typeof value !== "object" || Array.isArray(value)) {
    throw new ExplainedError(
      `${file.locate([])}: expected settings`,
      'Write each as "key: value".',
    );
  }
  const unknown = Object.keys(value).find((key) => !known.includes(key));
  if (unknown !== undefined) {
    throw new ExplainedError(
      `${file.locate([unknown])}: "${unknown}" is not a setting of this file`,
      didYouMean(unknown, known).trim() || "Remove it; holomush start --help lists the settings.",
    );
  }
  return value as Record<string, unknown>;
}
