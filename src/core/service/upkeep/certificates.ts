import { RENEWAL_CHECK_MS, ROLES } from "../../../platform/certificates/identity.ts";
import { renewCertificates } from "../../../platform/certificates/provision.ts";
import { messageOf } from "../../../platform/errors.ts";
import type { Logger } from "../../../platform/log.ts";
import { repeat } from "./repeat.ts";

/** Renews what is due. One that cannot be renewed may last for years yet, and stops nothing. */
export async function renewDueCertificates(folder: string, log: Logger): Promise<void> {
  for (const role of ROLES) {
    try {
      if ((await renewCertificates(folder, [role])).length > 0) log.info(`Renewed ${role}.crt.`);
    } catch (error) {
      log.warn(`Cannot keep ${role}.crt renewed. ${messageOf(error)}`);
    }
  }
}

export function keepCertificatesRenewed(
  folder: string,
  log: Logger,
  reload: () => void,
  signal: AbortSignal,
): Promise<void> {
  return repeat(RENEWAL_CHECK_MS, signal, async () => {
    await renewDueCertificates(folder, log);
    try {
      reload();
    } catch (error) {
      log.warn(`Keeping the certificate in use. ${messageOf(error)}`);
    }
    return RENEWAL_CHECK_MS;
  });
}
