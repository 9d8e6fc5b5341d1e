import { Stream } from "node:stream";
import {
  type Server,
  type ServerDuplexStream,
  type ServiceDefinition,
  status,
  type UntypedServiceImplementation,
} from "@grpc/grpc-js";
import { keyIdOf, type Role } from "../../../platform/certificates/identity.ts";
import { StatusError } from "../../../platform/status-error.ts";
import type { GatewayCertificates } from "../admin/gateway-certificates.ts";

/** What the gate uses is in calls of all four kinds. */
type Call = ServerDuplexStream<unknown, unknown>;
type Respond = (error: unknown, response?: unknown) => void;
type Handler = (call: Call, respond?: Respond) => void;

const revoked = (): StatusError =>
  new StatusError(
    status.UNAUTHENTICATED,
    "This certificate has been revoked. Get another with holomush certs issue.",
  );

const stopping = (): StatusError => new StatusError(status.UNAVAILABLE, "The Core is stopping.");

/** TLS lets in whatever the game's authority has signed. This then decides on each call. */
export class Gate {
  readonly #server: Server;
  readonly #certificates: GatewayCertificates;
  /** The calls in progress, each with the way to end it. */
  readonly #open = new Map<Call, (error: StatusError) => void>();
  #isClosed = false;

  constructor(server: Server, certificates: GatewayCertificates) {
    this.#server = server;
    this.#certificates = certificates;
    certificates.on("revoked", () => {
      for (const [call, end] of this.#open) if (this.#isRevoked(call)) end(revoked());
    });
  }

  /** Adds a service for every certificate that has not been revoked, or only for those of `role`. */
  serve(service: ServiceDefinition, handlers: UntypedServiceImplementation, role?: Role): void {
    const guarded = Object.entries(handlers).map(([name, handler]) => [
      name,
      this.#guard(handler as Handler, role),
    ]);
    this.#server.addService(service, Object.fromEntries(guarded));
  }

  /**
   * Stops listening, ends every stream and refuses new calls. The library alone would leave open
   * connections working. A single call that has begun may still be answered.
   */
  close(): void {
    this.#isClosed = true;
    for (const [call, end] of this.#open) if (call instanceof Stream) end(stopping());
    this.#server.forceShutdown();
  }

  #guard(handler: Handler, role: Role | undefined): Handler {
    return (call, respond) => {
      const finish: Respond = (error, response) => {
        if (!this.#open.delete(call)) return;
        if (respond) return respond(error, response);
        // The handler lets go now, because a client that is not reading can put off the real close.
        call.emit("close");
        call.emit("error", error);
      };
      this.#open.set(call, finish);
      if (this.#isClosed) return finish(stopping());
      if (role && call.getAuthContext().sslPeerCertificate?.subject.OU !== role) {
        return finish(
          new StatusError(status.PERMISSION_DENIED, `This needs the ${role} certificate.`),
        );
      }
      if (this.#isRevoked(call)) return finish(revoked());
      if (!respond) call.once("close", () => this.#open.delete(call));
      handler(call, respond && finish);
    };
  }

  /** Reading a certificate is slow, so a game that has revoked none never does. */
  #isRevoked(call: Call): boolean {
    if (!this.#certificates.hasRevoked) return false;
    const peer = call.getAuthContext().sslPeerCertificate;
    return !peer || this.#certificates.isRevoked(keyIdOf(peer));
  }
}
