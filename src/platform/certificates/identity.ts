import { createHash, createPrivateKey, X509Certificate } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { PeerCertificate } from "node:tls";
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
  readonly expiresMs: number;
}

export const DAY_MS = 24 * 60 * 60 * 1000;
/** Renewal is yearly, so a machine can be off for three years and still connect to renew. */
export const LEAF_DAYS = 4 * 365;
const RENEW_WITH_DAYS_LEFT = 3 * 365;
/** How often a running process looks whether a renewal is due. */
export const RENEWAL_CHECK_MS = DAY_MS;

/** The first release dated a certificate's start by the clock, so one of its own can start too late. */
export function isDueForRenewal({ cert }: KeyPair): boolean {
  return startOf(cert) > Date.now() || expiryOf(cert) - Date.now() < RENEW_WITH_DAYS_LEFT * DAY_MS;
}

/** Names a certificate by its key, which renewal keeps. It takes PEM text, or a TLS peer's. */
export function keyIdOf(certificate: string | PeerCertificate): string {
  const { pubkey = "" } =
    typeof certificate === "string" ? parseCertificate(certificate).toLegacyObject() : certificate;
  return createHash("sha256").update(pubkey).digest("hex");
}

export const expiryOf = (pem: string): number => Date.parse(parseCertificate(pem).validTo);

const startOf = (pem: string): number => Date.parse(parseCertificate(pem).validFrom);

export const gameDnsName = (gameId: string): string => `holomush-${gameId}`;

/** Finds the game's id in a certificate's subject or alternative names. */
export function gameIdIn(names: string | undefined): string | undefined {
  return /(?:^|, )(?:DNS:|CN=)holomush-([\w-]+)/m.exec(names ?? "")?.[1];
}

export function hasCertificate(folder: string, name: Role | "root-ca"): boolean {
  return existsSync(join(folder, `${name}.crt`));
}

export function hasAuthorityKey(folder: string): boolean {
  return existsSync(join(folder, "root-ca.key"));
}

/** Like `readIdentity`, and it refuses a certificate that is not valid now. */
export function loadIdentity(folder: string, role: Role): Identity {
  const identity = readIdentity(folder, role);
  const [startMs, nowMs] = [startOf(identity.cert), Date.now()];
  if (startMs <= nowMs && nowMs < identity.expiresMs) return identity;
  const dateOf = (ms: number): string => new Date(ms).toUTCString();
  const fault =
    startMs > nowMs
      ? `is not valid until ${dateOf(startMs)}`
      : `expired on ${dateOf(identity.expiresMs)}`;
  throw new ExplainedError(
    `The certificate ${join(folder, `${role}.crt`)} ${fault}, and the machine's clock says ${dateOf(nowMs)}`,
    hasAuthorityKey(folder)
      ? "The Core renews it when it starts, and so does holomush certs renew."
      : "Get a new one on the Core's machine, with holomush certs issue.",
  );
}

/** Reads a role's files and checks them, so that a fault is named here and not in a handshake. */
export function readIdentity(folder: string, role: Role): Identity {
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
  if (gameId === undefined) throw unusable("names no game");
  const expiresMs = Date.parse(cert.parsed.validTo);
  return { ca: ca.pem, cert: cert.pem, key: key.pem, gameId, expiresMs };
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
