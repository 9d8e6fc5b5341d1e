import { EventEmitter } from "node:events";
import type { PeerCertificate } from "node:tls";
import {
  expiryOf,
  type KeyPair,
  keyIdOf,
  loadAuthority,
  ROLES,
  readIdentity,
} from "../../../platform/certificates/identity.ts";
import { saveKeyPair } from "../../../platform/certificates/provision.ts";
import type {
  GatewayBundle,
  GatewayCertificate,
} from "../../../protocol/gen/holomush/admin/v1/admin.js";
import { Refusal } from "../../engine/refusal.ts";
import type { Table, TableSpec } from "../../engine/table.ts";
import { audit } from "../../features/community/staff.ts";
import type { Game } from "../../game/game.ts";
import { change } from "./change.ts";

const NAME = /^[a-z0-9][a-z0-9.-]{0,63}$/;
/** The name of the certificate in the Core's own folder. It has no row until it is revoked. */
const HOME_GATEWAY = "gateway";

interface Issued extends Omit<GatewayCertificate, "keyId"> {
  /** The id of its key. */
  readonly id: string;
}

const ISSUED: TableSpec<Issued, "validName" | "revoked"> = {
  kind: "gateway_certificate",
  indexes: {
    validName: ({ name, revokedMs }) => (revokedMs === undefined ? name : undefined),
    revoked: ({ revokedMs }) => (revokedMs === undefined ? undefined : "yes"),
  },
};

const issuing = () => import("../../../platform/certificates/issue.ts");
const shown = ({ id, ...rest }: Issued): GatewayCertificate => ({ ...rest, keyId: id });

/** The certificates of other machines. They are in the database, so that every Core knows them. */
export class GatewayCertificates extends EventEmitter<{ revoked: [] }> {
  readonly #game: Game;
  readonly #folder: string;
  readonly #issued: Table<Issued, "validName" | "revoked">;

  constructor(game: Game, folder: string) {
    super();
    this.#game = game;
    this.#folder = folder;
    this.#issued = game.table(ISSUED);
  }

  get hasRevoked(): boolean {
    return this.#issued.count("revoked", "yes") > 0;
  }

  isRevoked(keyId: string): boolean {
    return this.#issued.get(keyId)?.revokedMs !== undefined;
  }

  list(): GatewayCertificate[] {
    return Array.from(this.#issued.all(), shown).sort(
      (a, b) => a.name.localeCompare(b.name) || a.expiresMs - b.expiresMs,
    );
  }

  async issue(name: string): Promise<GatewayBundle> {
    if (!NAME.test(name)) {
      throw new Refusal("A name has up to 64 lower-case letters, digits, dots and hyphens.");
    }
    if ([...ROLES, "root-ca"].includes(name)) {
      throw new Refusal(`The name ${name} is one of the game's own. Choose another.`);
    }
    const { gameId, cert: authority } = loadAuthority(this.#folder);
    const { cert, key } = await this.#make();
    await change(this.#game, () => {
      if (this.#issued.count("validName", name) > 0) {
        throw new Refusal(
          `There is a certificate called ${name}. Revoke it, or choose another name.`,
        );
      }
      this.#issued.put({ id: keyIdOf(cert), name, expiresMs: expiryOf(cert) });
      audit(this.#game, "cli", "certs issue", name);
    });
    return { gameId, authority, certificate: cert, key };
  }

  async revoke(name: string): Promise<GatewayCertificate> {
    const issued = name === HOME_GATEWAY ? this.#own() : this.#issued.where("validName", name)[0];
    if (!issued) {
      throw new Refusal("No valid Gateway certificate has that name. holomush certs lists them.");
    }
    const replacement = name === HOME_GATEWAY && (await this.#make());
    const revoked = await change(this.#game, () => {
      audit(this.#game, "cli", "certs revoke", name);
      this.#game.journal.afterCommit(() => this.emit("revoked"));
      return this.#issued.put({ ...issued, revokedMs: Date.now() });
    });
    if (replacement) saveKeyPair(this.#folder, "gateway", replacement);
    return shown(revoked);
  }

  /** The key stays the same, so a revocation also covers every renewal. */
  async renew(peer: PeerCertificate): Promise<string> {
    const authority = loadAuthority(this.#folder);
    const { renewCertificate } = await issuing();
    const cert = await renewCertificate(authority, authority.gameId, "gateway", peer.raw);
    const id = keyIdOf(peer);
    if (this.#issued.get(id)) {
      await change(this.#game, () => this.#issued.update(id, { expiresMs: expiryOf(cert) }));
    }
    return cert;
  }

  #own(): Issued {
    const { cert, expiresMs } = readIdentity(this.#folder, "gateway");
    return { id: keyIdOf(cert), name: HOME_GATEWAY, expiresMs };
  }

  async #make(): Promise<KeyPair> {
    const authority = loadAuthority(this.#folder);
    return (await issuing()).issueCertificate(authority, authority.gameId, "gateway");
  }
}
