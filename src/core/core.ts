import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Address } from "../platform/address.ts";
import { hasCertificate, loadIdentity } from "../platform/certificates/identity.ts";
import { provisionCertificates } from "../platform/certificates/provision.ts";
import type { Home } from "../platform/home.ts";
import type { Logger } from "../platform/log.ts";
import type { CoreSettings } from "../platform/settings/index.ts";
import type { Telemetry } from "../platform/telemetry/telemetry.ts";
import { writeFileAtomically } from "../platform/write-file.ts";
import { CoreService } from "../protocol/gen/holomush/core/v1/core.js";
import { GatewayService } from "../protocol/gen/holomush/gateway/v1/gateway.js";
import { FEATURES } from "./features/index.ts";
import { foundGame } from "./founding.ts";
import { Game } from "./game.ts";
import { monitorCore } from "./monitor/index.ts";
import { type RunningPlugins, startPlugins } from "./plugins/index.ts";
import { coreService } from "./rpc/core-service.ts";
import { gatewayService } from "./rpc/gateway-service.ts";
import { Links } from "./rpc/links.ts";
import { bind, createServer, MutualTls } from "./rpc/server.ts";
import { refuseUnfinishedCopy } from "./store/copy.ts";
import { locateStore, openStore } from "./store/open.ts";
import { HEARTBEAT_MS, type Store } from "./store/store.ts";

export interface CoreOptions {
  readonly home: Home;
  readonly settings: CoreSettings;
  readonly log: Logger;
  readonly telemetry: Telemetry;
  /** The wizard's password, if this start makes the game. */
  readonly adminPassword?: string | undefined;
  /** Called at once when this start has chosen that password itself. It is never known again. */
  onPasswordGenerated(password: string): void;
}

export interface RunningCore {
  readonly game: Game;
  readonly plugins: RunningPlugins;
  readonly address: Address;
  /** Saves what is pending and closes. Sessions stay, for the next Core. */
  stop(): Promise<void>;
}

export async function startCore(options: CoreOptions): Promise<RunningCore> {
  const { home, settings, log } = options;
  const store = await takeStore(options);
  const snapshot = await store.load();
  refuseUnfinishedCopy(snapshot);
  const game = new Game({ store, settings, log, features: FEATURES }, snapshot);
  const { gameId, generatedPassword } = await foundGame(game, options.adminPassword);
  if (generatedPassword) options.onPasswordGenerated(generatedPassword);
  for (const feature of FEATURES) feature.start?.(game);

  await provisionCertificates(home.certs, gameId);
  const identity = loadIdentity(home.certs, "core");
  writeFirstConfig(home, identity.gameId);

  // Each batch confirms the lead, even an empty one, and pauses the game if it cannot.
  const heartbeat = store.confirmLead && setInterval(() => game.journal.schedule(), HEARTBEAT_MS);
  await store.confirmLead?.().catch(() => game.journal.schedule());

  const plugins = startPlugins(game, home);
  const links = new Links(game);
  const server = createServer();
  server.addService(CoreService, coreService(game));
  server.addService(GatewayService, gatewayService(game, links));
  const address = await bind(server, settings.grpc_addr, new MutualTls(identity));
  monitorCore(options.telemetry, game, plugins, links);

  return {
    game,
    plugins,
    address,
    async stop() {
      server.forceShutdown();
      game.expiry.stop();
      await plugins.stop();
      // A batch that cannot be saved was shown to nobody, and Gateways send its commands again.
      await game.journal.durable().catch(() => {});
      clearInterval(heartbeat);
      await store.close();
    },
  };
}

/** On PostgreSQL, this waits for as long as another Core leads. */
function takeStore({ home, settings, log, telemetry }: CoreOptions): Promise<Store> {
  return openStore(locateStore(home, settings), {
    onStandby(reason) {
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
  });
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
