import { cpSync, mkdtempSync, readdirSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { seedGame } from "../../bench/servers/seed.ts";
import type { Cast } from "../../bench/servers/server.ts";
import type { Game } from "../../src/core/game/game.ts";
import type { OpenGame } from "../../src/core/game/open-game.ts";
import { gameHost } from "../../src/core/service/plugins/game-host.ts";
import { locateStore, type StoreLocation } from "../../src/core/store/open.ts";
import { setAttributes } from "../../src/core/world/attributes/editing.ts";
import { findHome, type Home, PACKAGE_ROOT } from "../../src/platform/home.ts";
import { Cluster } from "../../test/support/postgres.ts";
import { freePort } from "../../test/support/process.ts";
import { until } from "../until.ts";
import { Disk } from "./disk.ts";
import { Relay } from "./relay.ts";
import { Service } from "./service.ts";

export const PLUGIN = "tally";
export type StoreKind = "sqlite" | "postgres";

export interface Core {
  readonly service: Service;
  readonly fromGateways: Relay;
  readonly toDatabase: Relay | undefined;
}

export interface Gateway {
  readonly service: Service;
  readonly telnetPort: number;
  readonly webPort: number;
}

/** A game with two Gateways and a plugin, and on PostgreSQL a standby. Every link has a relay. */
export class Stage {
  /** Also holds each process's log. */
  readonly home = mkdtempSync(join(tmpdir(), "holomush-chaos-"));
  readonly disk: Disk;
  readonly cluster: Cluster | undefined;
  readonly cores: Core[] = [];
  readonly gateways: Gateway[] = [];
  #databaseUrl: string | undefined;

  constructor(store: StoreKind, wantsOwnDisk: boolean) {
    this.disk = new Disk(wantsOwnDisk);
    this.cluster = store === "postgres" ? new Cluster() : undefined;
  }

  get store(): StoreLocation {
    return locateStore(findHome(this.home), { database_url: this.#databaseUrl });
  }

  get services(): Service[] {
    return [...this.cores, ...this.gateways].map(({ service }) => service);
  }

  async start(cast: Cast, things: number): Promise<void> {
    const { data, plugins } = findHome(this.home);
    symlinkSync(this.disk.folder, data);
    cpSync(new URL(`../${PLUGIN}`, import.meta.url), join(plugins, PLUGIN), { recursive: true });
    this.#databaseUrl = (await this.cluster?.create(this.disk.folder))?.createDatabase();
    const furnish = async (open: OpenGame): Promise<void> => {
      addThings(open.game, things);
      disableBundledPlugins(open, findHome(this.home));
    };
    await seedGame(this.home, { ...cast, furnish, databaseUrl: this.#databaseUrl });
    for (const name of this.cluster ? ["core-a", "core-b"] : ["core"]) await this.#addCore(name);
    await this.#addGateway("gateway-a", ["gateway"]);
    await this.#addGateway("gateway-b", ["start", "--gateway-only"]);
    for (const service of this.services) service.start();
    await this.whole();
  }

  /** Waits until one Core leads, any other stands by, and both Gateways listen. Gives the leader. */
  whole(): Promise<Core> {
    return until("every process to be back", () => {
      const [leader, rival] = this.cores.filter(({ service }) => service.isReady);
      const isUp = (service: Service): boolean =>
        service.isReady || service.hasSaid("Waiting as a standby");
      return !rival && this.services.every(isUp) && leader;
    });
  }

  async stopProcesses(): Promise<void> {
    await Promise.all(this.services.map((service) => service.retire()));
  }

  async remove(keepsLogs: boolean): Promise<void> {
    await this.stopProcesses();
    for (const { fromGateways, toDatabase } of this.cores) {
      fromGateways.close();
      toDatabase?.close();
    }
    await this.cluster?.destroy();
    this.disk.remove();
    if (!keepsLogs) rmSync(this.home, { recursive: true, force: true });
  }

  async #addCore(name: string): Promise<void> {
    const port = await freePort();
    const toDatabase = this.cluster && (await Relay.to(this.cluster.port));
    const flags = ["--grpc-addr", `127.0.0.1:${port}`];
    if (toDatabase) flags.push("--database-url", toDatabase.url(this.#databaseUrl ?? ""));
    const service = this.#service(["core"], name, flags);
    this.cores.push({ service, fromGateways: await Relay.to(port), toDatabase });
  }

  async #addGateway(name: string, command: string[]): Promise<void> {
    const [telnetPort, webPort] = [await freePort(), await freePort()];
    const cores = this.cores.map(({ fromGateways }) => `127.0.0.1:${fromGateways.port}`);
    const service = this.#service(command, name, [
      ...["--core-addr", cores.join(), "--no-rate-limits"],
      ...["--telnet-addr", `127.0.0.1:${telnetPort}`, "--web-addr", `127.0.0.1:${webPort}`],
    ]);
    this.gateways.push({ service, telnetPort, webPort });
  }

  #service(command: string[], name: string, flags: string[]): Service {
    return new Service([...command, "--home", this.home, ...flags], join(this.home, `${name}.log`));
  }
}

/** Nobody uses them, and every new Core would spend time on starting them. */
function disableBundledPlugins(open: OpenGame, home: Home): void {
  const host = gameHost(open, home);
  for (const name of readdirSync(join(PACKAGE_ROOT, "plugins")))
    host.save(name, { enabled: false });
}

function addThings(game: Game, count: number): void {
  const { id, ownerId } = game.world.startRoom;
  const attributes = { DESCRIBE: "Dust lies on it, thick enough to write in. ".repeat(5) };
  const thing = { kind: "thing", ownerId, locationId: id, linkId: id } as const;
  game.transact(() => {
    for (let index = 0; index < count; index++) {
      setAttributes(
        game.world,
        game.world.create({ ...thing, name: `Thing ${index}` }),
        attributes,
      );
    }
  });
}
