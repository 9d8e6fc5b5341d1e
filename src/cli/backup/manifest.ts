// A backup is a gzipped tar of a home, with its database as an SQLite file and a manifest.
import { join } from "node:path";
import * as z from "zod";
import type { Home } from "../../platform/home.ts";

export const MANIFEST_FILE = "backup.json";
export const DATABASE_FILE = "data/holomush.db";
/** A release refuses a format that is higher than its own. */
export const FORMAT = 1;

const path = z
  .string()
  .refine((text) => text.split("/").every((part) => !["", ".", ".."].includes(part)));
const mode = z.int().min(0).max(0o777);

export const MANIFEST = z
  .object({
    format: z.literal(FORMAT),
    /** Of the server that made it. */
    version: z.string(),
    createdMs: z.int(),
    folders: z.array(z.object({ path, mode })),
    files: z.array(z.object({ path, mode, sha256: z.string() })),
    /** Symbolic links are only here, so that unpacking can never follow one. */
    links: z.array(z.object({ path, target: z.string() })),
  })
  .refine(({ files }) => files.some((file) => file.path === DATABASE_FILE))
  .refine(({ folders, files, links }) => {
    const paths = [...folders, ...files, ...links].map((entry) => entry.path);
    return !links.some((link) => paths.some((other) => other.startsWith(`${link.path}/`)));
  });

export type Manifest = z.output<typeof MANIFEST>;

/** Where an archive's path is in a home, whose two halves need not be in one folder. */
export function placeIn(home: Home, archived: string): string {
  const isState = /^(data|plugins)(\/|$)/.test(archived);
  return join(isState ? join(home.data, "..") : home.config, archived);
}
