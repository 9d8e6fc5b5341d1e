import { existsSync, mkdirSync, readFileSync, rmdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { Command } from "commander";
import {
  expiryOf,
  hasAuthorityKey,
  hasCertificate,
  ROLES,
} from "../platform/certificates/identity.ts";
import { saveKeyPair } from "../platform/certificates/provision.ts";
import { ExplainedError, messageOf } from "../platform/errors.ts";
import { writeFileAtomically } from "../platform/write-file.ts";
import type { GatewayCertificate } from "../protocol/gen/holomush/admin/v1/admin.js";
import { adminCommand, withRecords } from "./support/admin.ts";
import { homeOf } from "./support/options.ts";
import { formatDate, note, show, tableOf } from "./support/output.ts";
import { confirm } from "./support/prompts.ts";

type Listed = Omit<GatewayCertificate, "keyId"> & { readonly file?: string };

export function certsCommand(): Command {
  return new Command("certs")
    .description("Show, renew, issue and revoke the certificates between the game's processes.")
    .addCommand(list(), { isDefault: true })
    .addCommand(renew())
    .addCommand(issue())
    .addCommand(revoke());
}

function list(): Command {
  const command = adminCommand("list", "Show when each certificate expires. This is the default.");
  return command.action(async () => {
    const { certs } = homeOf(command);
    const all = certificatesIn(certs);
    if (all.length === 0) {
      throw new ExplainedError(
        `There are no certificates in ${certs}`,
        "A game's first start makes them.",
      );
    }
    // A Gateway's machine has only its own files.
    if (hasCertificate(certs, "admin")) {
      await withRecords(command, (admin) => admin.listGatewayCertificates({})).then(
        ({ certificates }) => all.push(...certificates),
        (error) => note(`Those of other machines are left out. ${messageOf(error)}`),
      );
    }
    const rows = all.map((one) => [
      one.name,
      formatDate(one.expiresMs),
      stateOf(one),
      one.file ?? "issued",
    ]);
    show(command, all, tableOf(["Name", "Expires", "State", "Where"], rows));
  });
}

function certificatesIn(folder: string): Listed[] {
  const names = (["root-ca", ...ROLES] as const).filter((name) => hasCertificate(folder, name));
  return names.map((name) => {
    const file = join(folder, `${name}.crt`);
    try {
      return { name, expiresMs: expiryOf(readFileSync(file, "utf8")), file };
    } catch (error) {
      throw new ExplainedError(`Cannot read ${file}: ${messageOf(error)}`, "Run holomush doctor.");
    }
  });
}

function stateOf({ expiresMs, revokedMs }: Listed): string {
  if (revokedMs !== undefined) return `revoked ${formatDate(revokedMs)}`;
  return expiresMs < Date.now() ? "expired" : "valid";
}

function renew(): Command {
  const command = adminCommand("renew", "Renew the Core's, the Gateway's and the admin's now.");
  return command.action(async () => {
    const { certs } = homeOf(command);
    if (!hasAuthorityKey(certs) && !hasCertificate(certs, "admin")) {
      throw new ExplainedError(
        `There is no root-ca.key in ${certs}`,
        "Run this on the Core's machine. A Gateway renews its own certificate by itself.",
      );
    }
    await withRecords(command, (admin) => admin.renewCertificates({}));
    show(command, { renewed: ROLES }, "Renewed core.crt, gateway.crt and admin.crt.");
  });
}

function issue(): Command {
  const command = adminCommand("issue", "Make the home of a Gateway on another machine.")
    .argument("<name>", "What to call it, such as the machine's name.")
    .option("--out <folder>", "The folder to make. Default: one with that name, here.");
  return command.action(async (name: string, { out }: { out?: string }) => {
    const folder = resolve(out ?? name);
    // The key exists nowhere else, so its place is made sure of first.
    makeFolder(folder);
    const { gameId, authority, certificate, key } = await withRecords(command, (admin) =>
      admin.issueGatewayCertificate({ name }),
    ).catch((error: unknown) => {
      rmdirSync(folder);
      throw error;
    });
    saveKeyPair(join(folder, "certs"), "gateway", { cert: certificate, key });
    writeFileAtomically(join(folder, "certs/root-ca.crt"), authority);
    const settings = `game_id: "${gameId}"\n# core_addr: core.example.org:9000\n# telnet_addr: 0.0.0.0:4201\n# web_addr: 0.0.0.0:4202\n`;
    writeFileAtomically(join(folder, "gateway.yaml"), settings, 0o600);
    show(command, { name, folder, expiresMs: expiryOf(certificate) }, [
      `Made ${folder}. It holds a private key, so move it to the Gateway's machine, and run there:`,
      "  holomush start --gateway-only --home FOLDER --core-addr HOST:PORT",
    ]);
  });
}

function makeFolder(folder: string): void {
  const fix = "Name a new folder with --out.";
  if (existsSync(folder)) throw new ExplainedError(`${folder} already exists`, fix);
  try {
    mkdirSync(folder, { mode: 0o700 });
  } catch (error) {
    throw new ExplainedError(`Cannot make ${folder}: ${messageOf(error)}`, fix, error);
  }
}

function revoke(): Command {
  const command = adminCommand("revoke", "Shut out a Gateway's certificate, at once and for good.")
    .argument("<name>", 'One that was issued, or "gateway" to replace this home\'s own.')
    .option("--yes", "Do not ask.");
  return command.action(async (name: string) => {
    await confirm(command, `Revoke ${name}, and cut off whatever uses it? This cannot be undone.`);
    const revoked = await withRecords(command, (admin) => admin.revokeGatewayCertificate({ name }));
    const sequel = name === "gateway" ? " A new gateway.crt and gateway.key are in its place." : "";
    show(command, revoked, `Revoked ${name}.${sequel}`);
  });
}
