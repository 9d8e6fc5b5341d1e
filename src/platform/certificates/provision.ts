import { join } from "node:path";
import { writeFileAtomically } from "../write-file.ts";
import { hasCertificate, type KeyPair, loadAuthority, ROLES } from "./identity.ts";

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

/** Writes the key first, so that a certificate's presence means that the pair is whole. */
export function saveKeyPair(folder: string, name: string, { cert, key }: KeyPair): void {
  writeFileAtomically(join(folder, `${name}.key`), key, 0o600);
  writeFileAtomically(join(folder, `${name}.crt`), cert);
}
