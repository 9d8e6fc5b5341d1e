import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import { pipeline } from "node:stream/promises";
import { createGunzip } from "node:zlib";
import { Parser, type ReadEntry } from "tar";
import { decodeTextFile } from "../../platform/decode-text.ts";
import { codeOf, ExplainedError, messageOf } from "../../platform/errors.ts";
import { FORMAT, MANIFEST, MANIFEST_FILE, type Manifest } from "./manifest.ts";

/** These two are read into memory. */
const KEPT = [MANIFEST_FILE, "core.yaml"];
const MAX_KEPT_BYTES = 256_000_000;

export interface Verified extends Manifest {
  /** Of all its files, unpacked. */
  readonly bytes: number;
  /** The text of its `core.yaml`. */
  readonly coreYaml: string;
}

interface Seen {
  readonly sha256: string;
  readonly size: number;
  readonly text: string;
}

/** Reads a whole archive, writing nothing. It must hold just what its manifest says. */
export async function verifyBackup(file: string): Promise<Verified> {
  try {
    const seen = await readArchive(file);
    const manifest = parseManifest(seen.get(MANIFEST_FILE)?.text);
    for (const { path, sha256 } of manifest.files) {
      if (seen.get(path)?.sha256 !== sha256) throw new Error(`${path} is missing or has changed`);
    }
    if (seen.size !== manifest.files.length + 1) throw new Error("files have been added to it");
    const bytes = [...seen.values()].reduce((sum, { size }) => sum + size, 0);
    return { ...manifest, bytes, coreYaml: seen.get("core.yaml")?.text ?? "" };
  } catch (error) {
    if (error instanceof ExplainedError) throw error;
    if (/^E[A-Z]+$/.test(String(codeOf(error)))) {
      throw new ExplainedError(
        `Cannot read ${file}: ${messageOf(error)}`,
        "Check its name and permissions.",
      );
    }
    const problem = `${file} is damaged, or is not a backup: ${messageOf(error)}`;
    throw new ExplainedError(problem, "Nothing was changed. Try another.", error);
  }
}

async function readArchive(file: string): Promise<Map<string, Seen>> {
  const seen = new Map<string, Seen>();
  let fault: Error | undefined;
  const onReadEntry = (entry: ReadEntry): void => {
    const { path, size, type } = entry;
    if (type !== "File" || seen.has(path)) fault ??= new Error(`${path} does not belong in it`);
    const hash = createHash("sha256");
    const chunks: Buffer[] = [];
    entry.on("end", () =>
      seen.set(path, {
        size,
        sha256: hash.digest("hex"),
        text: decodeTextFile(Buffer.concat(chunks)),
      }),
    );
    entry.on("data", (chunk: Buffer) => {
      hash.update(chunk);
      if (KEPT.includes(path) && size <= MAX_KEPT_BYTES) chunks.push(chunk);
    });
  };
  const parser = new Parser({ strict: true, onReadEntry }).on("error", (error: Error) => {
    fault ??= error;
  });
  // Entries are taken as fast as they are written, so the parser holds nothing back.
  await pipeline(createReadStream(file), createGunzip(), async (chunks: AsyncIterable<Buffer>) => {
    for await (const chunk of chunks) {
      parser.write(chunk);
      if (fault) throw fault;
    }
  });
  parser.end();
  if (fault) throw fault;
  return seen;
}

function parseManifest(text: string | undefined): Manifest {
  if (text === undefined) throw new Error(`it has no ${MANIFEST_FILE}`);
  const value: unknown = JSON.parse(text);
  const { format, version } = value as { format?: unknown; version?: unknown };
  if (Number(format) > FORMAT) {
    throw new ExplainedError(
      `The backup is from a newer release, ${version}`,
      "Upgrade the server first.",
    );
  }
  const { data } = MANIFEST.safeParse(value);
  if (!data) throw new Error(`its ${MANIFEST_FILE} is not valid`);
  return data;
}
