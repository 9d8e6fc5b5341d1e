import { tmpdir } from "node:os";
import { join } from "node:path";
import { type handleUnaryCall, Server, ServerCredentials, status } from "@grpc/grpc-js";
import { COMMAND_CALL, EVENT } from "../../src/plugins/api/records.ts";
import { fromMessage } from "../../src/plugins/binary/messages.ts";
import {
  APPLICATION_VERSION,
  COOKIE,
  GO_PLUGIN_VERSION,
} from "../../src/plugins/binary/protocol.ts";
import {
  type ConnInfo,
  type GRPCBrokerServer,
  GRPCBrokerService,
  type GRPCControllerServer,
  GRPCControllerService,
} from "../../src/protocol/gen/goplugin/goplugin.ts";
import {
  HealthCheckResponse_ServingStatus,
  type HealthServer,
  HealthService,
} from "../../src/protocol/gen/goplugin/health.ts";
import {
  type HandleEventResponse,
  type PluginServer,
  PluginService,
} from "../../src/protocol/gen/holomush/plugin/v1/plugin.ts";
import { describeError } from "./describe-error.ts";
import { EventStream } from "./event-stream.ts";
import type { CommandCall, Event } from "./gen/host-api.ts";
import { HostClient, STYLE } from "./host-client.ts";
import { LoadedPlugin, Refused } from "./loaded-plugin.ts";
import type { Plugin } from "./types.ts";

/** Serves a plugin until the server stops it. Nothing may be printed to stdout before `onLoad`. */
export function serve(plugin: Plugin): void {
  if (process.env[COOKIE.name] !== COOKIE.value) {
    console.error("This is a plugin. Run it with `holomush plugin try` and the plugin's folder.");
    process.exit(1);
  }
  const server = new Server({ "grpc.enable_channelz": 0 });
  const brokered = new Promise<ConnInfo>((resolve) => {
    server.addService(GRPCBrokerService, {
      startStream: (stream) => void stream.on("data", resolve),
    } satisfies GRPCBrokerServer);
  });
  server.addService(HealthService, {
    check: (_, answer) => answer(null, { status: HealthCheckResponse_ServingStatus.SERVING }),
  } satisfies HealthServer);
  server.addService(GRPCControllerService, {
    shutdown: () => process.exit(),
  } satisfies GRPCControllerServer);
  server.addService(PluginService, pluginService(plugin, brokered));

  // A refusal has done its work by the time that it is thrown, awaited or not.
  process.on("unhandledRejection", (reason) => {
    if (!(reason instanceof Refused)) throw reason;
  });
  // Only this user can enter the folder, so the socket needs no TLS.
  const socket = join(process.env.PLUGIN_UNIX_SOCKET_DIR ?? tmpdir(), "plugin.sock");
  server.bindAsync(`unix:${socket}`, ServerCredentials.createInsecure(), (error) => {
    if (error) throw error;
    process.stdout.write(`${GO_PLUGIN_VERSION}|${APPLICATION_VERSION}|unix|${socket}|grpc\n`);
  });
}

function pluginService(plugin: Plugin, brokered: Promise<ConnInfo>): PluginServer {
  let client: HostClient;
  let loaded: LoadedPlugin;

  const handle =
    <Request, Response>(
      handler: (request: Request) => Promise<Response>,
    ): handleUnaryCall<Request, Response> =>
    ({ request, metadata }, answer) =>
      client
        .during(client.transport(metadata), () => handler(request))
        .then(
          (response) => answer(null, response),
          (error) => answer({ code: status.UNKNOWN, details: describeError(error) }),
        );
  const empty = (): object => ({});
  const hear = async (event: object | undefined): Promise<HandleEventResponse> => {
    const events = await loaded.hear(
      fromMessage(EVENT.fields, { ...event }, STYLE) as never as Event,
    );
    const emitEvents = events.map(({ stream = "", type = "", payload = "" }) => ({
      stream,
      type,
      payload: typeof payload === "string" ? payload : JSON.stringify(payload),
    }));
    return { emitEvents };
  };

  return {
    async connect(_, answer) {
      client = new HostClient((await brokered).address);
      answer(null, {});
    },
    load: handle(({ name, config }) => {
      loaded = new LoadedPlugin(plugin, client, name, JSON.parse(config));
      return loaded.load().then(() => ({ streamsEvents: true }));
    }),
    handleEvent: handle(({ event }) => hear(event)),
    handleEvents(stream) {
      const events = new EventStream(stream, async (event, transport) =>
        PluginService.handleEvent.responseSerialize(
          await client.during(transport, () => hear(event)),
        ),
      );
      events.serve().catch((error) => stream.emit("error", error));
    },
    handleCommand: handle(({ call }) =>
      loaded
        .obey(fromMessage(COMMAND_CALL.fields, { ...call }, STYLE) as never as CommandCall)
        .then(empty),
    ),
    handleTimer: handle(({ timer }) => loaded.ring(timer).then(empty)),
    handleNamed: handle((request) => loaded.runNamed(request).then(empty)),
    forgetTimers({ request }, answer) {
      loaded.forgetTimers(request.timers);
      answer(null, {});
    },
    unload: handle(() => loaded.unload().then(empty)),
  };
}
