// Makes certificates. The X.509 library is slow to load, so import this file only when needed.
import "reflect-metadata";
import { createPrivateKey, KeyObject, webcrypto, X509Certificate } from "node:crypto";
import * as x509 from "@peculiar/x509";
import { DAY_MS, gameDnsName, type KeyPair, LEAF_DAYS, type Role } from "./identity.ts";

const ALGORITHM = { name: "ECDSA", namedCurve: "P-256", hash: "SHA-256" };
/** No certificate starts later, so that none is "not yet valid" to a clock that is or was wrong. */
const ALWAYS = new Date(0);
/** RFC 5280's date for a certificate that does not expire. */
const FOR_EVER = new Date("9999-12-31T23:59:59Z");

export async function createAuthority(gameId: string): Promise<KeyPair> {
  return signAuthority(gameId, await generateKeys());
}

/** The same authority with new dates. All that it has signed stays good. */
export async function redateAuthority(authority: KeyPair, gameId: string): Promise<string> {
  const keys = { publicKey: await publicKeyOf(authority.cert), privateKey: await keyOf(authority) };
  return (await signAuthority(gameId, keys)).cert;
}

async function signAuthority(gameId: string, keys: webcrypto.CryptoKeyPair): Promise<KeyPair> {
  const certificate = await x509.X509CertificateGenerator.createSelfSigned({
    name: `CN=${gameDnsName(gameId)}, OU=root-ca`,
    notBefore: ALWAYS,
    notAfter: FOR_EVER,
    signingAlgorithm: ALGORITHM,
    keys,
    extensions: [
      new x509.BasicConstraintsExtension(true, 0, true),
      new x509.KeyUsagesExtension(x509.KeyUsageFlags.keyCertSign, true),
      await x509.SubjectKeyIdentifierExtension.create(keys.publicKey),
    ],
  });
  return { cert: toPem(certificate), key: privatePem(keys) };
}

export async function issueCertificate(
  authority: KeyPair,
  gameId: string,
  role: Role,
  expires?: Date,
): Promise<KeyPair> {
  const keys = await generateKeys();
  const cert = await certify(authority, gameId, role, keys.publicKey, expires);
  return { cert, key: privatePem(keys) };
}

/** A new certificate for the same key, so that one file changes and no secret has to travel. */
export async function renewCertificate(
  authority: KeyPair,
  gameId: string,
  role: Role,
  old: string | Buffer,
): Promise<string> {
  // A clock that is behind must not cut a certificate's life short.
  const oldExpiryMs = Date.parse(new X509Certificate(old).validTo);
  const expires = new Date(Math.max(Date.now() + LEAF_DAYS * DAY_MS, oldExpiryMs));
  return certify(authority, gameId, role, await publicKeyOf(old), expires);
}

/** Only the Core's certificate may serve, and only the others may connect. */
async function certify(
  authority: KeyPair,
  gameId: string,
  role: Role,
  publicKey: webcrypto.CryptoKey,
  expires = new Date(Date.now() + LEAF_DAYS * DAY_MS),
): Promise<string> {
  const issuer = new x509.X509Certificate(authority.cert);
  const names: x509.JsonGeneralName[] = [{ type: "dns", value: gameDnsName(gameId) }];
  if (role === "core") {
    names.push(
      { type: "dns", value: "localhost" },
      { type: "ip", value: "127.0.0.1" },
      { type: "ip", value: "::1" },
    );
  }
  const { serverAuth, clientAuth } = x509.ExtendedKeyUsage;
  const certificate = await x509.X509CertificateGenerator.create({
    subject: `CN=${gameDnsName(gameId)}, OU=${role}`,
    issuer: issuer.subject,
    notBefore: ALWAYS,
    notAfter: expires,
    signingAlgorithm: ALGORITHM,
    publicKey,
    signingKey: await keyOf(authority),
    extensions: [
      new x509.BasicConstraintsExtension(false, undefined, true),
      new x509.KeyUsagesExtension(x509.KeyUsageFlags.digitalSignature, true),
      new x509.ExtendedKeyUsageExtension([role === "core" ? serverAuth : clientAuth]),
      new x509.SubjectAlternativeNameExtension(names),
      await x509.AuthorityKeyIdentifierExtension.create(issuer.publicKey),
    ],
  });
  return toPem(certificate);
}

/** A certificate that is its own authority, and may both serve and connect. */
export async function createSelfSigned(dnsNames: readonly string[]): Promise<KeyPair> {
  const keys = await generateKeys();
  const { digitalSignature, keyCertSign } = x509.KeyUsageFlags;
  const { serverAuth, clientAuth } = x509.ExtendedKeyUsage;
  const certificate = await x509.X509CertificateGenerator.createSelfSigned({
    name: `CN=${dnsNames[0]}, O=holomush`,
    notBefore: ALWAYS,
    notAfter: FOR_EVER,
    signingAlgorithm: ALGORITHM,
    keys,
    extensions: [
      new x509.BasicConstraintsExtension(true, 0, true),
      new x509.KeyUsagesExtension(digitalSignature | keyCertSign, true),
      new x509.ExtendedKeyUsageExtension([serverAuth, clientAuth]),
      new x509.SubjectAlternativeNameExtension(dnsNames.map((value) => ({ type: "dns", value }))),
    ],
  });
  return { cert: toPem(certificate), key: privatePem(keys) };
}

function publicKeyOf(certificate: string | Buffer): Promise<webcrypto.CryptoKey> {
  const spki = new X509Certificate(certificate).publicKey.export({ type: "spki", format: "der" });
  return webcrypto.subtle.importKey("spki", spki, ALGORITHM, true, ["verify"]);
}

function keyOf({ key }: KeyPair): Promise<webcrypto.CryptoKey> {
  const pkcs8 = createPrivateKey(key).export({ type: "pkcs8", format: "der" });
  return webcrypto.subtle.importKey("pkcs8", pkcs8, ALGORITHM, true, ["sign"]);
}

function generateKeys(): Promise<webcrypto.CryptoKeyPair> {
  return webcrypto.subtle.generateKey(ALGORITHM, true, ["sign", "verify"]);
}

function toPem(certificate: x509.X509Certificate): string {
  return `${certificate.toString("pem")}\n`;
}

function privatePem(keys: webcrypto.CryptoKeyPair): string {
  return KeyObject.from(keys.privateKey).export({ type: "pkcs8", format: "pem" }).toString();
}
