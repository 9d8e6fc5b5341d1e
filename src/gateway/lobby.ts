import type { Logger } from "../platform/log.ts";
import type { GatewaySettings } from "../platform/settings/index.ts";
import { Limits } from "./limits.ts";
import type { Link } from "./link/link.ts";
import { notice } from "./output.ts";
import { Player } from "./player.ts";
import type { SharedParts } from "./shared-parts.ts";
import type { Terminal } from "./terminal.ts";

/** Where connections of every kind come in. */
export class Lobby implements SharedParts {
  readonly link: Link;
  readonly settings: GatewaySettings;
  readonly log: Logger;
  readonly limits: Limits;
  /** The port for telnet over TLS, once it is open. */
  telnetTlsPort: number | undefined;
  readonly #players = new Set<Player>();

  constructor(link: Link, settings: GatewaySettings, log: Logger) {
    this.link = link;
    this.settings = settings;
    this.log = log;
    this.limits = new Limits(settings);
    link.on("state", (state) => {
      for (const player of this.#players) player.onCoreState(state);
    });
  }

  get connections(): number {
    return this.#players.size;
  }

  /** Gives the connection's player, or tells it why not and closes it. */
  enter(terminal: Terminal): Player | undefined {
    const refusal = this.limits.takeConnection(terminal.address);
    if (refusal) {
      terminal.show(notice(refusal));
      terminal.close("dropped");
      return undefined;
    }
    const player = new Player(this, terminal, (done) => this.#leave(done));
    this.#players.add(player);
    return player;
  }

  #leave(player: Player): void {
    if (this.#players.delete(player)) this.limits.releaseConnection(player.address);
  }

  /** Sends away the clients that come back by themselves. */
  closeResumable(): void {
    for (const player of this.#players) if (player.canMove) player.close();
  }

  closeAll(message: string): void {
    for (const player of this.#players) player.close(message);
  }
}
