import { createPrivateKey, X509Certificate } from "node:crypto";
import { readFileSync, unwatchFile, watchFile } from "node:fs";
import { createSecureContext, type SecureContextOptions } from "node:tls";
import { ExplainedError, messageOf } from "../../platform/errors.ts";
import type { Logger } from "../../platform/log.ts";

/** The files are polled, because renewal tools replace links and folders, which a watcher misses. */
const POLL_MS = 1000;

export interface CertificateFiles {
  readonly cert: string;
  readonly key: string;
}

/** Reads the admin's certificate, or throws an `ExplainedError` if clients could not use it. */
export function readCertificate(files: CertificateFiles): SecureContextOptions {
  const cert = read(files.cert, "tls_cert", "certificate", (pem) => {
    createSecureContext({ cert: pem });
    return new X509Certificate(pem);
  });
  const key = read(files.key, "tls_key", "private key with no passphrase", createPrivateKey);
  if (!cert.parsed.checkPrivateKey(key.parsed)) {
    throw new ExplainedError(
      `The key in ${files.key} is not the key of the certificate in ${files.cert}`,
      "Set tls_cert and tls_key to a pair, with the server's own certificate first in its file.",
    );
  }
  if (Date.parse(cert.parsed.validTo) < Date.now()) {
    throw new ExplainedError(
      `The certificate in ${files.cert} expired on ${cert.parsed.validTo}, and the machine's clock says ${new Date().toUTCString()}`,
      "Renew it, or set the clock.",
    );
  }
  return { cert: cert.pem, key: key.pem, minVersion: "TLSv1.2" };
}

/** Passes on each good renewal, and logs each bad one. Gives the function that stops watching. */
export function watchCertificate(
  files: CertificateFiles,
  log: Logger,
  use: (certificate: SecureContextOptions) => void,
): () => void {
  const reload = (): void => {
    try {
      use(readCertificate(files));
      log.info({ file: files.cert }, "Loaded the renewed TLS certificate.");
    } catch (error) {
      log.warn(`Keeping the old TLS certificate. ${messageOf(error)}`);
    }
  };
  const paths = [files.cert, files.key];
  for (const path of paths) watchFile(path, { interval: POLL_MS, persistent: false }, reload);
  return () => {
    for (const path of paths) unwatchFile(path, reload);
  };
}

function read<T>(
  path: string,
  setting: string,
  kind: string,
  parse: (pem: Buffer) => T,
): { pem: Buffer; parsed: T } {
  try {
    const pem = readFileSync(path);
    return { pem, parsed: parse(pem) };
  } catch (error) {
    throw new ExplainedError(
      `Cannot use ${path}: ${messageOf(error)}`,
      `Set ${setting} to a readable file that holds a PEM ${kind}.`,
      error,
    );
  }
}
