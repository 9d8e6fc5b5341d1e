import { createSecureContext, type PeerCertificate } from "node:tls";
import { type ChannelCredentials, type ClientOptions, credentials } from "@grpc/grpc-js";
import { gameDnsName, gameIdIn, type Identity } from "./certificates/identity.ts";

/** The largest gRPC message between the Core and its clients. */
export const MAX_MESSAGE_BYTES = 64 * 1024 * 1024;

/** How much the Core may send ahead. With HTTP/2's 64 KiB, one busy batch waits for a round trip. */
const WINDOW_BYTES = 4 * 1024 * 1024;

/** The metadata in which a Gateway names its link, so that a new one replaces the last. */
export const LINK_ID_KEY = "holomush-link-id";
/** The metadata in which a Gateway lists the types of event that it can word, with commas between. */
export const EVENT_TYPES_KEY = "holomush-event-types";

/** Both ends ping, so that each notices a peer that has vanished without closing its socket. */
export const KEEP_ALIVE = { "grpc.keepalive_time_ms": 5000, "grpc.keepalive_timeout_ms": 10_000 };

/** A Gateway that has a standby to turn to gives up on a silent Core within six seconds. */
export const FAILOVER_KEEP_ALIVE = {
  "grpc.keepalive_time_ms": 2000,
  "grpc.keepalive_timeout_ms": 4000,
};

/** The credentials and options for a client of the Core, which must prove to be game `gameId`. */
export function coreChannel(
  { ca, cert, key }: Identity,
  gameId: string,
): [ChannelCredentials, ClientOptions] {
  const checkServerIdentity = (_host: string, peer: PeerCertificate): Error | undefined => {
    const actual = gameIdIn(peer.subjectaltname);
    if (actual?.toLowerCase() === gameId.toLowerCase()) return undefined;
    return new Error(`the Core's game_id is ${actual}, and ${gameId} was expected`);
  };
  const context = createSecureContext({ ca, cert, key, minVersion: "TLSv1.3" });
  return [
    credentials.createFromSecureContext(context, { checkServerIdentity }),
    {
      ...KEEP_ALIVE,
      "grpc.ssl_target_name_override": gameDnsName(gameId),
      "grpc-node.flow_control_window": WINDOW_BYTES,
      "grpc.enable_http_proxy": 0,
      "grpc.enable_channelz": 0,
      "grpc.enable_retries": 0,
      "grpc.service_config_disable_resolution": 1,
      "grpc.use_local_subchannel_pool": 1,
      "grpc.max_receive_message_length": MAX_MESSAGE_BYTES,
    },
  ];
}
