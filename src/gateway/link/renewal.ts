import { join } from "node:path";
import {
  isDueForRenewal,
  keyIdOf,
  RENEWAL_CHECK_MS,
  readIdentity,
} from "../../platform/certificates/identity.ts";
import { messageOf } from "../../platform/errors.ts";
import type { Logger } from "../../platform/log.ts";
import { writeFileAtomically } from "../../platform/write-file.ts";
import type { CoreConnection } from "./connection.ts";

/** Asks the Core for a new certificate when one is due. The link uses it from its next connection. */
export function keepCertificateRenewed(
  connection: CoreConnection,
  certs: string,
  log: Logger,
): void {
  const check = (): void =>
    void renewIfDue(connection, certs, log).catch((error: unknown) =>
      log.warn(`Cannot renew gateway.crt, and will try again tomorrow: ${messageOf(error)}`),
    );
  // Players are attached first.
  connection.on("up", () => setImmediate(check));
  setInterval(check, RENEWAL_CHECK_MS).unref();
}

async function renewIfDue(connection: CoreConnection, certs: string, log: Logger): Promise<void> {
  if (!connection.isUp || !isDueForRenewal(readIdentity(certs, "gateway"))) return;
  const { certificate } = await connection.call<{ certificate: string }>(
    "RenewCertificate",
    ({ gateway }, ...rest) => gateway.renewCertificate({}, ...rest),
    AbortSignal.timeout(RENEWAL_CHECK_MS),
  );
  // The files may have been replaced since the link was made.
  if (keyIdOf(certificate) !== keyIdOf(readIdentity(certs, "gateway").cert)) return;
  writeFileAtomically(join(certs, "gateway.crt"), certificate);
  log.info("Renewed gateway.crt.");
}
