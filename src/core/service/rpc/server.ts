import { logVerbosity, Server, ServerCredentials, setLogVerbosity } from "@grpc/grpc-js";
import { type Address, explainListenError, formatAddress } from "../../../platform/address.ts";
import type { Identity } from "../../../platform/certificates/identity.ts";
import { KEEP_ALIVE, MAX_MESSAGE_BYTES } from "../../../platform/core-channel.ts";

/** The library's own credentials cannot insist on TLS 1.3. */
export class MutualTls extends ServerCredentials {
  constructor(identity: Identity) {
    super({ requestCert: true, rejectUnauthorized: true });
    this.use(identity);
  }

  /** For the connections that come next. Those that are open stay open. */
  use({ ca, cert, key }: Identity): void {
    this.updateSecureContextOptions({ ca, cert, key, minVersion: "TLSv1.3" });
  }

  override _equals(other: ServerCredentials): boolean {
    return other === this;
  }
}

export function createServer(): Server {
  // Whatever the library would print, it also reports as an error that we explain.
  if (!process.env.GRPC_VERBOSITY) setLogVerbosity(logVerbosity.NONE);
  return new Server({
    ...KEEP_ALIVE,
    "grpc.enable_channelz": 0,
    "grpc.max_receive_message_length": MAX_MESSAGE_BYTES,
  });
}

/** Gives the bound address. */
export function bind(server: Server, address: Address, credentials: MutualTls): Promise<Address> {
  return new Promise((resolve, reject) => {
    server.bindAsync(formatAddress(address), credentials, (error, port) => {
      if (error) reject(explainListenError(error, address, "--grpc-addr"));
      else resolve({ host: address.host, port });
    });
  });
}
