import * as z from "zod";
import { count, fromText } from "./kinds.ts";

const HOURS = "expected a number of hours from 0, for never, up to 8760";
const KINDS = "expected days for each kind of stream, such as location: 90";

/** A flag or a variable gives `location=90,channel=30`. */
function fromPairs(value: unknown): unknown {
  if (typeof value !== "string") return value;
  const pairs = value.split(/[\s,]+/).filter(Boolean);
  return Object.fromEntries(pairs.map((pair) => [pair.split("=")[0], pair.replace(/^[^=]*=/, "")]));
}

export const upkeepSettings = {
  retention_days: z
    .preprocess(fromPairs, z.record(z.string().regex(/^[a-z][a-z0-9_-]*$/), count(), KINDS))
    .prefault({})
    .describe(
      "How long history is kept, by kind of stream. As a flag or variable: location=90,channel=30. Default: for ever.",
    ),
  backup_hours: z
    .preprocess(fromText, z.number(HOURS).min(0, HOURS).max(8760, HOURS))
    .prefault(24)
    .describe("The time between scheduled backups. 0 turns them off."),
  backups_kept: count().prefault(7).describe("How many scheduled backups are kept."),
  backup_folder: z
    .string("expected the path of a folder")
    .optional()
    .describe("Where scheduled backups go. Default: backups, beside the data folder."),
};
