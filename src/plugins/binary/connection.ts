import { createSecureContext } from "node:tls";
import {
  Client,
  type ClientDuplexStream,
  credentials,
  Metadata,
  type MethodDefinition,
  type Server,
  ServerCredentials,
  type ServiceError,
  status,
} from "@grpc/grpc-js";
import type { KeyPair } from "../../platform/certificates/identity.ts";
import { codeOf, messageOf } from "../../platform/errors.ts";
import {
  GRPCBrokerService,
  GRPCControllerService,
  GRPCStdioService,
  type StdioData,
  StdioData_Channel,
} from "../../protocol/gen/goplugin/goplugin.ts";
import {
  HealthCheckResponse_ServingStatus,
  HealthService,
} from "../../protocol/gen/goplugin/health.ts";
import {
  type HandleEventsRequest,
  type HandleEventsResponse,
  PluginService,
} from "../../protocol/gen/holomush/plugin/v1/plugin.ts";
import type { PluginEvent } from "../api/records.ts";
import { eventMessage } from "./event-messages.ts";
import type { Handshake } from "./handshake.ts";
import { type HostCall, serveHost } from "./host-service.ts";
import type { Output } from "./output.ts";
import { CHANNEL_OPTIONS, HEALTH_SERVICE, REQUEST_ID_KEY } from "./protocol.ts";
import { UnaryClient } from "./unary-client.ts";

const HEALTH_TIMEOUT_MS = 5000;
const HOST_BROKER_ID = 1;

type Method<Request, Response> = Pick<
  MethodDefinition<Request, Response>,
  "path" | "requestSerialize" | "responseDeserialize"
>;

export const isUnimplemented = (error: unknown): boolean => codeOf(error) === status.UNIMPLEMENTED;

/** An error's own words, without gRPC's name for its kind. */
export const detailsOf = (error: unknown): string =>
  (error as Partial<ServiceError>).details || messageOf(error);

/** The gRPC link to one plugin process: go-plugin's own services, and calls to the rest. */
export class Connection {
  /** The plugin has dialled the Host service. */
  hasHost = false;
  /** Its last load offered `HandleEvents`. */
  streamsEvents = false;
  readonly #client: Client;
  readonly #unary: UnaryClient;
  readonly #serverSecurity: ServerCredentials;
  #server: Server | undefined;
  #isClosed = false;

  constructor({ target, address, certificate }: Handshake, host: KeyPair) {
    const context = certificate ? createSecureContext({ ...host, ca: certificate }) : undefined;
    this.#unary = new UnaryClient(address, context);
    const security = context
      ? // The plugin's certificate is the only one trusted, so its name does not matter.
        credentials.createFromSecureContext(context, {
          checkServerIdentity: () => undefined,
        })
      : credentials.createInsecure();
    this.#client = new Client(target, security, {
      ...CHANNEL_OPTIONS,
      "grpc.default_authority": "localhost",
      ...(certificate && { "grpc.ssl_target_name_override": "localhost" }),
    });
    const pair = { cert_chain: Buffer.from(host.cert), private_key: Buffer.from(host.key) };
    this.#serverSecurity = certificate
      ? ServerCredentials.createSsl(Buffer.from(certificate), [pair], true)
      : ServerCredentials.createInsecure();
  }

  call<Request, Response>(
    { path, requestSerialize, responseDeserialize }: Method<Request, Response>,
    request: Request,
    { requestId, timeoutMs }: { requestId?: string; timeoutMs?: number } = {},
  ): Promise<Response> {
    const metadata = new Metadata();
    if (requestId) metadata.set(REQUEST_ID_KEY, requestId);
    const options = timeoutMs ? { deadline: Date.now() + timeoutMs } : {};
    return new Promise((resolve, reject) => {
      this.#client.makeUnaryRequest(
        path,
        requestSerialize,
        responseDeserialize,
        request,
        metadata,
        options,
        (error, response) => (error ? reject(error) : resolve(response as Response)),
      );
    });
  }

  /** Gives the encoded answer. */
  handleEvent(event: PluginEvent, requestId: string): Promise<Buffer> {
    const { path, requestSerialize } = PluginService.handleEvent;
    return this.#unary.call(path, requestSerialize({ event: eventMessage(event) }), requestId);
  }

  openEventStream(): ClientDuplexStream<HandleEventsRequest, HandleEventsResponse> {
    const { path, requestSerialize, responseDeserialize } = PluginService.handleEvents;
    return this.#client.makeBidiStreamRequest(path, requestSerialize, responseDeserialize);
  }

  /** What is wrong with the plugin, if anything. One with no health service has at least answered. */
  async illness(): Promise<string | undefined> {
    try {
      const request = { service: HEALTH_SERVICE };
      const answer = await this.call(HealthService.check, request, {
        timeoutMs: HEALTH_TIMEOUT_MS,
      });
      const isServing = answer.status === HealthCheckResponse_ServingStatus.SERVING;
      return isServing ? undefined : "it says that it is not serving";
    } catch (error) {
      if (codeOf(error) === status.DEADLINE_EXCEEDED) return "it does not answer";
      if (codeOf(error) === status.NOT_FOUND) return `it has no status for "${HEALTH_SERVICE}"`;
      return isUnimplemented(error) ? undefined : detailsOf(error);
    }
  }

  streamStdio(output: Output): void {
    const { path, requestSerialize, responseDeserialize } = GRPCStdioService.streamStdio;
    const stream = this.#client.makeServerStreamRequest(
      path,
      requestSerialize,
      responseDeserialize,
      {},
    );
    stream.on("error", () => {});
    stream.on("data", ({ channel, data }: StdioData) =>
      output.take(channel === StdioData_Channel.STDERR ? "stderr" : "stdout", data, stream),
    );
  }

  /** Serves the host API at `socket`, and has the plugin dial it, if the plugin knows how. */
  async offerHost(socket: string, call: HostCall): Promise<void> {
    this.#server = await serveHost(socket, this.#serverSecurity, call);
    if (this.#isClosed) return this.#server.forceShutdown();
    const { path, requestSerialize, responseDeserialize } = GRPCBrokerService.startStream;
    const broker = this.#client.makeBidiStreamRequest(path, requestSerialize, responseDeserialize);
    broker.on("error", () => {}).resume();
    broker.write({ serviceId: HOST_BROKER_ID, network: "unix", address: socket });
    try {
      await this.call(PluginService.connect, { brokerId: HOST_BROKER_ID });
      this.hasHost = true;
    } catch (error) {
      if (!isUnimplemented(error)) throw new Error(`Connect failed: ${detailsOf(error)}`);
      this.#server.forceShutdown();
    }
  }

  /** Asks the plugin to exit. Gives `false` if it has no way to be asked. */
  async shutDown(): Promise<boolean> {
    const error = await this.call(GRPCControllerService.shutdown, {}).catch((error) => error);
    return !isUnimplemented(error);
  }

  close(): void {
    this.#isClosed = true;
    this.#client.close();
    this.#unary.close();
    this.#server?.forceShutdown();
  }
}
