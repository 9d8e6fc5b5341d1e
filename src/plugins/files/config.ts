import * as z from "zod";
import { didYouMean } from "../../platform/suggest.ts";

export type ConfigValue = string | number | boolean | readonly string[];
export type Config = Readonly<Record<string, ConfigValue>>;

export const CONFIG_FIELD = z.strictObject({
  type: z
    .enum(["string", "number", "integer", "boolean", "list"])
    .describe("A list is of strings."),
  description: z.string().optional(),
  default: z
    .union([z.string(), z.number(), z.boolean(), z.array(z.string())])
    .optional()
    .describe("The value when core.yaml gives none."),
  required: z.boolean().optional().describe("The plugin does not load without a value."),
  min: z.number().optional().describe("The least that a number may be."),
  max: z.number().optional().describe("The most that a number may be."),
  choices: z
    .array(z.union([z.string(), z.number()]))
    .optional()
    .describe("The only values allowed."),
  secret: z.boolean().optional().describe("The value is kept out of logs and listings."),
});

export type ConfigField = z.output<typeof CONFIG_FIELD>;
type ConfigFields = Readonly<Record<string, ConfigField>>;

const TYPES: Record<ConfigField["type"], [name: string, fits: (value: unknown) => boolean]> = {
  string: ["text, in quotes if it looks like a number", (value) => typeof value === "string"],
  number: ["a number", Number.isFinite],
  integer: ["a whole number", Number.isInteger],
  boolean: ["true or false", (value) => typeof value === "boolean"],
  list: [
    "a list of text",
    (value) => Array.isArray(value) && value.every((item) => typeof item === "string"),
  ],
};

/** What is wrong with a value, if anything. It never repeats the value, which may be a secret. */
export function problemWith(
  { type, min, max, choices }: ConfigField,
  value: unknown,
): string | undefined {
  const [name, fits] = TYPES[type];
  if (!fits(value)) return `expected ${name}`;
  if (typeof value === "number" && value < (min ?? value)) return `expected at least ${min}`;
  if (typeof value === "number" && value > (max ?? value)) return `expected at most ${max}`;
  const isChoice = (item: unknown): boolean => choices?.includes(item as string) ?? true;
  return [value].flat().every(isChoice) ? undefined : `expected one of ${choices?.join(", ")}`;
}

/** The admin's values for a plugin, checked, over its defaults. */
export function resolveConfig(
  plugin: string,
  fields: ConfigFields,
  given: Readonly<Record<string, unknown>> = {},
): Config {
  const fail = (key: string, problem: string): never => {
    throw new Error(`core.yaml: plugins.${plugin}.${key}: ${problem}`);
  };
  for (const key of Object.keys(given).filter((key) => !Object.hasOwn(fields, key))) {
    fail(key, `the plugin has no such setting.${didYouMean(key, Object.keys(fields))}`);
  }
  const entries = Object.entries(fields).flatMap(([key, field]) => {
    const value = (Object.hasOwn(given, key) ? given[key] : undefined) ?? field.default;
    if (value === undefined) return field.required ? fail(key, "this must be set") : [];
    const problem = problemWith(field, value);
    return problem ? fail(key, problem) : [[key, value]];
  });
  return Object.fromEntries(entries);
}

export function secretsIn(fields: ConfigFields, config: Config): string[] {
  return Object.entries(config)
    .flatMap(([key, value]) => (fields[key]?.secret ? [value].flat().map(String) : []))
    .filter(Boolean);
}
