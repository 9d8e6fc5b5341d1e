import { existsSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { Address } from "../../platform/address.ts";
import { hasCertificate, loadIdentity } from "../../platform/certificates/identity.ts";
import { provisionCertificates } from "../../platform/certificates/provision.ts";
import { forgetCoreAddress, noteCoreAddress, noteStandby } from "../../platform/core-address.ts";
import type { Home } from "../../platform/home.ts";
import type { Logger } from "../../platform/log.ts";
import type { CoreSettings } from "../../platform/settings/index.ts";
import type { Telemetry } from "../../platform/telemetry/telemetry.ts";
import { writeFileAtomically } from "../../platform/write-file.ts";
import { AdminService } from "../../protocol/gen/holomush/admin/v1/admin.js";
import { CoreService } from "../../protocol/gen/holomush/core/v1/core.js";
import { FEATURES } from "../features/index.ts";
import { foundGame } from "../game/founding.ts";
import type { Game } from "../game/game.ts";
import { openGame } from "../game/open-game.ts";
import { refuseUnfinishedCopy } from "../store/copy.ts";
import { locateStore, openArchive, openStore } from "../store/open.ts";
import type { Succession } from "../store/postgres/election.ts";
import { HEARTBEAT_MS, type Store } from "../store/store.ts";
import { NoGameError, OlderVersionError } from "../store/version.ts";
import { certificateAdmin } from "./admin/certificates.ts";
import { GatewayCertificates } from "./admin/gateway-certificates.ts";
import { pluginAdmin } from "./admin/plugins.ts";
import { processAdmin } from "./admin/process.ts";
import { type Lifecycle, shutdown, wasStopped } from "./admin/shutdown.ts";
import { userAdmin } from "./admin/users.ts";
import { monitorCore } from "./metrics.ts";
import { type RunningPlugins, startPlugins } from "./plugins/index.ts";
import { adminService } from "./rpc/admin-service.ts";
import { coreService } from "./rpc/core-service.ts";
import { Gate } from "./rpc/gate.ts";
import { GATEWAY_METHODS, gatewayService } from "./rpc/gateway-service.ts";
import { Links } from "./rpc/links.ts";
import { bind, createServer, MutualTls } from "./rpc/server.ts";
import type { BackUp } from "./upkeep/backups.ts";
import { renewDueCertificates } from "./upkeep/certificates.ts";
import { startUpkeep } from "./upkeep/index.ts";

/** How long Gateways have to say goodbye to their players when the whole game stops. */
const FAREWELL_MS = 2000;
const FAREWELL_POLL_MS = 10;

export interface CoreOptions {
  readonly home: Home;
  readonly settings: CoreSettings;
  readonly log: Logger;
  readonly telemetry: Telemetry;
  readonly lifecycle: Lifecycle;
  readonly backUp: BackUp;
  /** The wizard's password, if this start makes the game. */
  readonly adminPassword?: string | undefined;
  /** Called at once when this start has chosen that password itself. It is never known again. */
  onPasswordGenerated(password: string): void;
  /** Called when this Core has to wait for another to give up the lead. */
  onStandby(): void;
}

export interface RunningCore {
  readonly game: Game;
  readonly plugins: RunningPlugins;
  readonly address: Address;
  /** Saves what is pending and closes. Sessions stay, for the next Core. */
  stop(): Promise<void>;
}

/** Gives `undefined` if this Core was a standby, and the leader left because the game was stopped. */
export async function startCore(options: CoreOptions): Promise<RunningCore | undefined> {
  const { home, settings, log, lifecycle, backUp } = options;
  const { store, wasStandby } = await takeStore(options);
  const snapshot = await store.load();
  refuseUnfinishedCopy(snapshot);
  const loaded = snapshot.head;
  const features = [...FEATURES, shutdown(lifecycle)];
  const open = openGame({ store, settings, log, features }, snapshot);
  const { game, dispatcher } = open;
  if (wasStandby && wasStopped(game)) return store.close().then(() => undefined);
  if (game.world.entities.size === 0 && hasCertificate(home.certs, "root-ca")) {
    log.warn(
      "This home has had a game, and its database is empty, so a new game begins. To get the old one back, stop this one, and correct database_url or run holomush restore.",
    );
  }
  const { gameId, generatedPassword } = await foundGame(game, options.adminPassword);
  if (generatedPassword) options.onPasswordGenerated(generatedPassword);
  game.hooks.run("start");

  await provisionCertificates(home.certs, gameId);
  await renewDueCertificates(home.certs, log);
  const identity = loadIdentity(home.certs, "core");
  writeFirstConfig(home, identity.gameId);

  // Each batch confirms the lead, even an empty one, and pauses the game if it cannot.
  const heartbeat = setInterval(() => game.journal.schedule(), HEARTBEAT_MS);
  await game.store.confirmLead().catch(() => game.journal.schedule());

  const plugins = startPlugins(open, home);
  const links = new Links(game, dispatcher);
  const tls = new MutualTls(identity);
  const reloadCertificate = (): void => tls.use(loadIdentity(home.certs, "core"));
  const issued = new GatewayCertificates(game, home.certs);
  const admin = {
    ...processAdmin({ game, gameId, home, plugins, links, lifecycle }),
    ...userAdmin(game),
    ...pluginAdmin(game, plugins),
    ...certificateAdmin(home.certs, issued, reloadCertificate),
  };
  const server = createServer();
  const gate = new Gate(server, issued);
  gate.serve(CoreService, coreService(game, dispatcher));
  gate.serve(GATEWAY_METHODS, gatewayService(game, links, issued));
  gate.serve(AdminService, adminService(game, admin), "admin");
  const address = await bind(server, settings.grpc_addr, tls);
  noteCoreAddress(home, address, log);
  const stopUpkeep = startUpkeep(game, home, { loaded, backUp, reloadCertificate });
  monitorCore(options.telemetry, open, plugins, links);

  return {
    game,
    plugins,
    address,
    async stop() {
      if (wasStopped(game)) await awaitFarewells(links);
      gate.close();
      game.expiry.stop();
      game.background.stop();
      await Promise.all([plugins.stop(), stopUpkeep()]);
      // A batch that cannot be saved was shown to nobody, and Gateways send its commands again.
      await game.journal.durable().catch(() => {});
      clearInterval(heartbeat);
      await store.close();
      forgetCoreAddress(home, address);
    },
  };
}

/** Throws unless a Core could take up this home's game. It changes nothing. */
export async function checkStore(home: Home, settings: CoreSettings): Promise<void> {
  try {
    await (await openArchive(locateStore(home, settings))).close();
  } catch (error) {
    const isFirstStart = error instanceof NoGameError && !hasCertificate(home.certs, "root-ca");
    if (!isFirstStart && !(error instanceof OlderVersionError)) throw error;
  }
}

async function awaitFarewells(links: Links): Promise<void> {
  for (let waitedMs = 0; links.size > 0 && waitedMs < FAREWELL_MS; waitedMs += FAREWELL_POLL_MS) {
    await sleep(FAREWELL_POLL_MS);
  }
}

/** On PostgreSQL, this waits for as long as another Core leads. */
async function takeStore(options: CoreOptions): Promise<{ store: Store; wasStandby: boolean }> {
  const { home, settings, log, telemetry } = options;
  let wasStandby = false;
  const succession: Succession = {
    onStandby(reason) {
      wasStandby = true;
      noteStandby(home, log);
      options.onStandby();
      telemetry.unready = () => "it is a standby";
      log.info(`Waiting as a standby: ${reason}.`);
      if (hasCertificate(home.certs, "root-ca")) return;
      log.warn(
        `Copy the leader's certificates to ${home.certs}, or Gateways will refuse this Core.`,
      );
    },
    onDeposed(reason) {
      // Its memory is out of date, so it must do nothing more, not even stop in good order.
      log.error(`${reason}. This Core is exiting, and can be started again.`);
      process.exit(1);
    },
  };
  const store = await openStore(locateStore(home, settings), succession, (news) => log.error(news));
  return { store, wasStandby };
}

function writeFirstConfig(home: Home, gameId: string): void {
  const note = (process: string): string => `# "holomush ${process} --help" lists the settings.\n`;
  const files = {
    "core.yaml": `${note("core")}# game_name: My Game\n`,
    "gateway.yaml": `${note("gateway")}game_id: "${gameId}"\n# telnet_addr: 0.0.0.0:4201\n# web_addr: 0.0.0.0:4202\n`,
  };
  for (const [name, content] of Object.entries(files)) {
    const path = join(home.config, name);
    if (!existsSync(path)) writeFileAtomically(path, content, 0o600);
  }
}
