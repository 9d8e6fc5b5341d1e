// Reads a URL's TLS parameters as libpq does. The driver's own reading makes every mode `verify-full`.
import { existsSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import type { ConnectionOptions } from "node:tls";
import { ExplainedError, messageOf } from "../../../platform/errors.ts";

const MODES = ["disable", "allow", "prefer", "require", "verify-ca", "verify-full"];
/** The driver's own spellings. */
const SSL_FLAGS: Record<string, string> = {
  true: "verify-full",
  1: "verify-full",
  0: "disable",
  false: "disable",
  "no-verify": "no-verify",
};
/** Each with the file in `~/.postgresql` that is used if the parameter is absent. */
const FILES = {
  sslrootcert: "root.crt",
  sslcrl: "root.crl",
  sslcert: "postgresql.crt",
  sslkey: "postgresql.key",
};
const PARAMETERS = ["ssl", "sslmode", "sslpassword", "uselibpqcompat", ...Object.keys(FILES)];

export interface TlsPlan {
  /** The URL without its TLS parameters, which would override `attempts` in the driver. */
  readonly url: string;
  /** The ways to connect, in the order to try them. `false` is without TLS. */
  readonly attempts: readonly (ConnectionOptions | false)[];
}

export function planTls(url: string): TlsPlan {
  const { hostname, searchParams: given } = new URL(url);
  const mode = modeOf(given);
  const [base = "", query = ""] = url.split(/\?(.*)/s);
  const others = query.split("&").filter((pair) => !PARAMETERS.includes(pair.split("=")[0] ?? ""));
  const bare = `${base}?${others.join("&")}`;

  const host = given.get("host") || hostname || process.env.PGHOST || "";
  const isUnixSocket = /^(\/|%2f)/i.test(host);
  if (mode === "disable" || isUnixSocket) return { url: bare, attempts: [false] };
  const tls = optionsFor(mode, given);
  if (mode === "allow") return { url: bare, attempts: [false, tls] };
  return { url: bare, attempts: mode === "prefer" ? [tls, false] : [tls] };
}

function modeOf(given: URLSearchParams): string {
  const isDirect = (given.get("sslnegotiation") ?? process.env.PGSSLNEGOTIATION) === "direct";
  const namesAuthority = given.has("sslrootcert") || process.env.PGSSLROOTCERT === "system";
  const mode =
    given.get("sslmode") ||
    SSL_FLAGS[given.get("ssl") ?? ""] ||
    process.env.PGSSLMODE ||
    (namesAuthority || isDirect ? "verify-full" : "prefer");
  if (MODES.includes(mode) || mode === "no-verify") return mode;
  throw new ExplainedError(`"${mode}" is not an sslmode`, `Use one of ${MODES.join(", ")}.`);
}

function optionsFor(mode: string, given: URLSearchParams): ConnectionOptions {
  const ca = readFile("sslrootcert", given);
  const cert = readFile("sslcert", given);
  const isChainChecked = mode.startsWith("verify-") || (ca !== undefined && mode !== "no-verify");
  // A public authority signs for anyone, so without a private one the name must be checked too.
  const isNameChecked = mode === "verify-full" || (isChainChecked && ca === undefined);
  return {
    ca,
    crl: ca && readFile("sslcrl", given),
    cert,
    key: cert && readFile("sslkey", given),
    passphrase: given.get("sslpassword") ?? undefined,
    rejectUnauthorized: isChainChecked,
    ...(isNameChecked ? {} : { checkServerIdentity: () => undefined }),
  };
}

function readFile(parameter: keyof typeof FILES, given: URLSearchParams): Buffer | undefined {
  const named = given.get(parameter) || process.env[`PG${parameter.toUpperCase()}`];
  if (parameter === "sslrootcert" && named === "system") return undefined;
  const path = named || join(homedir(), ".postgresql", FILES[parameter]);
  if (!named && !existsSync(path)) return undefined;
  try {
    return readFileSync(path);
  } catch (error) {
    throw new ExplainedError(
      `Cannot read the database's ${parameter}: ${messageOf(error)}`,
      "Correct its path in the URL, or its permissions.",
    );
  }
}
