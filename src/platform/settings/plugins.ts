import * as z from "zod";
import { count } from "./kinds.ts";

/** A flag or a variable gives the whole setting as JSON. */
function fromJson(value: unknown): unknown {
  try {
    return typeof value === "string" ? JSON.parse(value) : value;
  } catch {
    return value;
  }
}

const values = z
  .record(z.string(), z.unknown(), 'expected settings, each as "key: value"')
  .nullable()
  .transform((given) => given ?? {});

export const pluginSettings = {
  plugins: z
    .preprocess(
      fromJson,
      z.record(z.string(), values, "expected settings under each plugin's name"),
    )
    .prefault({})
    .describe("Each plugin's own settings, under its name. As a flag or variable, in JSON."),
  plugin_store_mib: count()
    .prefault(16)
    .describe("The MiB that each plugin's key-value store holds."),
};
