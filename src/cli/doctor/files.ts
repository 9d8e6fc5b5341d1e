import { existsSync, readdirSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { readCertificate } from "../../gateway/ports/certificate.ts";
import {
  DAY_MS,
  expiryOf,
  loadAuthority,
  loadIdentity,
  ROLES,
} from "../../platform/certificates/identity.ts";
import { quoted } from "../../platform/shell.ts";
import { formatDate } from "../support/output.ts";
import {
  ok,
  orElse,
  type Patient,
  problem,
  problemFrom,
  type Verdict,
  warning,
} from "./finding.ts";

/** The game's own are renewed years ahead, so one this close has failed to renew. */
const OWN_WARNING_DAYS = 365;
const PUBLIC_WARNING_DAYS = 14;

export function checkCertificates({ home, gateway, isGatewayOnly }: Patient): Verdict[] {
  const faults: Verdict[] = [];
  let earliestMs = Infinity;
  const check = (name: string, days: number, fix: string, expiry: () => number): void => {
    try {
      const expiresMs = expiry();
      earliestMs = Math.min(earliestMs, expiresMs);
      if (expiresMs - Date.now() > days * DAY_MS) return;
      faults.push(warning(`${name} expires on ${formatDate(expiresMs)}.`, fix));
    } catch (error) {
      faults.push(problemFrom(error));
    }
  };

  if (!isGatewayOnly) {
    const fix = "Restart the game, which renews it, and copy it to other Gateways.";
    check("root-ca.crt", OWN_WARNING_DAYS, fix, () => expiryOf(loadAuthority(home.certs).cert));
  }
  const renew = isGatewayOnly ? "See why in the Gateway's log." : "Run holomush certs renew.";
  for (const role of isGatewayOnly ? (["gateway"] as const) : ROLES) {
    check(`${role}.crt`, OWN_WARNING_DAYS, renew, () => {
      const { gameId, expiresMs } = loadIdentity(home.certs, role);
      const expected = gateway?.game_id ?? gameId;
      if (role === "gateway" && expected.toLowerCase() !== gameId.toLowerCase()) {
        const message = `game_id is ${expected}, and the certificates are for ${gameId}.`;
        faults.push(problem(message, "Correct game_id in gateway.yaml."));
      }
      return expiresMs;
    });
  }
  if (gateway?.tls_cert && gateway.tls_key) {
    const files = {
      cert: resolve(home.config, gateway.tls_cert),
      key: resolve(home.config, gateway.tls_key),
    };
    check(
      files.cert,
      PUBLIC_WARNING_DAYS,
      "Renew it. The Gateway loads the new one by itself.",
      () => expiryOf(String(readCertificate(files).cert)),
    );
  }
  return faults.length > 0
    ? faults
    : [ok(`All are valid, until ${formatDate(earliestMs)} at least.`)];
}

export function checkModes({ home, core, gateway }: Patient): Verdict[] {
  const keys = existsSync(home.certs)
    ? readdirSync(home.certs).filter((name) => name.endsWith(".key"))
    : [];
  const hasSecretSettings =
    core?.database_url || core?.smtp_url || Object.keys(core?.plugins ?? {}).length > 0;
  const secrets = [
    ...keys.map((name) => join(home.certs, name)),
    home.data,
    ...(hasSecretSettings ? [join(home.config, "core.yaml")] : []),
  ];
  const faults: Verdict[] = [];
  for (const path of [...secrets, home.plugins].filter(existsSync)) {
    const { mode, uid } = statSync(path);
    // As after a command that was run with sudo.
    if (secrets.includes(path) && existsSync(home.data) && uid !== statSync(home.data).uid) {
      const fix = `chown --reference=${quoted(home.data)} ${quoted(path)}`;
      faults.push(warning(`${path} has another owner than the game's data.`, fix));
    }
    if (secrets.includes(path) && mode & 0o077) {
      faults.push(problem(`Other users have access to ${path}.`, `chmod go-rwx ${quoted(path)}`));
    } else if (mode & 0o002) {
      faults.push(problem(`Any user can add a plugin to ${path}.`, `chmod o-w ${quoted(path)}`));
    }
  }
  // This one is often shared with a web server, through its group.
  const tlsKey = gateway?.tls_key && resolve(home.config, gateway.tls_key);
  if (tlsKey && existsSync(tlsKey) && statSync(tlsKey).mode & 0o004) {
    faults.push(problem(`Other users have access to ${tlsKey}.`, `chmod o-rwx ${quoted(tlsKey)}`));
  }
  return orElse(faults, "The keys and the data are private.");
}
