import { join } from "node:path";
import { writeFileAtomically } from "../write-file.ts";
import {
  hasAuthorityKey,
  hasCertificate,
  type Identity,
  isDueForRenewal,
  type KeyPair,
  loadAuthority,
  ROLES,
  type Role,
  readIdentity,
} from "./identity.ts";

/** Makes whichever certificates are missing. A new authority is for the game `gameId`. */
export async function provisionCertificates(folder: string, gameId: string): Promise<void> {
  const hasAuthority = hasCertificate(folder, "root-ca");
  const missing = ROLES.filter((role) => !hasAuthority || !hasCertificate(folder, role));
  if (missing.length === 0) return;

  const { createAuthority, issueCertificate } = await import("./issue.ts");
  if (!hasAuthority) saveKeyPair(folder, "root-ca", await createAuthority(gameId));
  const authority = loadAuthority(folder);
  for (const role of missing) {
    saveKeyPair(folder, role, await issueCertificate(authority, authority.gameId, role));
  }
}

/** Gives the authority new dates if it needs them, and says whether it did. It keeps its key. */
export async function renewAuthority(folder: string): Promise<boolean> {
  if (!hasAuthorityKey(folder)) return false;
  const authority = loadAuthority(folder);
  if (!isDueForRenewal(authority)) return false;
  const { redateAuthority } = await import("./issue.ts");
  const cert = await redateAuthority(authority, authority.gameId);
  writeFileAtomically(join(folder, "root-ca.crt"), cert);
  return true;
}

/** Renews those of some roles that are due, and gives their roles. Each keeps its key. */
export async function renewCertificates(
  folder: string,
  roles: readonly Role[] = ROLES,
  isDue: (identity: Identity) => boolean = isDueForRenewal,
): Promise<Role[]> {
  const renewed: Role[] = [];
  for (const role of roles) {
    const identity = readIdentity(folder, role);
    if (!isDue(identity)) continue;
    const { renewCertificate } = await import("./issue.ts");
    const authority = loadAuthority(folder);
    const cert = await renewCertificate(authority, authority.gameId, role, identity.cert);
    writeFileAtomically(join(folder, `${role}.crt`), cert);
    renewed.push(role);
  }
  return renewed;
}

/** Writes the key first, so that a certificate's presence means that the pair is whole. */
export function saveKeyPair(folder: string, name: string, { cert, key }: KeyPair): void {
  writeFileAtomically(join(folder, `${name}.key`), key, 0o600);
  writeFileAtomically(join(folder, `${name}.crt`), cert);
}
