import { createPrivateKey, X509Certificate } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ExplainedError, messageOf } from "../errors.ts";

/** What a certificate is for. It is the file's name, and the subject's `OU`. */
export const ROLES = ["core", "gateway", "admin"] as const;
export type Role = (typeof ROLES)[number];

/** PEM text. */
export interface KeyPair {
  readonly cert: string;
  readonly key: string;
}

/** All that one end of a mutual TLS connection needs. */
export interface Identity extends KeyPair {
  readonly ca: string;
  readonly gameId: string;
}

export const gameDnsName = (gameId: string): string => `holomush-${gameId}`;

/** Finds the game's id in a certificate's subject or alternative names. */
export function gameIdIn(names: string | undefined): string | undefined {
  return /(?:^|, )(?:DNS:|CN=)holomush-([\w-]+)/m.exec(names ?? "")?.[1];
}

export function hasCertificate(folder: string, name: Role | "root-ca"): boolean {
  return existsSync(join(folder, `${name}.crt`));
}

/** Reads a role's files and checks them, so that a fault is named here and not in a handshake. */
export function loadIdentity(folder: string, role: Role): Identity {
  const reissue = `Delete ${role}.crt and ${role}.key from the Core's certs folder, and start the Core to have them made again.`;
  const ca = readPem(join(folder, "root-ca.crt"), parseCertificate, "Restore it from a backup.");
  const path = join(folder, `${role}.crt`);
  const cert = readPem(path, parseCertificate, reissue);
  const key = readPem(join(folder, `${role}.key`), createPrivateKey, reissue);
  const unusable = (fault: string): Error =>
    new ExplainedError(`The certificate ${path} ${fault}`, reissue);

  const gameId = gameIdIn(cert.parsed.subjectAltName);
  if (!cert.parsed.verify(ca.parsed.publicKey)) throw unusable("is not signed by root-ca.crt");
  if (!cert.parsed.checkPrivateKey(key.parsed)) throw unusable(`does not match ${role}.key`);
  if (Date.parse(cert.parsed.validTo) < Date.now())
    throw unusable(`expired on ${cert.parsed.validTo}`);
  if (gameId === undefined) throw unusable("names no game");
  return { ca: ca.pem, cert: cert.pem, key: key.pem, gameId };
}

/** Reads the authority with its key, which only the Core's machine has. */
export function loadAuthority(folder: string): KeyPair & { readonly gameId: string } {
  const fix = "Restore it from a backup, or empty the certs folder to have all of it made again.";
  const path = join(folder, "root-ca.crt");
  const cert = readPem(path, parseCertificate, fix);
  const key = readPem(join(folder, "root-ca.key"), createPrivateKey, fix);
  const gameId = gameIdIn(cert.parsed.subject);
  if (gameId === undefined) throw new ExplainedError(`The certificate ${path} names no game`, fix);
  return { cert: cert.pem, key: key.pem, gameId };
}

function parseCertificate(pem: string): X509Certificate {
  return new X509Certificate(pem);
}

function readPem<T>(
  path: string,
  parse: (pem: string) => T,
  fix: string,
): { pem: string; parsed: T } {
  try {
    const pem = readFileSync(path, "utf8");
    return { pem, parsed: parse(pem) };
  } catch (error) {
    throw new ExplainedError(
      `Cannot read the certificate file ${path}: ${messageOf(error)}`,
      fix,
      error,
    );
  }
}
