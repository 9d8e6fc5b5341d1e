import { RENEWAL_CHECK_MS, ROLES, type Role } from "../../../platform/certificates/identity.ts";
import { renewAuthority, renewCertificates } from "../../../platform/certificates/provision.ts";
import { messageOf } from "../../../platform/errors.ts";
import type { Logger } from "../../../platform/log.ts";
import { Semaphore } from "../../../platform/semaphore.ts";
import type { ClockWatch } from "./clock.ts";
import { repeat } from "./repeat.ts";

/** Renews what is due. One that cannot be renewed may last for years yet, and stops nothing. */
export async function renewDueCertificates(folder: string, log: Logger): Promise<void> {
  const renew = async (name: Role | "root-ca"): Promise<boolean> =>
    name === "root-ca"
      ? renewAuthority(folder)
      : (await renewCertificates(folder, [name])).length > 0;
  for (const name of ["root-ca", ...ROLES] as const) {
    try {
      if (await renew(name)) log.info(`Renewed ${name}.crt.`);
    } catch (error) {
      log.warn(`Cannot keep ${name}.crt renewed. ${messageOf(error)}`);
    }
  }
}

/** Looks daily, and whenever the clock jumps, which can make a certificate expire in a moment. */
export async function keepCertificatesRenewed(
  folder: string,
  log: Logger,
  reload: () => void,
  clock: ClockWatch,
  signal: AbortSignal,
): Promise<void> {
  const oneAtATime = new Semaphore(1);
  const renew = async (): Promise<number> => {
    await renewDueCertificates(folder, log);
    try {
      reload();
    } catch (error) {
      log.warn(`Keeping the certificate in use. ${messageOf(error)}`);
    }
    return RENEWAL_CHECK_MS;
  };
  clock.on("jump", () => void oneAtATime.take(renew));
  await repeat(RENEWAL_CHECK_MS, signal, () => oneAtATime.take(renew));
}
